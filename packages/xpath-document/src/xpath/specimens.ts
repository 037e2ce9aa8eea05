import { nodeAt } from '../node/xml-node.js';
import { DEFAULT_SETTINGS } from '../options/settings.js';
import { TreeBuilder } from '../tree/builder.js';
import { newFocus, Run } from './runtime/run.js';
import { Matcher } from './steps/matcher.js';
import { Collector } from './values/collector.js';

/** One of each short-lived object that the hot loops touch, for the reason given in `load/specimens.ts`. */
export function specimens(): object[] {
  const tree = new TreeBuilder().finish();
  const run = new Run(DEFAULT_SETTINGS, nodeAt(tree, 0), null);
  return [newFocus(run, null, tree, 0, 1), new Collector(tree), new Matcher({}).matches(tree).under(0)];
}
