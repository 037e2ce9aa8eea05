// What HTML says about where its elements end. Every trait is a bit.

/** Has no content and no end tag. */
export const VOID = 1;
/** Its content is text, whatever it looks like. */
export const RAW_TEXT = 2;
/** May leave out its end tag. */
export const OPTIONAL_END = 4;
/** Its end tag also ends the inline elements left open in it. */
export const BLOCK = 8;
/** May stand in `head`; anything else ends it. */
export const IN_HEAD = 16;
export const FOREIGN = 32;
/** Holds HTML inside SVG or MathML. */
export const BACK_TO_HTML = 64;
// Fences: a tag inside one does not end an element outside it.
export const TABLE_FENCE = 128;
export const PARAGRAPH_FENCE = 256;
export const LIST_FENCE = 512;
export const CHOICE_FENCE = 1024;

/** A start tag's effect on open elements: it ends the outermost of `names` inside the nearest `fence`. */
export interface ImpliedEnd {
  readonly names: readonly string[];
  readonly fence: number;
}

export interface ElementRules {
  traits: number;
  readonly ends: ImpliedEnd[];
  /** For an element that may leave out its start tag, what its end tag ends even so. */
  endsWithoutStart: ImpliedEnd | null;
}

const ENDS_PARAGRAPH =
  'address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p plaintext pre search section summary table ul xmp';

/** The rules by element name. Any other element is inline and needs both its tags. */
export const ELEMENTS: ReadonlyMap<string, Readonly<ElementRules>> = /* @__PURE__ */ listElements();

function listElements(): Map<string, ElementRules> {
  const elements = new Map<string, ElementRules>();
  const rulesOf = (names: string) =>
    names.split(' ').map((name) => {
      const rules = elements.get(name) ?? { traits: 0, ends: [], endsWithoutStart: null };
      elements.set(name, rules);
      return rules;
    });
  const give = (trait: number, names: string) => {
    for (const rules of rulesOf(names)) rules.traits |= trait;
  };
  const ending = (starts: string, names: string, fence: number) => {
    for (const rules of rulesOf(starts)) rules.ends.push({ names: names.split(' '), fence });
  };
  const omissible = (name: string, names: string) => {
    for (const rules of rulesOf(name)) rules.endsWithoutStart = { names: names.split(' '), fence: TABLE_FENCE };
  };
  const tableParts = 'caption colgroup thead tbody tfoot tr td th';
  const optional = `html head body p li dt dd option optgroup rb rt rtc rp ${tableParts}`;
  const embedding = 'applet button map marquee object select template';

  give(VOID, 'area base basefont bgsound br col embed frame hr img input isindex keygen link meta param');
  give(VOID, 'source track wbr');
  give(RAW_TEXT, 'iframe noembed noframes plaintext script style textarea title xmp');
  give(OPTIONAL_END, optional);
  give(BLOCK, `${ENDS_PARAGRAPH} ${optional} ${embedding} foreignobject frameset legend math noscript svg`);
  give(IN_HEAD, 'base basefont bgsound isindex link meta noframes noscript object script style template title');
  give(FOREIGN, 'math svg');
  give(BACK_TO_HTML | PARAGRAPH_FENCE | LIST_FENCE, 'annotation-xml desc foreignobject mtext');
  give(TABLE_FENCE, 'table template');
  give(PARAGRAPH_FENCE | LIST_FENCE, `${embedding} caption table td th`);
  give(LIST_FENCE, 'dir dl menu ol ul');
  give(CHOICE_FENCE, 'datalist ruby select table template');

  ending('li', 'li', LIST_FENCE);
  ending('dt dd', 'dt dd', LIST_FENCE);
  ending(ENDS_PARAGRAPH, 'p', PARAGRAPH_FENCE);
  ending('option', 'option', CHOICE_FENCE);
  ending('optgroup hr', 'option optgroup', CHOICE_FENCE);
  ending('rt rp', 'rb rt rp', CHOICE_FENCE);
  ending('rb rtc', 'rb rt rp rtc', CHOICE_FENCE);
  ending('col', 'caption', TABLE_FENCE);
  ending('td th', 'caption colgroup td th', TABLE_FENCE);
  ending('tr', 'caption colgroup tr td th', TABLE_FENCE);
  ending('caption colgroup thead tbody tfoot', tableParts, TABLE_FENCE);
  ending('body frameset', 'head', TABLE_FENCE);

  omissible('html', 'head body p');
  omissible('head', 'head');
  omissible('body', 'p');
  omissible('tbody', 'tr');
  omissible('colgroup', 'colgroup');
  return elements;
}
