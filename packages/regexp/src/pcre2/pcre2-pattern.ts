import type { Finder, Offsets } from '../match.js';
import type { GroupNames } from '../syntax/groups.js';
import { compile, PCRE2_ANCHORED } from './compile.js';
import { LOOKBEHIND } from './faults.js';
import { readNames } from './names.js';
import { freeProgram, type Program, type Runtime, withRuntime } from './runtime.js';
import { type Rescue, Search } from './search.js';
import { MAX_LOOKBEHIND_FIELD, OPTIONS_FIELD } from './wasm/layout.js';

const PCRE2_ALT_CIRCUMFLEX = 0x20_0000;

/** Errs on the side of finding one. */
const SUBROUTINE_CALL = /\(\?[-+\dR&P]|\\g[<']/;
/** `\b` and `^` read up to two characters back. */
const ANCHOR_REACH = 2;

/** A pattern on PCRE2. It is compiled on first use, and throws `SR098` then if it is invalid. */
export class Pcre2Pattern {
  private knownReach: number | undefined;

  /** @param rescue - For an attempt that runs out of memory. It must not use PCRE2. */
  constructor(
    private readonly source: string,
    private readonly flags: number,
    private readonly rescue?: Rescue,
  ) {}

  /** How many characters before the start of a search it may read, apart from the flags that `\X` counts. */
  get reach(): number {
    this.knownReach ??= this.run((runtime, { code }) => {
      const lookbehinds = this.source.match(LOOKBEHIND)?.length ?? 0;
      if (lookbehinds > 0 && SUBROUTINE_CALL.test(this.source)) return Infinity;
      return ANCHOR_REACH + lookbehinds * runtime.instance.units[(code + MAX_LOOKBEHIND_FIELD) >> 1];
    });
    return this.knownReach;
  }

  get groupCount(): number {
    return this.run(({ instance }, { code }) => instance.exports._getCaptureCount(code));
  }

  get names(): GroupNames | undefined {
    return this.run(({ instance }, { code }) => readNames(instance, code));
  }

  validate(): void {
    this.run(() => {});
  }

  find(text: string, from: number): Offsets | null {
    return this.run(
      ({ instance }, program) =>
        new Search(instance, program, this.source, this.flags, text, this.rescue).find(from, false) ?? null,
    );
  }

  /** Searches a text that is only the start of the subject. Gives `undefined` unless the rest cannot matter. */
  findInPrefix(text: string, from: number): Offsets | null | undefined {
    return this.run(({ instance }, program) => {
      const address = program.code + OPTIONS_FIELD;
      const options = instance.read(address);
      // More follows, so a line does start after a final newline. Partial matching overlooks that.
      instance.write(address, options | PCRE2_ALT_CIRCUMFLEX);
      try {
        const offsets = new Search(instance, program, this.source, this.flags, text).find(from, true);
        if (offsets === null) return options & PCRE2_ANCHORED ? null : undefined;
        return offsets && offsets[1] < text.length ? offsets : undefined;
      } finally {
        instance.write(address, options);
      }
    });
  }

  /** Runs a job that searches one text any number of times. It must not use another pattern meanwhile. */
  withFinder<T>(text: string, job: (finder: Finder) => T): T {
    return this.run(({ instance }, program) => {
      const search = new Search(instance, program, this.source, this.flags, text, this.rescue);
      const finder = {
        attemptStart: 0,
        find(from: number, retry: boolean) {
          const offsets = search.find(from, false, retry) ?? null;
          finder.attemptStart = search.attemptStart;
          return offsets;
        },
      };
      return job(finder);
    });
  }

  free(): void {
    freeProgram(this);
  }

  private run<T>(job: (runtime: Runtime, program: Program) => T): T {
    return withRuntime(this.source, (runtime) => {
      let program = runtime.programs.get(this);
      if (!program) {
        program = compile(runtime.instance, this.source, this.flags);
        runtime.programs.set(this, program);
      }
      return job(runtime, program);
    });
  }
}
