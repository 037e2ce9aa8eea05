import { parseFailure } from '../errors/loading.js';

export const OFF = 0;
export const WARN = 1;
export const REJECT = 2;

/** The groups of validity constraints, which `Validation` switches on together. */
const VALIDITY_CHECKS = [
  'Fsa',
  'AttrUnknown',
  'AttrMissing',
  'AttrMisformat',
  'IdDuplicates',
  'IdrefIntegrity',
  'VcDtd',
  'VcData',
] as const;

/** `Validation` itself stands for the demand that there be a DTD. The last two are matters of style. */
export type Check = (typeof VALIDITY_CHECKS)[number] | 'Validation' | 'NamesUnordered' | 'Sgml';

/** `dtd_validator_config`, parsed. */
export interface ValidatorConfig {
  readonly levels: Readonly<Record<Check, number>>;
  /** The highest level among the validity checks. */
  readonly validation: number;
  /** Whether the external DTD is read, and if so whether it must exist. */
  readonly dtd: 'unread' | 'optional' | 'required';
  /** False after `Include=DISABLE`. */
  readonly readsEntities: boolean;
  readonly maxWarnings: number;
  readonly rejectsManyWarnings: boolean;
  readonly errorContext: boolean;
}

const LEVELS = ['FATAL', 'ERROR', 'WARNING', 'IGNORE', 'DISABLE'];
const SWITCHES = ['ENABLE', 'DISABLE'];
const PRESETS = ['DISABLE', 'QUICK', 'RIGOROUS', 'SGML'];
const MAX_MESSAGES = 20_000;
const DEFAULT_MAX_WARNINGS = 100;

const OTHER_LEVEL_OPTIONS =
  'Include NamesUnordered Sgml TooManyWarns BadRecursion FsaBadWs FsaSgml GeRedef GeUnknown NamesUnknown NamesUnresolved NsRedef NsUnknown PeRedef SchemaCounter';
const SWITCH_OPTIONS =
  'BuildStandalone ErrorContext IdCache AttrCompletion Namespaces SchemaDecl SchemaNamespaces ShadowAttrNames SignalOnError TraceLoading';

/** Each option's spelling and its words, or its least number, by its name in lower case. */
const OPTIONS = /* @__PURE__ */ listOptions();

function listOptions(): Map<string, { name: string; values: readonly string[] | number }> {
  const options = [
    { name: 'Validation', values: PRESETS },
    { name: 'MaxErrors', values: 1 },
    { name: 'MaxWarnings', values: 0 },
    ...[...VALIDITY_CHECKS, ...OTHER_LEVEL_OPTIONS.split(' ')].map((name) => ({ name, values: LEVELS })),
    ...SWITCH_OPTIONS.split(' ').map((name) => ({ name, values: SWITCHES })),
  ];
  return new Map(options.map((option) => [option.name.toLowerCase(), option]));
}

export function parseValidatorConfig(
  caller: string,
  text: string,
  maxWarnings = DEFAULT_MAX_WARNINGS,
): ValidatorConfig {
  const given = readPairs(caller, text);
  const preset = levelOf(given.get('Validation'), OFF);
  const levels = { Validation: preset } as Record<Check, number>;
  for (const check of VALIDITY_CHECKS) levels[check] = levelOf(given.get(check), preset);
  // On the server it is AttrUnknown that reports a missing attribute.
  levels.AttrMissing = levelOf(given.get('AttrMissing'), levels.AttrUnknown);
  const validation = Math.max(...Object.values(levels));
  levels.NamesUnordered = levelOf(given.get('NamesUnordered'), OFF);
  levels.Sgml = levelOf(given.get('Sgml'), OFF);
  return {
    levels,
    validation,
    dtd: dtdDemand(given, validation),
    readsEntities: given.get('Include') !== 'DISABLE',
    maxWarnings: Number(given.get('MaxWarnings') ?? maxWarnings),
    rejectsManyWarnings: levelOf(given.get('TooManyWarns'), OFF) === REJECT,
    errorContext: given.get('ErrorContext') !== 'DISABLE',
  };
}

function levelOf(word: string | undefined, fallback: number): number {
  if (word === undefined) return fallback;
  if (word === 'IGNORE' || word === 'DISABLE') return OFF;
  return word === 'WARNING' || word === 'QUICK' ? WARN : REJECT;
}

function dtdDemand(given: Map<string, string>, validation: number): ValidatorConfig['dtd'] {
  const include = given.get('Include');
  if (include === 'DISABLE') return 'unread';
  if (include === 'IGNORE') return 'optional';
  if (include !== undefined || validation !== OFF) return 'required';
  return given.get('BuildStandalone') === 'ENABLE' ? 'optional' : 'unread';
}

function readPairs(caller: string, text: string): Map<string, string> {
  const fail = (problem: string) => parseFailure(caller, `dtd_validator_config ${problem}`);
  const given = new Map<string, string>();
  const words = text.match(/=|[^\s=]+/g) ?? [];
  for (let index = 0; index < words.length; index += 3) {
    const [written, sign, value] = words.slice(index, index + 3);
    const option = OPTIONS.get(written.toLowerCase());
    if (option === undefined) throw fail(`has the unknown option "${written}"`);
    const { name, values } = option;
    if (sign !== '=' || value === undefined) throw fail(`must give ${name} a value, as in ${name}=VALUE`);
    if (!fits(value, values)) {
      const wanted = typeof values === 'number' ? `${values} to ${MAX_MESSAGES}` : `one of ${values.join(', ')}`;
      throw fail(`has ${name}=${value}, but ${name} takes ${wanted}`);
    }
    given.set(name, value);
  }
  return given;
}

function fits(value: string, values: readonly string[] | number): boolean {
  if (typeof values !== 'number') return values.includes(value);
  return /^\d+$/.test(value) && Number(value) >= values && Number(value) <= MAX_MESSAGES;
}
