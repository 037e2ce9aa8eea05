import { decodeLatin1, integerArgument, isBytes, isError } from '@virtuoso-builtins/types/internal';
import { textDecoder } from '../charsets/platform.js';
import { badContextNode, badExpression, outOfRoom } from '../errors/xpath.js';
import { isXmlNode } from '../node/xml-node.js';
import type { Settings } from '../options/settings.js';
import type { XPathItem } from '../options/xpath-options.js';
import { ownItem } from '../tree/own-copy.js';
import { leadingResults } from './leading-results.js';
import { type Program, programFor } from './program.js';
import { type Focus, finish, finishAsync, newFocus, Run } from './runtime/run.js';
import { readParameters } from './runtime/variables.js';
import { namespaceIn } from './steps/prefixes.js';
import { ALL } from './values/node-set.js';
import { isNodeSet, itemAt, toItems, type Value } from './values/value.js';

export type XPathResult = XPathItem | XPathItem[] | null;

/** The arguments of `xpath_eval`, unchecked. */
export type Arguments = [expression: unknown, node: unknown, index?: unknown, named_params?: unknown];

/** One call of `xpath_eval` or its asynchronous twin. */
interface Evaluation {
  readonly program: Program;
  readonly focus: Focus;
  readonly index: number;
  /** How many results it takes to reach the index. */
  readonly limit: number;
}

export function prepare(caller: string, settings: Settings, args: Arguments): Evaluation {
  const [expression, node, position, parameters] = args;
  const source = typeof expression === 'string' ? expression : decodeExpression(caller, expression);
  if (!isXmlNode(node)) throw badContextNode(caller, node);
  const index = integerArgument(caller, 'index', position, 1);
  const variables = parameters === null || parameters === undefined ? null : readParameters(caller, parameters);
  const program = programFor(settings, source);
  for (const prefix of program.borrowed) namespaceIn(node.tree, prefix);
  return {
    program,
    focus: newFocus(new Run(settings, node, variables), null, node.tree, node.index, 1),
    index,
    limit: index === 0 ? ALL : Math.max(1, Math.min(index, ALL)),
  };
}

export function resultOf({ program, focus, index, limit }: Evaluation): XPathResult {
  if (program.loads) return pick(finish(focus.run, program.task(focus, limit)), index);
  const { evaluate, repeatable } = program;
  return pick(index > 1 && repeatable ? leadingResults(evaluate, focus, limit) : evaluate(focus, limit), index);
}

/** Evaluates as far as `limit` asks, and converts the value. */
export function evaluateAs<T>(
  caller: string,
  settings: Settings,
  [expression, node, parameters]: readonly unknown[],
  limit: number,
  convert: (value: Value) => T,
): T {
  try {
    const { program, focus } = prepare(caller, settings, [expression, node, 1, parameters]);
    return convert(program.loads ? finish(focus.run, program.task(focus, limit)) : program.evaluate(focus, limit));
  } catch (error) {
    throw asSqlError(caller, error);
  }
}

export async function awaitedResultOf(evaluation: Evaluation): Promise<XPathResult> {
  const { program, focus, index, limit } = evaluation;
  return program.loads ? pick(await finishAsync(focus.run, program.task(focus, limit)), index) : resultOf(evaluation);
}

/** A string or array too long for the engine, or a stack used up by the caller's own recursion, is a `RangeError`. */
export function asSqlError(caller: string, error: unknown): unknown {
  return isError(error) && error.name === 'RangeError' ? outOfRoom(caller, error) : error;
}

function pick(value: Value, index: number): XPathResult {
  if (index === 0) return isNodeSet(value) ? toItems(value) : toItems(value).map(ownItem);
  return index < 0 ? null : ownItem(itemAt(value, index - 1) ?? null);
}

/** Bytes are Latin-1, unless they start with Virtuoso's `[__enc "UTF-8"]`. */
function decodeExpression(caller: string, expression: unknown): string {
  if (!isBytes(expression)) throw badExpression(caller, expression);
  const narrow = decodeLatin1(expression);
  return /^\s*\[[^\]]*__enc\s*["']UTF-?8["']/i.test(narrow) ? textDecoder('UTF-8').decode(expression) : narrow;
}
