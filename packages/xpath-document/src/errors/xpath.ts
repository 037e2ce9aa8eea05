import { SqlError } from '@virtuoso-builtins/types';
import { badArgument, describeValue, isError, isThenable } from '@virtuoso-builtins/types/internal';

/** A place in an expression. */
export interface Place {
  readonly source: string;
  readonly offset: number;
}

const CHARACTERS_AROUND = 40;

/** "problem at column 5", then the line with a caret under that column. */
function pointAt({ source, offset }: Place, problem: string): string {
  const lines = source.slice(0, offset).split(/\r\n?|\n/);
  const before = [...lines[lines.length - 1].replaceAll('\t', ' ')];
  const [after] = source.slice(offset, offset + CHARACTERS_AROUND).split(/[\r\n]/);
  const shown = before.length > CHARACTERS_AROUND ? ['…', ...before.slice(-CHARACTERS_AROUND)] : before;
  const place = `${lines.length > 1 ? `line ${lines.length}, ` : ''}column ${before.length + 1}`;
  return `XPath: ${problem} at ${place}\n${shown.join('')}${after}\n${' '.repeat(shown.length)}^`;
}

export function syntaxError(place: Place, problem: string): SqlError {
  return new SqlError('37000', 'XM029', pointAt(place, `syntax error: ${problem}`));
}

export function nestedTooDeeply(place: Place, limit: number): SqlError {
  return new SqlError('54001', 'XE001', pointAt(place, `the expression is nested more than ${limit} levels deep`));
}

export function unknownFunction(place: Place, name: string): SqlError {
  return new SqlError('37000', 'XM028', pointAt(place, `unknown function ${name}()`));
}

/** @param meanings - The namespaces that the document gives the prefix: none, or several. */
export function unknownPrefix(place: Place, prefix: string, meanings: readonly string[]): SqlError {
  const advice = `put [xmlns:${prefix}="…"] in front, or use the "namespaces" option`;
  const problem =
    meanings.length === 0
      ? `unknown namespace prefix "${prefix}"`
      : `the document gives the prefix "${prefix}" several meanings, such as ${meanings.slice(0, 2).map(describeValue).join(' and ')}`;
  return new SqlError('37000', 'XM028', pointAt(place, `${problem} (${advice})`));
}

export function wrongArgumentCount(place: Place, name: string, count: number, min: number, max: number): SqlError {
  const wanted = min === max ? min : count < min ? `at least ${min}` : `at most ${max}`;
  const problem = `too ${count < min ? 'few' : 'many'} arguments: ${name}() takes ${wanted}, but has ${count}`;
  const [state, code] = count < min ? ['42000', 'XPF01'] : ['37000', 'XM028'];
  return new SqlError(state, code, pointAt(place, problem));
}

export function noDocumentUri(): SqlError {
  return new SqlError('XP001', 'XPF09', 'XPath: too few arguments: document() takes 1 to 6, but has 0');
}

export function unpairedBinding(count: number): SqlError {
  return new SqlError('42000', 'XPF02', `XPath: let() takes names and values, then a body, but has ${count} arguments`);
}

export function unboundVariable(name: string): SqlError {
  return new SqlError('XP220', 'XI001', `XPath: the variable $${name} has no value; pass it in named_params`);
}

export function notNodes(use: string, value: unknown): SqlError {
  return new SqlError('42000', 'XI008', `XPath: ${use} needs nodes, but is given ${describeValue(value)}`);
}

export function notNodesAt(place: Place, use: string, type: string): SqlError {
  return new SqlError('42000', 'XI008', pointAt(place, `${use} needs nodes, but is given a ${type}`));
}

export function notComparableNode(name: string, value: unknown): SqlError {
  return new SqlError('XP001', 'XPFB0', `XPath: ${name}() compares nodes, but is given ${describeValue(value)}`);
}

export function emptySearch(): SqlError {
  return new SqlError('XP001', 'XPF08', 'XPath: the second argument of replace() must not be empty');
}

export function badNumberPattern(pattern: string, problem: string): SqlError {
  return new SqlError('22023', 'XS042', `XPath: format-number() is given ${describeValue(pattern)}, which ${problem}`);
}

export function unknownNumberFormat(name: string): SqlError {
  return new SqlError('XS370', 'XS036', `XPath: format-number() knows no decimal format named "${name}"`);
}

export function unpairedHead(): SqlError {
  const problem = 'the first argument of create-element() must be a name, then attribute names and values in pairs';
  return new SqlError('XP001', 'XPFC2', `XPath: ${problem}`);
}

export function functionFailed(name: string, cause: unknown): SqlError {
  const reason = isError(cause) ? cause.message : describeValue(cause);
  return new SqlError('38000', 'XE002', `XPath: the function ${name}() failed: ${reason}`, { cause });
}

export function badInput(subject: string, value: unknown): SqlError {
  const wanted = 'a string, number, boolean, node or NULL, or an array of them';
  const found = isThenable(value) ? 'a promise' : describeValue(value);
  return new SqlError('22023', 'XE003', `XPath: ${subject} must be ${wanted}, but is ${found}`);
}

export function outOfRoom(caller: string, cause: Error): SqlError {
  const message = `${caller}: the evaluation is past a limit of the JavaScript engine: ${cause.message}`;
  return new SqlError('54000', 'XE004', message, { cause });
}

export function badExpression(caller: string, value: unknown): SqlError {
  return badArgument('SR014', caller, 'expression', 'a string', value);
}

export function badContextNode(caller: string, value: unknown): SqlError {
  const wanted = Array.isArray(value) || isThenable(value) ? 'one node, such as (await document(uri))[0]' : 'a node';
  return badArgument('SR003', caller, 'node', wanted, value);
}

export function notCuttable(value: unknown): SqlError {
  return badArgument('SR003', 'xml_cut', 'node', 'a node', value);
}

export function badParameters(caller: string, value: unknown): SqlError {
  return badArgument('XI034', caller, 'named_params', 'an object, or a vector of name/value pairs', value);
}

export function badParameterName(caller: string, value: unknown): SqlError {
  return badArgument('XI033', caller, 'each name in named_params', 'a string', value);
}
