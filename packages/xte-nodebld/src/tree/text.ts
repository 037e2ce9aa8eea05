import { decodeLatin1, isBytes, isDate } from '@virtuoso-builtins/types/internal';
import { noTextForm, notAnItem } from '../errors.js';
import { copyEntity, entityText, isEntity } from './entity.js';

/** A child in its final form: text, which is empty for NULL, or a vector that may or may not be a node. */
export function toChild(caller: string, item: unknown): string | readonly unknown[] {
  if (typeof item === 'string' || Array.isArray(item)) return item;
  if (item === null || item === undefined) return '';
  const child = isEntity(item) ? copyEntity(item) : scalarText(item);
  if (child === undefined) throw notAnItem(caller, item);
  return child;
}

/** An attribute's value as text, or `null` where the attribute is to be left out. */
export function toAttributeValue(caller: string, name: string, value: unknown): string | null {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return null;
  const text = isEntity(value) ? entityText(value) : scalarText(value);
  if (text === undefined) throw noTextForm(caller, `the value of "${name}"`, value);
  return text;
}

function scalarText(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return `${value}`;
  if (isBytes(value)) return decodeLatin1(value);
  // An invalid date has null for its JSON.
  return isDate(value) ? (value.toJSON() ?? undefined) : undefined;
}
