import {
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes as Dom,
  html,
  InsertionMode,
  Parser,
  type Token,
} from 'parse5';

type Stack = Parser<DefaultTreeAdapterMap>['openElements'];

/**
 * parse5 with the present rules for `select` (HTML §13.2.6.4.7). It still has the insertion modes that dropped all
 * tags but `option` and `optgroup` there; browsers now keep them, and treat a `select` as the edge of a scope.
 */
export class SelectParser extends Parser<DefaultTreeAdapterMap> {
  /** The insertion mode in which the latest `select` began, and which goes on inside it. */
  private modeAtSelect: InsertionMode | null = null;

  override _insertElement(token: Token.TagToken, namespace: html.NS): void {
    super._insertElement(token, namespace);
    if (token.tagID !== html.TAG_ID.SELECT || namespace !== html.NS.HTML) return;
    if (this.modeAtSelect === null) endScopesAtSelect(this.openElements);
    this.modeAtSelect = this.insertionMode;
  }

  override _startTagOutsideForeignContent(token: Token.TagToken): void {
    if (this.modeAtSelect !== null && this.endsInSelect(token)) return;
    super._startTagOutsideForeignContent(token);
    const mode = this.insertionMode;
    if (mode === InsertionMode.IN_SELECT || mode === InsertionMode.IN_SELECT_IN_TABLE) {
      this.insertionMode = this.modeAtSelect as InsertionMode;
    }
  }

  override _endTagOutsideForeignContent(token: Token.TagToken): void {
    const { SELECT } = html.TAG_ID;
    if (token.tagID === SELECT && this.isInSelect()) this.openElements.popUntilTagNamePopped(SELECT);
    else super._endTagOutsideForeignContent(token);
  }

  private isInSelect(): boolean {
    return this.modeAtSelect !== null && this.openElements.hasInScope(html.TAG_ID.SELECT);
  }

  /** Ends what a start tag ends inside a `select`. Whether that is all that the tag does. */
  private endsInSelect(token: Token.TagToken): boolean {
    const { HR, INPUT, OPTGROUP, OPTION, P, SELECT } = html.TAG_ID;
    const { tagID } = token;
    const matters = tagID === OPTION || tagID === OPTGROUP || tagID === HR || tagID === INPUT || tagID === SELECT;
    if (!matters || !this.isInSelect()) return false;
    const stack = this.openElements;
    if (tagID === HR && stack.hasInButtonScope(P)) this._closePElement();
    if (tagID === OPTION) stack.generateImpliedEndTagsWithExclusion(OPTGROUP);
    else if (tagID === OPTGROUP || tagID === HR) stack.generateImpliedEndTags();
    else if (tagID === SELECT || !this.isHiddenInTable(token)) stack.popUntilTagNamePopped(SELECT);
    return tagID === SELECT;
  }

  /** A table has its own rule for such an `input`. */
  private isHiddenInTable({ attrs }: Token.TagToken): boolean {
    const inTable = [InsertionMode.IN_TABLE, InsertionMode.IN_TABLE_BODY, InsertionMode.IN_ROW];
    return (
      inTable.includes(this.insertionMode) &&
      attrs.some(({ name, value }) => name === 'type' && /^hidden$/i.test(value))
    );
  }
}

/** parse5 does not export the stack's class, so this changes the one object. */
function endScopesAtSelect(stack: Stack): void {
  const { SELECT } = html.TAG_ID;
  const original: Stack = Object.getPrototypeOf(stack);
  const isInside = (slot: number) => slot >= stack.indexOfTopmost(SELECT);
  for (const method of ['hasInListItemScope', 'hasInButtonScope'] as const) {
    stack[method] = (tag) => original[method].call(stack, tag) && isInside(stack.indexOfTopmost(tag));
  }
  // biome-ignore lint/complexity/useLiteralKeys: the method is private
  const slotOf = (element: Dom.Element): number => stack['_indexOf'](element);
  stack.hasInScope = (tag, element) =>
    original.hasInScope.call(stack, tag, element) && isInside(element ? slotOf(element) : stack.indexOfTopmost(tag));
  stack.hasNumberedHeaderInScope = () =>
    original.hasNumberedHeaderInScope.call(stack) && isInside(stack.indexOfTopmostOf([...html.NUMBERED_HEADERS]));
  // The only list that holds `select` is that of the elements which decide the insertion mode.
  stack.indexOfTopmostOf = (tags) =>
    original.indexOfTopmostOf.call(
      stack,
      tags.filter((tag) => tag !== SELECT),
    );
}
