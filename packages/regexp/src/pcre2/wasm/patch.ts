import { demoteLocals } from './demote-locals.js';
import { INITIAL_PAGES, MAX_PAGES } from './layout.js';
import { askForClusterEnd, mendCompiler, mendFirstItem, mendMatcher, mendMessages, mendNameReader } from './mend.js';
import { meter } from './meter.js';
import { Reader } from './reader.js';
import { chainSparseTables } from './sparse-tables.js';
import { append, concat, encodeNumber, encodeSized, replaceOnce, Section } from './wasm-format.js';

const HEADER_BYTES = 8;
const FUNCTION_NAMES = 1;
const FUNCTION_KIND = 0;
const IMPORTED_FUNCTIONS = 6;
const GLOBALS = 3;

/** The module's own wrappers fix the options: always UTF, and a check of the whole subject on every call. */
const NEW_EXPORTS = ['_pcre2_compile_16', '_pcre2_match_16'];
const COMPILER = '_compile_regex';
const FIRST_ITEM = '_first_significant_code';
const NAME_READER = '_read_name';
const CLUSTER_END = '__pcre2_extuni_16';
const MATCHER = '_match_39';
/** A new import would renumber every function, so the two that report a call through a null pointer are taken over. */
const REFUEL_IMPORT = 'nullFunc_vii';
const CLUSTER_IMPORT = 'nullFunc_iii';

/** Lifts the module's memory cap, exports PCRE2's own entry points, mends it, meters its loops and speeds its matcher up. */
export function patch(original: Uint8Array): Uint8Array {
  const reader = new Reader(original);
  const header = reader.take(HEADER_BYTES);
  const sections: Uint8Array[] = [];
  while (!reader.done) sections[reader.number()] = reader.sized();

  const names = functionNames(sections[Section.custom]);
  const { code, globals } = editCode(sections[Section.code], names, parameterCounts(sections));
  const exports = NEW_EXPORTS.map((name) => [...encodeName(name), FUNCTION_KIND, ...encodeNumber(names.indexOf(name))]);
  sections[Section.import] = editImports(sections[Section.import]);
  sections[Section.global] = append(sections[Section.global], globals);
  sections[Section.export] = append(sections[Section.export], exports);
  sections[Section.code] = code;
  sections[Section.data] = mendMessages(sections[Section.data]);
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

/** For each function that has a body. */
function parameterCounts(sections: Uint8Array[]): number[] {
  const types = new Reader(sections[Section.type]);
  const counts = types.vector(() => {
    const [, parameters] = [types.take(1), types.sized(), types.sized()];
    return parameters.length;
  });
  const functions = new Reader(sections[Section.function]);
  return functions.vector(() => counts[functions.number()]);
}

function editImports(section: Uint8Array): Uint8Array {
  const limits = (max: number) => concat([encodeNumber(INITIAL_PAGES), encodeNumber(max)]);
  const uncapped = replaceOnce(section, limits(INITIAL_PAGES), limits(MAX_PAGES));
  const refuelling = replaceOnce(uncapped, encodeName(REFUEL_IMPORT), encodeName('refuel'));
  return replaceOnce(refuelling, encodeName(CLUSTER_IMPORT), encodeName('cluster'));
}

function editCode(
  section: Uint8Array,
  names: string[],
  parameters: number[],
): { code: Uint8Array; globals: number[][] } {
  const reader = new Reader(section);
  const bodies = reader.vector(() => reader.sized());
  const mended = [MATCHER, COMPILER, FIRST_ITEM, NAME_READER, CLUSTER_END];
  const [matcher, compiler, firstItem, nameReader, clusterEnd] = mended.map(
    (name) => names.indexOf(name) - IMPORTED_FUNCTIONS,
  );
  const { body, globals } = demoteLocals(mendMatcher(bodies[matcher]), GLOBALS);
  bodies[matcher] = body;
  bodies[compiler] = mendCompiler(bodies[compiler]);
  bodies[firstItem] = mendFirstItem(bodies[firstItem]);
  bodies[nameReader] = mendNameReader(bodies[nameReader]);
  bodies[clusterEnd] = askForClusterEnd(names.indexOf(CLUSTER_IMPORT));
  const refuel = names.indexOf(REFUEL_IMPORT);
  const metered = bodies.map((each, index) =>
    encodeSized(meter(chainSparseTables(each, parameters[index]), refuel, index === matcher)),
  );
  return { code: concat([encodeNumber(metered.length), ...metered]), globals };
}

function encodeName(name: string): Uint8Array {
  return encodeSized(Buffer.from(name));
}
