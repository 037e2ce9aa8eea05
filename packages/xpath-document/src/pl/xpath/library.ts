import { nameOf } from '../../node/navigate.js';
import { MANY, ofValues } from '../../xpath/library/define.js';
import type { Definition, Expr } from '../../xpath/syntax/expr.js';
import { deepEqual } from '../../xpath/values/deep-equal.js';
import { isAtom, itemAt, sizeOf, toAtoms, toItems, type Value } from '../../xpath/values/value.js';
import { withoutFlags } from '../values/modes.js';
import { serverName } from '../values/names.js';
import { calculateDecimal } from '../values/numbers.js';
import { vectorItem } from '../values/results.js';
import { unordered } from './axis-order.js';
import { atomNumber, type Compile, converted, converting, operation } from './conversions.js';

type Finder = (name: string) => Definition | undefined;

/** The server's version of a built-in function. */
export function serverFunction(name: string, core: Finder): Definition | undefined {
  if (name === 'vector') return { min: 0, max: MANY, returns: 'any', compile: ofValues(vector) };
  const definition = core(name === 'round-number' ? 'round' : name);
  if (definition === undefined || !('compile' in definition)) return definition;
  switch (name) {
    case 'concat':
      return { ...definition, min: 0, compile: converting(definition.compile) };
    case 'substring':
      return { ...definition, compile: converting(definition.compile, Math.trunc) };
    case 'count':
      return { ...definition, takesNodes: false };
    case 'sum':
      return { ...definition, max: MANY, takesNodes: false, compile: ofValues(sum) };
    case 'name':
      return { ...definition, compile: expandedName };
    case 'deep-equal':
      return { ...definition, compile: ofValues(([left, right]) => deepEqual(left, right, [])) };
    default:
      return { ...definition, compile: converting(definition.compile) };
  }
}

/** Converts the arguments of the built-in functions that take them as they come. */
export function serverArguments(name: string, args: Expr[]): Expr[] {
  switch (name) {
    case 'count':
    case 'sum':
    case 'exists':
    case 'empty':
      return args.map(unordered);
    case 'min':
    case 'max':
    case 'avg':
      return args.map((arg) => converted(unordered(arg), 'number'));
    case 'format-number':
      return changing(args, 0, (arg) => firstAs('number', arg));
    case 'if':
      return changing(args, 0, (arg) => firstAs('boolean', arg));
    case 'serialize':
    case 'create-element':
    case 'create-attribute':
      return args.map((arg) => (arg.type === 'boolean' || arg.type === 'number' ? converted(arg, 'string') : arg));
    case 'document':
    case 'document-literal':
      return changing(args, 2, parserMode);
    case 'collection':
      return changing(args, 3, parserMode);
    default:
      return args;
  }
}

/** As a whole expression, these calls give PL one vector of their items. */
export function serverResult(expr: Expr): Expr {
  if (expr.kind !== 'call') return expr;
  const isList = expr.name === 'list' && expr.operands.length === 1;
  if (!isList && expr.name !== 'tuple' && expr.name !== 'distinct-values') return expr;
  const gather = ofValues(([value]) => [vectorItem(toItems(value))]);
  return operation('any', isList ? expr.operands : [expr], gather);
}

function changing(args: Expr[], place: number, change: (arg: Expr) => Expr): Expr[] {
  return args.map((arg, index) => (index === place ? change(arg) : arg));
}

function firstAs(type: 'number' | 'boolean', arg: Expr): Expr {
  return operation(
    type,
    [arg],
    converting(([value], compiler) => compiler[type](value)),
  );
}

function parserMode(arg: Expr): Expr {
  return operation(
    'any',
    [arg],
    ofValues(([mode]) => withoutFlags(mode)),
  );
}

function vector(values: Value[]): Value {
  return [vectorItem(values.map((value) => (sizeOf(value) === 1 ? toItems(value)[0] : toItems(value))))];
}

function sum(values: Value[]): number {
  return values.flatMap(toAtoms).reduce<number>((total, atom) => calculateDecimal(total, '+', atomNumber(atom)), 0);
}

const expandedName: Compile = ([nodes], compiler) => {
  const evaluate = compiler.value(nodes);
  return (focus) => {
    const item = itemAt(evaluate(focus, 1), 0);
    return item === undefined || isAtom(item) ? '' : serverName(nameOf(item.tree, item.index));
  };
};
