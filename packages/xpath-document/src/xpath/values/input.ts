import { decodeLatin1, isBytes, isDate, isUrl } from '@virtuoso-builtins/types/internal';
import { badInput } from '../../errors/xpath.js';
import { isXmlNode } from '../../node/xml-node.js';
import { inDocumentOrder } from './order.js';
import { fromItem, type Item, type Value } from './value.js';

const MAX_NESTING = 100;

/**
 * Reads a variable's value or a function's result. An array of nodes is a node-set, and any other array a sequence.
 *
 * @param subject - What the value is, for the message.
 */
export function fromInput(subject: string, input: unknown): Value {
  if (input === null || input === undefined) return [];
  if (!Array.isArray(input)) return fromItem(readItem(subject, input));
  const items: Item[] = [];
  flatten(subject, input, items, 0);
  return items.every(isXmlNode) ? inDocumentOrder(items) : items;
}

function flatten(subject: string, inputs: readonly unknown[], items: Item[], depth: number): void {
  for (const input of inputs) {
    if (Array.isArray(input) && depth < MAX_NESTING) flatten(subject, input, items, depth + 1);
    else if (input !== null && input !== undefined) items.push(readItem(subject, input));
  }
}

function readItem(subject: string, input: unknown): Item {
  if (typeof input === 'string' || typeof input === 'number' || typeof input === 'boolean') return input;
  if (isXmlNode(input)) return input;
  // An identifier too long for a double keeps its digits.
  if (typeof input === 'bigint') return Number.isSafeInteger(Number(input)) ? Number(input) : String(input);
  if (isBytes(input)) return decodeLatin1(input);
  if (isUrl(input)) return input.href;
  if (isDate(input) && !Number.isNaN(input.getTime())) return input.toISOString();
  throw badInput(subject, input);
}
