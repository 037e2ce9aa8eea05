import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Case, Outcome, Step } from '../replay/case.js';
import { canonical, type Value } from '../replay/value.js';
import { headItem, literal, narrow, tree, variable, wide } from './literal.js';
import type { Server } from './server.js';

/** Where each function takes a string that the server wants narrow: options, or an XPath expression. */
const NARROW_ARGUMENT: Record<string, number> = {
  regexp_match: 3,
  regexp_substr: 3,
  regexp_parse: 3,
  regexp_parse_list: 3,
  regexp_replace: 5,
  xpath_eval: 0,
};

/** Runs each case as one PL procedure, and gives the outcome of every step. */
export function runOnServer(server: Server, cases: Case[]): Outcome[][] {
  const lines = runProcedures(
    server,
    cases.map((testCase) => (file) => caseProcedure(testCase, file)),
  );
  return lines.map((steps, index) => steps.map((line) => readOutcome(line, isXml(cases[index]))));
}

/** Gives the outcome of each PL expression. Narrow strings are read as UTF-8. */
export function runExpressions(server: Server, expressions: string[]): Outcome[] {
  const procedures = expressions.map((text) => (file: string) => procedure([], [block([`r := ${text}`], [])], file));
  return runProcedures(server, procedures).map(([line]) => readOutcome(line, true));
}

/** Runs procedures that each write to a file, and gives the lines of those. */
function runProcedures(server: Server, procedures: ((file: string) => string)[]): string[][] {
  const file = (index: number) => join(server.folder, `case-${index}.jsonl`);
  const script = procedures.map((writingTo, index) => `${writingTo(file(index))}\nrun_case ();`);
  const output = server.run([readFileSync(new URL('report.sql', import.meta.url), 'utf8'), ...script].join('\n'));
  if (output.includes('*** Error')) throw new Error(`The server could not run the cases:\n${output.slice(0, 2000)}`);

  return procedures.map((_, index) => {
    const lines = readFileSync(file(index), 'utf8').trimEnd().split('\n');
    rmSync(file(index));
    return lines;
  });
}

/** The XML functions hold all text as narrow UTF-8. */
function isXml({ steps }: Case): boolean {
  return steps.some(({ call }) => /^(xte_|serialize_|xpath_)/.test(call ?? ''));
}

function caseProcedure(testCase: Case, file: string): string {
  const names = testCase.steps.flatMap(({ set, into }) => set ?? into ?? []);
  const blocks = testCase.steps.map((step) => block(statements(step, isXml(testCase)), temporaries(step)));
  return procedure([...names.map(variable), ...testCase.steps.flatMap(temporaries)], blocks, file);
}

/** Reports what the statements leave in `r`, or their error. */
function block(body: string[], cleared: string[]): string {
  return `{
  declare exit handler for sqlstate '*' { report_error (ses, __SQL_STATE, __SQL_MESSAGE); };
  r := null;
  ${body.join(';\n  ')};
  report_value (ses, r);
  ${['r', ...cleared].map((name) => `${name} := null;`).join(' ')}
}`;
}

function procedure(variables: string[], blocks: string[], file: string): string {
  const locals = new Set(['ses', 'r', ...variables]);
  return `create procedure run_case () {
declare ${[...locals].join(', ')} any;
ses := string_output ();
${blocks.join('\n')}
string_to_file ('${file}', ses, -2);
};`;
}

function temporaries({ args = [] }: Step): string[] {
  return args.map((_, index) => `a${index}`);
}

function statements({ set, value = null, check, call = '', args = [], into }: Step, xml: boolean): string[] {
  const spell = (item: Value) => (xml && Array.isArray(item) ? tree(item) : literal(item, wide));
  if (set) return [`${variable(set)} := ${spell(value)}`];
  if (check) return [`r := ${variable(check)}`];

  // Many arguments are inout on the server, so each one needs a variable.
  const setUp: string[] = [];
  const names = args.map((arg, index) => {
    let expression = NARROW_ARGUMENT[call] === index ? literal(arg, narrow) : spell(arg);
    if (call === 'xte_head') expression = headItem(arg, index, wide);
    if (/^v_\w+$/.test(expression)) return expression;
    setUp.push(`a${index} := ${expression}`);
    return `a${index}`;
  });
  return [...setUp, invocation(call, names, into ? variable(into) : 'r')];
}

/** The call as PL spells it. */
function invocation(call: string, args: string[], target: string): string {
  switch (call) {
    case 'dict_share':
      return `${target} := ${args[0]}`;
    case 'dict_release':
      return `${args[0]} := null`;
    case 'xte_nodebld_init':
      return `xte_nodebld_init (${target})`;
    case 'serialize_to_UTF8_xml':
      return `${target} := serialize_to_UTF8_xml (case when ${args[0]} is null then null else xml_tree_doc (${args[0]}) end)`;
    default:
      return `${target} := ${call} (${args.join(', ')})`;
  }
}

function readOutcome(line: string, xml: boolean): Outcome {
  const outcome: Outcome = JSON.parse(line, (_, value) => {
    if (value?.wide) return String.fromCodePoint(...value.wide);
    if (!value?.narrow) return value;
    const bytes = Buffer.from(value.narrow);
    return xml ? bytes.toString() : { bytes: bytes.toString('hex') };
  });
  return 'value' in outcome ? { value: canonical(outcome.value) } : outcome;
}
