/** A value as the case files spell it. `other` stands for a result that no case can hold, such as a dictionary. */
export type Value =
  | null
  | boolean
  | number
  | string
  | Value[]
  | { var: string }
  | { ref: string }
  | { int: string }
  | { bytes: string }
  | { date: string }
  | { other: string };

export function toValue(value: unknown): Value {
  if (value === null || typeof value === 'string' || typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : { int: String(value) };
  if (Array.isArray(value)) return Array.from(value, toValue);
  if (value instanceof Uint8Array) return { bytes: Buffer.from(value).toString('hex') };
  if (value instanceof Date) return { date: value.toISOString() };
  return { other: typeof value };
}

export function fromValue(value: Value): unknown {
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(fromValue);
  if ('int' in value) return BigInt(value.int);
  if ('bytes' in value) return new Uint8Array(Buffer.from(value.bytes, 'hex'));
  if ('date' in value) return new Date(value.date);
  return value;
}

/** One spelling for each value, with items or pairs sorted where their order means nothing. */
export function canonical(value: Value, unordered?: 'pairs' | 'items'): Value {
  const plain = toValue(fromValue(value));
  if (!unordered || !Array.isArray(plain)) return plain;
  const width = unordered === 'pairs' ? 2 : 1;
  return plain
    .flatMap((_, index) => (index % width === 0 ? [JSON.stringify(plain.slice(index, index + width))] : []))
    .sort()
    .flatMap((group): Value[] => JSON.parse(group));
}
