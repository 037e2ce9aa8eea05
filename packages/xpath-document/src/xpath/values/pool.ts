import { type Comparison, compareAtoms, compareNumbers, isEquality } from './compare-atoms.js';
import { type Atom, toNumber } from './value.js';

/** Many atoms, summed up so that a comparison with all of them takes constant time. */
export class Pool {
  private readonly atoms: readonly Atom[];
  /** The type that all atoms share, if they do. */
  private readonly type: string | undefined;
  private strings: Set<Atom> | undefined;
  private numbers: Set<Atom> | undefined;
  private extremes: [least: number, greatest: number] | undefined;

  constructor(atoms: readonly Atom[]) {
    this.atoms = atoms;
    this.type = atoms.every((atom) => typeof atom === typeof atoms[0]) ? typeof atoms[0] : undefined;
  }

  /** Whether `atom operator probe` holds for some atom. */
  some(operator: Comparison, probe: Atom): boolean {
    if (!isEquality(operator)) {
      this.extremes ??= extremesOf(this.atoms);
      return this.extremes.some((extreme) => compareNumbers(extreme, operator, toNumber(probe)));
    }
    if (typeof probe === 'boolean' || (this.type !== 'string' && this.type !== 'number')) {
      return this.atoms.some((atom) => compareAtoms(atom, operator, probe));
    }
    if (this.type === 'string' && typeof probe === 'string') {
      this.strings ??= new Set(this.atoms);
      return holds(this.strings, operator, probe);
    }
    this.numbers ??= new Set(this.atoms.map(toNumber));
    return holds(this.numbers, operator, toNumber(probe));
  }
}

function holds(keys: Set<Atom>, operator: Comparison, key: Atom): boolean {
  const found = keys.has(key) && !Number.isNaN(key);
  return operator === '=' ? found : keys.size > 1 || !found;
}

/** Both are NaN if no atom is a number. */
function extremesOf(atoms: readonly Atom[]): [number, number] {
  const numbers = atoms.map(toNumber).filter((number) => !Number.isNaN(number));
  const [first = Number.NaN] = numbers;
  return [numbers.reduce((a, b) => Math.min(a, b), first), numbers.reduce((a, b) => Math.max(a, b), first)];
}
