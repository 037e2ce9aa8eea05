import { decodeLatin1, integerArgument, isBytes } from '@virtuoso-builtins/types/internal';
import type { Settings } from '../load/settings.js';
import { derived } from '../node/derived.js';
import { isXmlNode } from '../node/xml-node.js';
import { badContextNode, badExpression, outOfRoom } from './errors.js';
import type { XPathItem } from './options.js';
import { type Program, programFor } from './program.js';
import { type Evaluator, type Focus, finish, finishAsync, newFocus, Run } from './run.js';
import { ALL } from './values/node-set.js';
import { itemAt, toItems, type Value } from './values/value.js';
import { readParameters } from './variables.js';

export type XPathResult = XPathItem | XPathItem[] | null;

/** The arguments of `xpath_eval`, unchecked. */
export type Arguments = [expression: unknown, node: unknown, index?: unknown, named_params?: unknown];

/** One call of `xpath_eval` or its asynchronous twin. */
export class Evaluation {
  private readonly program: Program;
  private readonly focus: Focus;
  private readonly index: number;

  constructor(caller: string, settings: Settings, [expression, node, index, parameters]: Arguments) {
    const source = typeof expression === 'string' ? expression : decodeExpression(caller, expression);
    if (!isXmlNode(node)) throw badContextNode(caller, node);
    this.index = integerArgument(caller, 'index', index, 1);
    const run = new Run(settings, node, readParameters(caller, parameters));
    this.program = programFor(settings, source);
    this.focus = newFocus(run, null, node.tree, node.index, 1);
  }

  result(): XPathResult {
    const { program, focus, limit } = this;
    if (program.loads) return this.pick(finish(focus.run, program.task(focus, limit)));
    return this.pick(
      this.index > 1 && program.repeatable ? resume(program.evaluate, focus, limit) : program.evaluate(focus, limit),
    );
  }

  async awaitedResult(): Promise<XPathResult> {
    const { program, focus, limit } = this;
    return program.loads ? this.pick(await finishAsync(focus.run, program.task(focus, limit))) : this.result();
  }

  private get limit(): number {
    return this.index === 0 ? ALL : Math.max(1, Math.min(this.index, ALL));
  }

  private pick(value: Value): XPathResult {
    if (this.index === 0) return toItems(value);
    return this.index < 0 ? null : (itemAt(value, this.index - 1) ?? null);
  }
}

/** A string or array too long for the engine, or a stack used up by the caller's own recursion, is a `RangeError`. */
export function asSqlError(caller: string, error: unknown): unknown {
  return error instanceof RangeError ? outOfRoom(caller, error) : error;
}

/** Bytes are Latin-1, unless they start with Virtuoso's `[__enc "UTF-8"]`. */
function decodeExpression(caller: string, expression: unknown): string {
  if (!isBytes(expression)) throw badExpression(caller, expression);
  const narrow = decodeLatin1(expression);
  return /^\s*\[[^\]]*__enc\s*["']UTF-?8["']/i.test(narrow) ? new TextDecoder().decode(expression) : narrow;
}

const MAX_RESUMABLE = 16;

const leadingResultsOf = /* @__PURE__ */ derived(
  'leading-results',
  () => new Map<Evaluator, { readonly node: number; readonly limit: number; readonly value: Value }>(),
);

/** PL walks a result by asking for item 1, 2, 3 and so on. Keeping twice as many as were asked for makes that linear. */
function resume(evaluate: Evaluator, focus: Focus, wanted: number): Value {
  const results = leadingResultsOf(focus.tree);
  const known = results.get(evaluate);
  if (known?.node === focus.node && known.limit >= wanted) return known.value;
  const limit = known?.node === focus.node ? Math.min(2 * wanted, ALL) : wanted;
  const value = evaluate(focus, limit);
  if (known === undefined && results.size >= MAX_RESUMABLE) results.clear();
  results.set(evaluate, { node: focus.node, limit, value });
  return value;
}
