import { seededRandom } from 'virtuoso-builtins-conformance/random';

const WORDS = ['ada', 'grace', 'orders', 'search', 'static', 'report', 'alpha', 'north'];

/** Access-log lines of about 170 characters. Only every other one holds an e-mail address or a URL. */
export function logLines(count: number): string[] {
  const random = seededRandom(4);
  const number = (from: number, to: number) => from + Math.floor(random() * (to - from));
  const word = () => WORDS[number(0, WORDS.length)];
  return Array.from({ length: count }, (_, index) => {
    const parts = [
      [10, number(0, 256), number(0, 256), number(1, 255)].join('.'),
      `- ${word()} [2024-${number(10, 13)}-${number(10, 29)}T${number(10, 24)}:${number(10, 60)}:00Z]`,
      `"GET /${word()}/${word()}?id=${number(1, 1e6)} HTTP/1.1" 200 ${number(100, 1e5)}`,
      index % 2 ? `"https://${word()}.example.org/${word()}"` : `"-" ${word()}.${word()}@example.com`,
      `"Agent/5.0 (X11; (${word()}))" session=${number(1e8, 1e9).toString(36)}`,
    ];
    return parts.join(' ');
  });
}
