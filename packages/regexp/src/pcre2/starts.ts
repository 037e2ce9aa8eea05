import { NARROW } from '../flags.js';
import { leadingRunOf } from '../syntax/leading-run.js';
import { parse } from '../syntax/parse.js';
import { classOf } from './edit.js';

const LEADING_OPTIONS = /^(?:\(\*\w+\))*/;

/** The pattern with a test that spares it the starts inside its leading run, if it has one. */
export function skippingStarts(source: string, flags: number): string | undefined {
  const tree = parse(source, flags)?.tree;
  const run = tree && leadingRunOf(tree);
  return run && source.replace(LEADING_OPTIONS, `$&(?>(?-i)\\G|(?<!${classOf(run, (flags & NARROW) !== 0)}))`);
}
