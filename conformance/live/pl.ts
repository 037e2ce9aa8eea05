import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as pl from 'virtuoso-builtins/pl';
import { findExamples } from '../docs/examples.js';
import { caseFile } from '../replay/case.js';
import { PL_FILES, type PlCase, readPlCases, runPl, withOutcome } from '../replay/pl-case.js';
import { ROOT } from '../support/repo.js';
import { runExpressions } from './run-on-server.js';
import type { Server } from './server.js';

const SHOWN = 10;

/** Records the PL cases again and gives the number that drifted. With `write`, they are saved instead. */
export function recordPl(server: Server, write: boolean): number {
  let drifted = 0;
  for (const file of PL_FILES) {
    const recorded = readPlCases(file);
    const fresh = onServer(server, recorded);
    if (write) writeFileSync(caseFile(file), `[\n${fresh.map((item) => JSON.stringify(item)).join(',\n')}\n]\n`);
    else drifted += countDifferences(`${file}, recorded again`, 'recorded', recorded, fresh);
  }
  return drifted;
}

/** Runs expressions on the server and on the entry, and counts those that differ. */
export function comparePl(server: Server, title: string, expressions: string[]): number {
  const cases = expressions.map((text) => ({ kind: 'generated', pl: text }));
  const ours = cases.map((item) => withOutcome(item, runPl(pl, item.pl)));
  return countDifferences(title, 'package', ours, onServer(server, cases));
}

/** Runs the procedures of the porting guide, and compares what they give with what their ports are shown to print. */
export function compareGuide(server: Server): number {
  const guide = readFileSync(join(ROOT, 'docs/porting.md'), 'utf8');
  const outputs = findExamples().flatMap(({ place, output }) => (place.startsWith('docs/porting.md') && output) || []);
  const scripts = Array.from(guide.matchAll(/^```sql\n(create procedure.*?)^select (.*?);\n```$/gms));
  if (scripts.length === 0 || scripts.length !== outputs.length) {
    throw new Error(`docs/porting.md has ${scripts.length} scripts but ${outputs.length} outputs`);
  }
  for (const [, definition] of scripts) server.run(definition);
  const shown = scripts.map(([, , call], index) => ({ kind: 'guide', pl: call, returns: outputs[index].trimEnd() }));
  return countDifferences('docs/porting.md', 'shown', shown, onServer(server, shown));
}

function onServer(server: Server, cases: PlCase[]): PlCase[] {
  const expressions = cases.map((item) => item.pl);
  return runExpressions(server, expressions).map((outcome, index) => withOutcome(cases[index], outcome));
}

function countDifferences(title: string, label: string, cases: PlCase[], fresh: PlCase[]): number {
  const show = ({ returns, error }: PlCase) => JSON.stringify(error ?? returns);
  const differing = [...cases.keys()].filter((index) => !isDeepStrictEqual(cases[index], fresh[index]));
  for (const index of differing.slice(0, SHOWN)) {
    console.log(`  ${cases[index].pl}\n    ${label}: ${show(cases[index])}\n    server: ${show(fresh[index])}`);
  }
  console.log(`${title}: ${cases.length - differing.length} of ${cases.length} cases agree`);
  return differing.length;
}
