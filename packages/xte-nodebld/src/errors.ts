import { SqlError } from '@virtuoso-builtins/types';
import { badArgument, describeValue } from '@virtuoso-builtins/types/internal';

export const SERIALIZER = 'serialize_to_UTF8_xml';
const A_HEAD = 'a head, [name, attribute, value, …]';

// The server gives the same fault another code in each function.
const BAD_HEAD = {
  xte_node: ['42000', 'XTE03'],
  xte_nodebld_final: ['42000', 'XTE04'],
  xte_node_from_nodebld: ['22003', 'SR468'],
  xte_stream: ['42000', 'XTE03'],
} as const;
const BAD_ACCUMULATOR = {
  xte_nodebld_acc: 'SR346',
  xte_nodebld_final: 'SR348',
  xte_node_from_nodebld: 'SR350',
  xte_nodebld_init: 'SR346',
} as const;

type HeadTaker = keyof typeof BAD_HEAD;
export type AccumulatorTaker = keyof typeof BAD_ACCUMULATOR;

export function evenArguments(count: number): SqlError {
  const message = `xte_head: needs a name and then attribute/value pairs, but has ${count} arguments`;
  return new SqlError('42000', 'XTE01', message);
}

export function nameNotAString(index: number, value: unknown): SqlError {
  return badArgument('SR014', 'xte_head', `argument ${index + 1}, a name,`, 'a string', value);
}

export function noTextForm(caller: string, what: string, value: unknown): SqlError {
  const wanted = 'a string, bytes, a number, a boolean, a valid date, a loaded node or NULL';
  return badArgument('SR066', caller, what, wanted, value);
}

export function notAnItem(caller: string, value: unknown): SqlError {
  const wanted = 'a node, a string, bytes, a number, a boolean, a valid date or NULL';
  return badArgument('SR066', caller, 'a child', wanted, value);
}

export function missingHead(): SqlError {
  return new SqlError('42000', 'XTE02', 'xte_node: needs a head, but has no arguments');
}

export function notAHead(caller: HeadTaker, value: unknown): SqlError {
  const [state, code] = BAD_HEAD[caller];
  return new SqlError(state, code, `${caller}: head must be ${A_HEAD} of strings, but is ${describeValue(value)}`);
}

export function missingAccumulator(): SqlError {
  return new SqlError('22003', 'SR345', 'xte_nodebld_acc: too few arguments; the first must be an accumulator');
}

export function notAnAccumulator(caller: AccumulatorTaker, value: unknown): SqlError {
  const message = `${caller}: acc must be an accumulator made by xte_nodebld_init(), but is ${describeValue(value)}`;
  return new SqlError('22003', BAD_ACCUMULATOR[caller], message);
}

export function lockedAccumulator(caller: AccumulatorTaker, cause?: unknown): SqlError {
  const message = `${caller}: acc is changed in place, but is frozen, sealed or cannot grow`;
  return new SqlError('22003', BAD_ACCUMULATOR[caller], message, { cause });
}

export function notANode(caller: string, position: number, value: unknown): SqlError {
  const wanted = 'text or a node, [head, ...children]';
  return new SqlError(
    '22003',
    'SR620',
    `${caller}: child ${position} must be ${wanted}, but is ${describeValue(value)}`,
  );
}

export function notATree(value: unknown): SqlError {
  const message = `${SERIALIZER}: a node must start with ${A_HEAD}, but ${describeValue(value)} does not`;
  return new SqlError('37000', 'XI027', message);
}

export function badName(what: string, name: unknown): SqlError {
  return illFormed('XTE10', `${what} must be an XML name, but is ${describeValue(name)}`);
}

export function badCharacter(text: string, index: number): SqlError {
  const code = text.charCodeAt(index).toString(16).toUpperCase().padStart(4, '0');
  return illFormed('XTE11', `XML cannot hold U+${code}, found at offset ${index} of ${describeValue(text)}`);
}

export function duplicateAttribute(element: string, attribute: string): SqlError {
  return illFormed('XTE12', `element "${element}" has the attribute "${attribute}" twice`);
}

export function badNamespace(name: string, problem: string): SqlError {
  return illFormed('XTE13', `"${name}" ${problem}`);
}

export function badComment(text: string): SqlError {
  return illFormed('XTE14', `a comment cannot hold "--" or end in "-", but is ${describeValue(text)}`);
}

export function badInstruction(target: string, problem: string): SqlError {
  return illFormed('XTE15', `the processing instruction "${target}" ${problem}`);
}

export function badRawMarkup(problem: string, markup: string): SqlError {
  return illFormed('XTE16', `unescaped markup must be well-formed, but has ${problem} in ${describeValue(markup)}`);
}

export function misplacedChild(kind: string, allowed: string): SqlError {
  return illFormed('XTE17', `a "${kind}" node can hold ${allowed}`);
}

export function cyclicTree(name: string): SqlError {
  return new SqlError('22023', 'XTE18', `${SERIALIZER}: the tree is cyclic: the node "${name}" contains itself`);
}

export function tooLong(caller: string, cause: unknown): SqlError {
  return new SqlError('22001', 'XTE19', `${caller}: the text is longer than a JavaScript string can be`, { cause });
}

export function badShape(caller: string, name: string, wanted: string, value: unknown): SqlError {
  return badArgument('XTE20', caller, name, wanted, value);
}

export function listsTooDeep(caller: string, limit: number): SqlError {
  return new SqlError('22023', 'XTE18', `${caller}: a list of children is cyclic, or lists nest deeper than ${limit}`);
}

function illFormed(code: string, problem: string): SqlError {
  return new SqlError('2200N', code, `${SERIALIZER}: ${problem}`);
}
