// The work limit is a tank of fuel. Moving on through the subject refills it, but never beyond its capacity. So a
// search of any length that does a modest amount of work per character finishes, and a runaway burns one tank and
// stops. The refills come from a supply that lasts under 2 s for each megabyte of the subject.
import { tooMuchWork } from '../errors.js';
import type { Instance } from './instance.js';
import { abandonRuntime } from './runtime.js';
import { FUEL_ADDRESS, MATCH_START_FIELD, POSITION_FIELD } from './wasm/layout.js';

/** A few tenths of a second. */
const BASE_CAPACITY = 40_000_000;
/** For the scans of a lookahead, which end where they began. */
const CAPACITY_PER_UNIT = 4;
const BASE_REFILL_PER_UNIT = 2000;
/** A long list of alternatives is tried at every position. */
const REFILL_PER_PATTERN_UNIT = 4;
const SUPPLY_PER_UNIT = 360;
/** A shorter subject has the supply of this many units. */
const MIN_SUPPLIED_UNITS = 1_000_000;
/** How much PCRE2 may burn between two looks at its progress. */
const RATION = 500_000;

/** Fills the tank for all the searches in one subject, which is `length` units at `address`. */
export function startBudget(instance: Instance, pattern: string, address: number, length: number): Progress {
  const capacity = BASE_CAPACITY + CAPACITY_PER_UNIT * length;
  const refill = BASE_REFILL_PER_UNIT + REFILL_PER_PATTERN_UNIT * pattern.length;
  const progress = new Progress(length);
  const offsetAt = (field: number) => (instance.read(field) - address) / 2;
  let tank = capacity;
  let supply = SUPPLY_PER_UNIT * Math.max(length, MIN_SUPPLIED_UNITS);
  instance.write(FUEL_ADDRESS, RATION);
  instance.onEmpty = (frame) => {
    const moved =
      frame === 0 ? 0 : progress.note(offsetAt(frame + MATCH_START_FIELD), offsetAt(frame + POSITION_FIELD));
    const burnt = RATION - instance.read(FUEL_ADDRESS);
    tank = Math.min(capacity, tank - burnt + moved * refill);
    supply -= burnt;
    instance.write(FUEL_ADDRESS, RATION);
    if (tank > 0 && supply > 0) return;
    abandonRuntime();
    throw tooMuchWork(pattern);
  };
  return progress;
}

/** Counts new ground: a later start, a further position, and backtracking, each for one length of the subject. */
export class Progress {
  /** The start of the latest attempt that lasted until a look. */
  started = 0;
  private furthest = 0;
  /** The lowest position since `furthest` last rose. */
  private lowest = 0;

  constructor(private retreatLeft: number) {}

  /** Gives the number of units gained since the last call. */
  note(start: number, position: number): number {
    const advance = Math.max(0, start - this.started) + Math.max(0, position - this.furthest);
    const retreat = Math.min(this.retreatLeft, Math.max(0, this.lowest - position));
    this.lowest = position > this.furthest ? position : Math.min(this.lowest, position);
    this.started = Math.max(this.started, start);
    this.furthest = Math.max(this.furthest, position);
    this.retreatLeft -= retreat;
    return advance + retreat;
  }
}
