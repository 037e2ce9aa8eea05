import type { Focus } from '../runtime/run.js';
import type { Compiler, Definition, Expr } from '../syntax/expr.js';
import type { Value } from '../values/value.js';

type Compile = Extract<Definition, { compile: unknown }>['compile'];

/** As `max`: more arguments than any expression can hold. */
export const MANY = 1e9;

/** A function of its arguments' values. */
export function ofValues(apply: (values: Value[], focus: Focus) => Value): Compile {
  return (args, compiler) => {
    const evaluators = args.map((arg) => compiler.value(arg));
    return (focus) =>
      apply(
        evaluators.map((evaluate) => evaluate(focus)),
        focus,
      );
  };
}

/** A function of up to three strings. Those that are not given are empty. */
export function ofStrings(apply: (first: string, second: string, third: string, focus: Focus) => Value): Compile {
  return (args, compiler) => {
    const [first, second, third] = [0, 1, 2].map((index) => optionalString(args[index], compiler));
    return (focus) => apply(first(focus), second(focus), third(focus), focus);
  };
}

function optionalString(arg: Expr | undefined, compiler: Compiler): (focus: Focus) => string {
  return arg === undefined ? () => '' : compiler.string(arg);
}
