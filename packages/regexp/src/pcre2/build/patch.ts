import { INITIAL_PAGES, MAX_PAGES } from '../layout.js';
import { Reader } from '../reader.js';
import { demoteLocals } from './demote-locals.js';
import { meter } from './meter.js';
import { append, concat, encodeNumber, encodeSized, Section } from './wasm-format.js';

const HEADER_BYTES = 8;
const FUNCTION_NAMES = 1;
const FUNCTION_KIND = 0;
const IMPORTED_FUNCTIONS = 6;
const GLOBALS = 3;

/** The module's own wrappers fix the options: always UTF, and a check of the whole subject on every call. */
const NEW_EXPORTS = ['_pcre2_compile_16', '_pcre2_match_16'];
const MATCHER = '_match_39';
/** A new import would renumber every function, so one that reports a call through a null pointer is taken over. */
const SPARE_IMPORT = 'nullFunc_vii';

/** Lifts the module's memory cap, exports PCRE2's own entry points, meters its loops and speeds its matcher up. */
export function patch(original: Uint8Array): Uint8Array {
  const reader = new Reader(original);
  const header = reader.take(HEADER_BYTES);
  const sections: Uint8Array[] = [];
  while (!reader.done) sections[reader.number()] = reader.sized();

  const names = functionNames(sections[Section.custom]);
  const { code, globals } = editCode(sections[Section.code], names);
  const exports = NEW_EXPORTS.map((name) => [...encodeName(name), FUNCTION_KIND, ...encodeNumber(names.indexOf(name))]);
  sections[Section.import] = editImports(sections[Section.import]);
  sections[Section.global] = append(sections[Section.global], globals);
  sections[Section.export] = append(sections[Section.export], exports);
  sections[Section.code] = code;
  return concat([
    header,
    ...sections.flatMap((bytes, id) => (id === Section.custom ? [] : [[id], encodeSized(bytes)])),
  ]);
}

function functionNames(section: Uint8Array): string[] {
  const reader = new Reader(section);
  reader.sized();
  while (reader.number() !== FUNCTION_NAMES) reader.sized();
  const entries = new Reader(reader.sized());
  const names: string[] = [];
  for (let left = entries.number(); left > 0; left--) names[entries.number()] = Buffer.from(entries.sized()).toString();
  return names;
}

function editImports(section: Uint8Array): Uint8Array {
  const limits = (max: number) => concat([encodeNumber(INITIAL_PAGES), encodeNumber(max)]);
  const uncapped = replace(section, limits(INITIAL_PAGES), limits(MAX_PAGES));
  return replace(uncapped, encodeName(SPARE_IMPORT), encodeName('refuel'));
}

function editCode(section: Uint8Array, names: string[]): { code: Uint8Array; globals: number[][] } {
  const reader = new Reader(section);
  const bodies = reader.vector(() => reader.sized());
  const matcher = names.indexOf(MATCHER) - IMPORTED_FUNCTIONS;
  const { body, globals } = demoteLocals(bodies[matcher], GLOBALS);
  const refuel = names.indexOf(SPARE_IMPORT);
  const metered = bodies.with(matcher, body).map((each, index) => encodeSized(meter(each, refuel, index === matcher)));
  return { code: concat([encodeNumber(metered.length), ...metered]), globals };
}

function encodeName(name: string): Uint8Array {
  return encodeSized(Buffer.from(name));
}

function replace(bytes: Uint8Array, from: Uint8Array, to: Uint8Array): Uint8Array {
  const at = Buffer.from(bytes).indexOf(from);
  return concat([bytes.subarray(0, at), to, bytes.subarray(at + from.length)]);
}
