// Runs the benchmarks named on the command line, or all of them, and writes docs/benchmarks.md.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { summaryOf, tableToMarkdown } from './markdown.js';
import type { Table } from './table.js';

const BENCHMARKS: Record<string, string> = {
  'rowvector-sort': 'Sorts',
  dict: 'Dictionaries',
  'xte-nodebld': 'Building XML',
  regexp: 'Regular expressions',
  'xml-parse': 'Parsing XML',
  'xml-stream': 'Streaming XML',
  xpath: 'XPath',
  vacuum: 'Vacuum',
};

const { values, positionals } = parseArgs({ allowPositionals: true, options: { quick: { type: 'boolean' } } });
const names = Object.keys(BENCHMARKS);
const resultFile = (name: string) => `.results/${name}.json`;

const unknown = positionals.filter((name) => !names.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(', ')}. Choose from ${names.join(', ')}.`);
  process.exit(2);
}

mkdirSync('.results', { recursive: true });
for (const name of positionals.length > 0 ? positionals : names) {
  const flags = values.quick ? ['--quick'] : ['--json', resultFile(name)];
  execFileSync(process.execPath, [String(process.env.npm_execpath), 'run', '--silent', 'one', '--', name, ...flags], {
    stdio: 'inherit',
  });
}
if (!values.quick && names.every((name) => existsSync(resultFile(name)))) writeReport();

function writeReport(): void {
  const results = names.map((name): Table[] => JSON.parse(readFileSync(resultFile(name), 'utf8')));
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}`;
  const page = [
    '# Benchmarks',
    summaryOf(results.flat()),
    `\`npm run bench\` writes this page; \`npm run bench -- dict\` runs one part. Measured on ${machine}, Node ${process.versions.node}. Virtuoso takes part where its server is installed.`,
    "In the tables below, less is better and the first column of figures is ours. In brackets is a rival's figure over ours from the same run: above 1× we lead, and a loss is in **bold**. Unless a table says otherwise, a time is the median of several rounds after warming up, with the contenders taking turns. On a small shared machine, ratios move by 10 to 30% from run to run, and those of jobs that touch much fresh memory by up to twofold from day to day.",
    ...names.flatMap((name, index) => [`## ${BENCHMARKS[name]}`, ...results[index].map(tableToMarkdown)]),
  ];
  writeFileSync('../docs/benchmarks.md', `${page.join('\n\n')}\n`);
}
