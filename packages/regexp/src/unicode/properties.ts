// PCRE2 ignores case, spaces, hyphens and underscores in the name of a property. RegExp takes only the exact spelling,
// and has no list of those it knows.

export const WORD = '[\\p{L}\\p{N}_]';
export const SPACE = '[\\p{Z}\\t-\\r\\x85\\u180e]';

/** PCRE's own names, and those that RegExp spells otherwise. */
const SPECIAL: Record<string, string> = {
  any: '[^]',
  'l&': '\\p{LC}',
  lc: '\\p{LC}',
  xan: '[\\p{L}\\p{N}]',
  xps: SPACE,
  xsp: SPACE,
  xuc: '[$@`\\xa0-\\ud7ff\\ue000-\\u{10ffff}]',
  xwd: WORD,
};
/** RegExp has no name for the script of characters without one. */
const NO_SCRIPT = '[\\p{Cn}\\p{Co}\\p{Cs}]';

const BINARY = `ASCII ASCII_Hex_Digit AHex Alphabetic Alpha Bidi_Control Bidi_C Bidi_Mirrored Bidi_M Case_Ignorable CI Cased
Changes_When_Casefolded CWCF Changes_When_Casemapped CWCM Changes_When_Lowercased CWL Changes_When_Titlecased CWT
Changes_When_Uppercased CWU Dash Default_Ignorable_Code_Point DI Deprecated Dep Diacritic Dia Emoji Emoji_Component EComp
Emoji_Modifier EMod Emoji_Modifier_Base EBase Emoji_Presentation EPres Extended_Pictographic ExtPict Extender Ext
Grapheme_Base Gr_Base Grapheme_Extend Gr_Ext Hex_Digit Hex IDS_Binary_Operator IDSB IDS_Trinary_Operator IDST ID_Continue
IDC ID_Start IDS Ideographic Ideo Join_Control Join_C Logical_Order_Exception LOE Lowercase Lower Math
Noncharacter_Code_Point NChar Pattern_Syntax Pat_Syn Pattern_White_Space Pat_WS Quotation_Mark QMark Radical
Regional_Indicator RI Sentence_Terminal STerm Soft_Dotted SD Terminal_Punctuation Term Unified_Ideograph UIdeo Uppercase
Upper Variation_Selector VS White_Space WSpace space XID_Continue XIDC XID_Start XIDS`;

const CATEGORY = /^(?:c[cfnos]?|l[lmotu]?|m[cen]?|n[dlo]?|p[cdefios]?|s[ckmo]?|z[lps]?)$/;
const SCRIPT = /^(?:(?:sc|script|(scx|scriptextensions))[:=])?([a-z]{2,24})$/;

/** By loose name. Bounded, since only names that exist enter. */
let known: Map<string, string> | undefined;

/** What `RegExp` calls PCRE's `\p{name}`, if the host has it. A bare script is not its extensions, as in PCRE 7.9. */
export function propertyExpression(name: string): string | undefined {
  known ??= new Map([
    ...Object.entries(SPECIAL),
    ...BINARY.split(/\s/).map((each) => [loose(each), `\\p{${each}}`] as const),
  ]);
  const key = loose(name);
  const expression = known.get(key) ?? (CATEGORY.test(key) ? `\\p{${capitalized(key)}}` : scriptExpression(key));
  if (expression) known.set(key, expression);
  return expression;
}

function scriptExpression(key: string): string | undefined {
  const [, extensions, script] = SCRIPT.exec(key) ?? [];
  if (!script) return undefined;
  if (script === 'unknown' || script === 'zzzz') return NO_SCRIPT;
  for (const spelling of spellingsOf(script)) {
    const expression = `\\p{${extensions ? 'scx' : 'sc'}=${spelling}}`;
    if (isValid(expression)) return expression;
  }
  return undefined;
}

/** The name of a script is up to three capitalized words. */
function* spellingsOf(letters: string): Generator<string> {
  yield letters === 'signwriting' ? 'SignWriting' : capitalized(letters);
  const join = (...words: string[]) => words.map(capitalized).join('_');
  for (let cut = 2; cut < letters.length; cut++) yield join(letters.slice(0, cut), letters.slice(cut));
  for (let first = 2; first < letters.length; first++) {
    for (let second = first + 2; second < letters.length; second++) {
      yield join(letters.slice(0, first), letters.slice(first, second), letters.slice(second));
    }
  }
}

function isValid(expression: string): boolean {
  try {
    return new RegExp(expression, 'u').unicode;
  } catch (error) {
    if ((error as Error).name === 'SyntaxError') return false;
    throw error;
  }
}

function loose(name: string): string {
  return name.replace(/[\t-\r _-]/g, '').replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}
