import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn, PACKAGES, ROOT } from '../support/repo.js';

export interface Example {
  /** `file:line`. */
  place: string;
  code: string;
  /** What it must print, where an `output` block follows. */
  output?: string;
}

const BLOCK = /^```ts\n(.*?)^```\n(?:\s*^```text output\n(.*?)^```$)?/gms;

/** Every `ts` block of the READMEs, the manual and the TSDoc. */
export function findExamples(): Example[] {
  const files = [
    'README.md',
    'CONTRIBUTING.md',
    ...filesIn('docs', /\.md$/),
    ...PACKAGES.flatMap((name) => [
      `packages/${name}/README.md`,
      ...filesIn(`packages/${name}/src`, /(?<!\.test)\.ts$/),
    ]),
  ];
  return files.flatMap((file) => {
    const raw = readFileSync(join(ROOT, file), 'utf8');
    const text = file.endsWith('.md') ? raw : raw.replace(/^ *\* ?/gm, '');
    return Array.from(text.matchAll(BLOCK), (match) => ({
      place: `${file}:${text.slice(0, match.index).split('\n').length}`,
      code: match[1],
      output: match[2],
    }));
  });
}
