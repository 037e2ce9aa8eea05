// The short cut for the usual start tag: ASCII names without colons, and a few attributes whose values are strings.
import { type LooseHead, repeatsAName, SHORT_HEAD } from '../tree/shape.js';
import { Ascii, IN_ATTRIBUTE } from './characters.js';
import { ASCII_NAME_ROLES, Role } from './names.js';
import type { Output } from './output.js';

/** Writes a start tag but for its closing bracket. Writes nothing and returns `false` unless the tag is plain. */
export function writePlainTag(output: Output, head: LooseHead): boolean {
  if (head.length > SHORT_HEAD || repeatsAName(head)) return false;
  const start = output.length;
  let plain = putName(output, Ascii.LessThan, head[0]);
  for (let index = 1; plain && index < head.length; index += 2) {
    const name = head[index];
    plain =
      typeof name === 'string' &&
      name !== 'xmlns' &&
      putName(output, Ascii.Space, name) &&
      putValue(output, head[index + 1]);
  }
  if (!plain) output.length = start;
  return plain;
}

function putName(output: Output, before: Ascii, name: string): boolean {
  if (name.length === 0 || !output.hasRoom(name.length + 1)) return false;
  const { bytes } = output;
  const roles = ASCII_NAME_ROLES;
  let { length } = output;
  bytes[length++] = before;
  for (let index = 0, needed = Role.Anywhere; index < name.length; index++, needed = Role.Later) {
    const unit = name.charCodeAt(index);
    if (unit >= Ascii.End || roles[unit] < needed) return false;
    bytes[length++] = unit;
  }
  output.length = length;
  return true;
}

function putValue(output: Output, value: unknown): boolean {
  if (typeof value !== 'string' || !output.hasRoom(value.length + 1)) return false;
  const { bytes } = output;
  bytes[output.length++] = Ascii.Equals;
  bytes[output.length++] = Ascii.Quote;
  output.encode(value, 0, value.length, IN_ATTRIBUTE);
  bytes[output.length++] = Ascii.Quote;
  return true;
}
