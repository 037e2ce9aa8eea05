// `instanceof` fails for values of another realm, such as a Jest sandbox or an iframe. These do not.

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether a value is a `Date`, valid or not. */
export function isDate(value: unknown): value is Date {
  if (typeof value !== 'object' || value === null || !('getTime' in value)) return false;
  try {
    Date.prototype.getTime.call(value);
    return true;
  } catch {
    // `getTime` runs no other code, and throws for exactly those values that are no date.
    return false;
  }
}

/** Whether a value is an object as a literal, `JSON.parse` or `Object.create(null)` makes it. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf');
}

/** Whether a value is a `URL`, also one of jsdom's. Pass on its `href`: Node's functions may refuse the object. */
export function isUrl(value: unknown): value is URL {
  return tagOf(value) === 'URL';
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return tagOf(value) === 'Map';
}

export function isAbortSignal(value: unknown): value is AbortSignal {
  return tagOf(value) === 'AbortSignal';
}

/** Whether `await` would wait for a value. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function';
}

/** Whether a value is an `Error` or a `DOMException`. Its `name` tells which class. */
export function isError(value: unknown): value is Error {
  return ['Error', 'DOMException'].includes(tagOf(value));
}
