// The work limit is a tank of fuel. Moving on through the subject refills it, but never beyond its capacity. So a search
// of any length that does a bounded amount of work per character finishes, and a runaway burns one tank and stops.
import { tooMuchWork } from '../errors.js';
import type { Instance } from './instance.js';
import { FUEL_ADDRESS, LAST_USED_FIELD, MATCH_STATE_ADDRESS, START_USED_FIELD } from './layout.js';
import { abandonRuntime } from './runtime.js';

const BASE_CAPACITY = 30_000_000;
/** Enough to run to the end of the subject and backtrack through all of it. */
const CAPACITY_PER_UNIT = 14;
const BASE_REFILL_PER_UNIT = 400;
/** A long list of alternatives is tried at every position. */
const REFILL_PER_PATTERN_UNIT = 4;
/** How much PCRE2 may burn between two looks at its progress. */
const RATION = 500_000;

/** Fills the tank for all the searches in one subject, which is `length` units at `address`. */
export function startBudget(instance: Instance, pattern: string, address: number, length: number): void {
  const capacity = BASE_CAPACITY + CAPACITY_PER_UNIT * length;
  const refillPerByte = (BASE_REFILL_PER_UNIT + REFILL_PER_PATTERN_UNIT * pattern.length) / 2;
  let tank = capacity;
  let started = address;
  let reached = address;
  instance.write(FUEL_ADDRESS, RATION);
  instance.write(MATCH_STATE_ADDRESS, 0);
  instance.onEmpty = () => {
    const state = instance.read(MATCH_STATE_ADDRESS);
    const before = started + reached;
    if (state !== 0) {
      started = Math.max(started, instance.read(state + START_USED_FIELD));
      reached = Math.max(reached, instance.read(state + LAST_USED_FIELD));
    }
    const burnt = RATION - instance.read(FUEL_ADDRESS);
    tank = Math.min(capacity, tank - burnt + (started + reached - before) * refillPerByte);
    instance.write(FUEL_ADDRESS, RATION);
    if (tank > 0) return;
    abandonRuntime();
    throw tooMuchWork(pattern);
  };
}
