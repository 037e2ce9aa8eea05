import type { Server } from 'virtuoso-builtins-conformance/server';

const quote = (text: string) => `'${text.replaceAll('\\', '\\\\').replaceAll("'", "''")}'`;

/** Long enough for the server's millisecond clock. */
const MIN_MS = 100;

/** Nanoseconds per `regexp_match` in a PL loop over the lines, less an empty loop. Checks the length of the matches. */
export function serverTime(server: Server, pattern: string, lines: readonly string[], matchedLength: number): number {
  const complaint = server.run(`create procedure time_match (in calling integer, in rounds integer) {
    declare lines, pattern, hit any;
    declare started, total integer;
    lines := vector (${lines.map(quote).join(',\n')});
    pattern := ${quote(pattern)};
    total := 0;
    started := msec_time ();
    for (declare lap integer, lap := 0; lap < rounds; lap := lap + 1) {
      foreach (varchar line in lines) do {
        if (calling) hit := regexp_match (pattern, line); else hit := line;
        total := total + length (hit);
      }
    }
    if (calling and total <> rounds * ${matchedLength}) signal ('22000', 'The matches differ');
    return msec_time () - started;
  };`);
  if (complaint.includes('*** Error')) throw new Error(complaint);
  for (let rounds = 20; ; rounds *= 4) {
    const time = (calling: number) =>
      Math.min(...[1, 2, 3].map(() => server.number(`select time_match (${calling}, ${rounds});`)));
    const elapsed = time(1);
    if (elapsed >= MIN_MS) return ((elapsed - time(0)) * 1e6) / (rounds * lines.length);
  }
}
