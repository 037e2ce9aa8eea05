import { unpairedBinding } from '../../errors/xpath.js';
import { type Binding, type Focus, refocus, type Task, type Work } from '../runtime/run.js';
import { traced, untraced } from '../runtime/sources.js';
import { assignVariable } from '../runtime/variables.js';
import { ASSIGNS, type Compiler, type Expr, type Library } from '../syntax/expr.js';
import { ANY } from '../values/node-set.js';
import {
  fromItem,
  type Item,
  isAtom,
  itemAt,
  sizeOf,
  toBoolean,
  toItems,
  toText,
  type Value,
} from '../values/value.js';
import { MANY } from './define.js';

type CompileTask = (args: readonly Expr[], compiler: Compiler) => Task;

/** Virtuoso's functions that decide which of their arguments to evaluate, and with which variables. */
export function controlFunctions(): Library {
  return {
    and: { min: 0, max: MANY, returns: 'boolean', task: shortCircuit(false) },
    or: { min: 0, max: MANY, returns: 'boolean', task: shortCircuit(true) },
    if: { min: 3, max: 3, returns: 'any', task: conditional },
    progn: { min: 0, max: MANY, returns: 'any', task: inTurn },
    let: { min: 1, max: MANY, returns: 'any', task: bindings, checkCount: checkPairs },
    assign: { min: 2, max: 2, returns: 'any', uses: ASSIGNS, task: assignment },
    for: { min: 3, max: 3, returns: 'any', task: mapping },
    some: { min: 3, max: 3, returns: 'boolean', task: quantifier(true) },
    every: { min: 3, max: 3, returns: 'boolean', task: quantifier(false) },
  };
}

/** `or` if an argument that is true decides, `and` if one that is false does. */
export function shortCircuit(decisive: boolean): CompileTask {
  return (args, compiler) => {
    const tests = args.map((arg) => compiler.task(arg));
    return function* (focus) {
      for (const test of tests) if (toBoolean(yield* test(focus, ANY)) === decisive) return decisive;
      return !decisive;
    };
  };
}

function conditional(args: readonly Expr[], compiler: Compiler): Task {
  const [test, consequent, alternative] = args.map((arg) => compiler.task(arg));
  return function* (focus, limit) {
    const chosen = toBoolean(yield* test(untraced(focus), ANY)) ? consequent : alternative;
    return yield* chosen(focus, limit);
  };
}

function inTurn(args: readonly Expr[], compiler: Compiler): Task {
  const effects = args.map((arg) => compiler.task(arg));
  const result = effects.pop();
  return function* (focus, limit) {
    for (const effect of effects) yield* effect(untraced(focus));
    return result ? yield* result(focus, limit) : [];
  };
}

function checkPairs(count: number): void {
  if (count % 2 === 0) throw unpairedBinding(count);
}

function bindings(args: readonly Expr[], compiler: Compiler): Task {
  const tasks = args.map((arg) => compiler.task(arg));
  const body = tasks.length - 1;
  return function* (outer, limit) {
    let focus = outer;
    for (let index = 0; index < body; index += 2) {
      focus = bind(focus, yield* nameFrom(tasks[index], focus), yield* traced(tasks[index + 1], focus));
    }
    return yield* tasks[body](focus, limit);
  };
}

function assignment(args: readonly Expr[], compiler: Compiler): Task {
  const [name, value] = args.map((arg) => compiler.task(arg));
  return function* (focus) {
    assignVariable(focus, yield* nameFrom(name, focus), yield* traced(value, focus));
    return [];
  };
}

function mapping(args: readonly Expr[], compiler: Compiler): Task {
  const loop = compileLoop(args, compiler);
  return function* (focus) {
    const items: Item[] = [];
    yield* loop(focus, undefined, (value) => {
      for (const item of toItems(value)) items.push(item);
      return false;
    });
    return items;
  };
}

/** `some` if an item that passes decides, `every` if one that fails does. */
function quantifier(decisive: boolean): CompileTask {
  return (args, compiler) => {
    const loop = compileLoop(args, compiler);
    return function* (focus) {
      const decided = yield* loop(focus, ANY, (value) => toBoolean(value) === decisive);
      return decided === decisive;
    };
  };
}

/** Evaluates a body with a variable bound to each item in turn. Tells whether `stops` cut it short. */
function compileLoop([nameArg, itemsArg, bodyArg]: readonly Expr[], compiler: Compiler) {
  const [name, items, body] = [compiler.task(nameArg), compiler.task(itemsArg), compiler.inLoop.task(bodyArg)];
  return function* (focus: Focus, limit: number | undefined, stops: (value: Value) => boolean): Work<boolean> {
    const variable = yield* nameFrom(name, focus);
    const { value, sources } = yield* traced(items, focus);
    for (let index = 0; index < sizeOf(value); index++) {
      const item = itemAt(value, index) as Item;
      const binding = { value: fromItem(item), sources: isAtom(item) ? sources : null };
      if (stops(yield* body(bind(focus, variable, binding), limit))) return true;
    }
    return false;
  };
}

function* nameFrom(task: Task, focus: Focus): Work<string> {
  return toText(yield* task(untraced(focus), 1));
}

function bind(focus: Focus, name: string, binding: Binding): Focus {
  return refocus(focus, { name, binding, outer: focus.scope }, focus.sources);
}
