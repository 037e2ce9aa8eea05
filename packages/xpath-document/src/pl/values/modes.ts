const LAST_MODE = 2;
const ALL_FLAGS = 511;
/** Flags that go with any mode. */
const ANY_MODE_FLAGS = 16 | 64;
/** Flags that go only with XML, and one at a time. */
const XML_FLAGS = [128, 256];

/** Takes the server's flags off a parser mode, as they change no tree. What it refuses is left for the core to refuse. */
export function withoutFlags<T>(mode: T): T | number {
  if (typeof mode !== 'number' && typeof mode !== 'bigint') return mode;
  const value = Number(mode);
  if ((value & ALL_FLAGS) !== value) return mode;
  const rest = value & ~ANY_MODE_FLAGS;
  if (XML_FLAGS.includes(rest)) return 0;
  return rest <= LAST_MODE ? rest : mode;
}
