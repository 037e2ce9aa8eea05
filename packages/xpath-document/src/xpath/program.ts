import type { XPathSettings } from '../options/xpath-options.js';
import { compilerFor } from './compile.js';
import { findFunction } from './library/find-function.js';
import type { Evaluator, Task } from './runtime/run.js';
import { specimens } from './specimens.js';
import { ASSIGNS, type BorrowedPrefix, hasAny, LOADS, USES_VARIABLES, VOLATILE } from './syntax/expr.js';
import { parse } from './syntax/parser.js';

/** A compiled expression. It keeps no document in memory. */
export type Program = {
  /** The prefixes that the context node's document must declare, whether or not a step comes to use them. */
  readonly borrowed: readonly BorrowedPrefix[];
} & (
  | { readonly loads: true; readonly task: Task }
  | {
      readonly loads: false;
      readonly evaluate: Evaluator;
      /** Whether its value depends on the context node alone. */
      readonly repeatable: boolean;
    }
);

/** Settings may bring a parser of their own. */
export interface ProgramSettings extends XPathSettings {
  readonly parse?: typeof parse;
}

const MAX_CACHED_PROGRAMS = 1000;
const MAX_CACHED_CHARACTERS = 200_000;

interface Cache {
  readonly programs: Map<string, Program>;
  characters: number;
  readonly specimens: readonly object[];
}

const caches = /* @__PURE__ */ new WeakMap<XPathSettings, Cache>();

/** Compiles an expression, or finds it in a bounded cache that drops the oldest first. */
export function programFor(settings: XPathSettings, source: string): Program {
  const cache = cacheFor(settings);
  const known = cache.programs.get(source);
  if (known !== undefined) return known;
  const program = compile(settings, source);
  cache.characters += source.length;
  for (const oldest of cache.programs.keys()) {
    if (cache.programs.size < MAX_CACHED_PROGRAMS && cache.characters <= MAX_CACHED_CHARACTERS) break;
    cache.programs.delete(oldest);
    cache.characters -= oldest.length;
  }
  cache.programs.set(source, program);
  return program;
}

function cacheFor(settings: XPathSettings): Cache {
  let cache = caches.get(settings);
  if (cache === undefined) {
    cache = { programs: new Map(), characters: 0, specimens: specimens() };
    caches.set(settings, cache);
  }
  return cache;
}

function compile(settings: ProgramSettings, source: string): Program {
  const { expr, borrowed } = (settings.parse ?? parse)(source, settings, (name) => findFunction(settings, name));
  const compiler = compilerFor(expr);
  if (hasAny(expr, LOADS)) return { borrowed: [], loads: true, task: compiler.task(expr) };
  return {
    // Variables and functions may bring nodes of other documents.
    borrowed: hasAny(expr, USES_VARIABLES | VOLATILE) ? [] : borrowed,
    loads: false,
    evaluate: compiler.value(expr),
    repeatable: !hasAny(expr, USES_VARIABLES | VOLATILE | ASSIGNS),
  };
}
