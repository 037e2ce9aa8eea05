import type { Value } from '../replay/value.js';

/** A PL expression for a narrow string. Octal escapes keep every byte away from isql's own parsing. */
export function narrow(bytes: Uint8Array | string): string {
  const escaped = Array.from(Buffer.from(bytes), (byte) => `\\${byte.toString(8).padStart(3, '0')}`);
  return `concat('', '${escaped.join('')}')`;
}

export function wide(text: string): string {
  return text === '' ? "N''" : `charset_recode(${narrow(text)}, 'UTF-8', '_WIDE_')`;
}

/** A PL expression for a value, with `text` spelling its strings. */
export function literal(value: Value, text: (text: string) => string): string {
  if (value === null) return 'null';
  if (typeof value === 'boolean') return String(Number(value));
  if (typeof value === 'string') return text(value);
  if (typeof value === 'number')
    return Number.isSafeInteger(value) ? integer(BigInt(value)) : `cast('${value}' as double precision)`;
  if (Array.isArray(value)) return `vector(${value.map((item) => literal(item, text)).join(', ')})`;
  if ('var' in value) return variable(value.var);
  if ('ref' in value) return variable(value.ref);
  if ('int' in value) return integer(BigInt(value.int));
  if ('bytes' in value) return narrow(Buffer.from(value.bytes, 'hex'));
  if ('date' in value) return `cast('${value.date}' as datetime)`;
  throw new Error(`${JSON.stringify(value)} cannot be sent to the server`);
}

export function variable(name: string): string {
  return `v_${name}`;
}

function integer(value: bigint): string {
  // The server reads a long literal as a decimal, so a large integer is put together from its halves.
  if (BigInt.asIntN(32, value) === value) return String(value);
  return `bit_or(bit_shift(${value >> 32n}, 32), ${BigInt.asUintN(32, value)})`;
}

/** A PL expression for an item of an XML head, whose names the server keeps interned. `text` spells the values. */
export function headItem(item: Value, index: number, text: (text: string) => string): string {
  const isName = index === 0 || index % 2 === 1;
  return literal(item, isName ? (name) => `__uname(${narrow(name)})` : text);
}

/** A PL expression for an XML tree or head, whose text is narrow UTF-8. */
export function tree(items: Value[]): string {
  const spelled = items.map((item, index) => {
    if (Array.isArray(item)) return tree(item);
    return typeof items[0] === 'string' ? headItem(item, index, narrow) : literal(item, narrow);
  });
  return `vector(${spelled.join(', ')})`;
}
