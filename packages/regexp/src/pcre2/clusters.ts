import { FIRST_MARK, isGraphemeEdge } from '../unicode/graphemes.js';
import { boundaryFrom } from '../utf16.js';
import type { Instance } from './instance.js';
import { CLUSTER_END_ADDRESS, FUEL_ADDRESS } from './wasm/layout.js';

/** A look at one boundary takes about as long as this many steps of the matcher. */
const STEPS_PER_EDGE = 150;
/** The same between two characters that the host is not asked about. */
const STEPS_PER_PLAIN_EDGE = 30;

/** Has `\X` follow the host's rules in a subject that lies at `address`. */
export function answerClusters(instance: Instance, address: number, text: string): void {
  instance.onCluster = (position) => {
    const start = (position - address) / 2;
    let end = start;
    while (!isGraphemeEdge(text, end)) end = boundaryFrom(text, end + 1);
    instance.write(CLUSTER_END_ADDRESS, address + 2 * end);
    const isPlain = end === start && text.charCodeAt(end - 1) < FIRST_MARK && text.charCodeAt(end) < FIRST_MARK;
    const steps = isPlain ? STEPS_PER_PLAIN_EDGE : STEPS_PER_EDGE * (1 + end - start);
    instance.write(FUEL_ADDRESS, instance.read(FUEL_ADDRESS) - steps);
  };
}
