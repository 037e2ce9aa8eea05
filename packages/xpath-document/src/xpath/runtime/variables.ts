import { decodeLatin1, isBytes, isMap } from '@virtuoso-builtins/types/internal';
import { badParameterName, badParameters, unboundVariable } from '../../errors/xpath.js';
import type { XPathInput } from '../../options/xpath-options.js';
import { fromInput } from '../values/input.js';
import type { Binding, Focus, Scope } from './run.js';

/** The variables of an expression: `['name', value, …]`, an object or a `Map`. */
export type XPathParameters =
  readonly XPathInput[] | Readonly<Record<string, XPathInput>> | ReadonlyMap<string, XPathInput>;

export function readParameters(caller: string, parameters: NonNullable<unknown>): Map<string, Binding> {
  const variables = new Map<string, Binding>();
  for (const [key, input] of entriesOf(caller, parameters)) {
    const name = isBytes(key) ? decodeLatin1(key) : key;
    if (typeof name !== 'string') throw badParameterName(caller, name);
    variables.set(name, { value: fromInput(`the value of $${name}`, input), sources: null });
  }
  return variables;
}

function entriesOf(caller: string, parameters: NonNullable<unknown>): Iterable<[unknown, unknown]> {
  if (typeof parameters === 'object' && !(Symbol.iterator in parameters)) return Object.entries(parameters);
  if (!Array.isArray(parameters) && isMap(parameters)) return parameters;
  if (!Array.isArray(parameters) || parameters.length % 2 !== 0) throw badParameters(caller, parameters);
  const entries: [unknown, unknown][] = [];
  for (let index = 0; index < parameters.length; index += 2) entries.push([parameters[index], parameters[index + 1]]);
  return entries;
}

function scopeNamed(innermost: Scope | null, name: string): Scope | null {
  let scope = innermost;
  while (scope !== null && scope.name !== name) scope = scope.outer;
  return scope;
}

export function findBinding({ scope, run }: Focus, name: string): Binding | undefined {
  return scopeNamed(scope, name)?.binding ?? run.variables?.get(name);
}

export function readVariable(focus: Focus, name: string): Binding['value'] {
  const { sources } = focus;
  const binding = findBinding(focus, name);
  if (binding === undefined) throw unboundVariable(name);
  if (sources !== null) for (const tree of binding.sources ?? []) sources.add(tree);
  return binding.value;
}

/** Sets the innermost variable of that name, or else makes one for the rest of the evaluation. */
export function assignVariable({ scope, run }: Focus, name: string, binding: Binding): void {
  const found = scopeNamed(scope, name);
  if (found === null) run.variables = (run.variables ?? new Map()).set(name, binding);
  else found.binding = binding;
}
