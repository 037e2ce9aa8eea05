import { OFF } from '../../options/validator-config.js';
import { isSpace } from '../../source/characters.js';
import type { Place, Reporter } from '../../source/reporter.js';
import { ownCopy } from '../../tree/own-copy.js';
import type { Effort, Progress } from '../model/content-model.js';
import type { AttributeType, Dtd, ElementType } from '../model/dtd.js';
import type { Input } from '../syntax/input.js';
import { valueFault } from './attribute-format.js';

/** Bounds the time and memory that one document's content models take. */
const MAX_MODEL_STEPS = 10_000_000;

interface OpenElement {
  readonly name: string;
  /** `null` if it is undeclared, or once its content has been reported, so that one fault gives one warning. */
  type: ElementType | null;
  progress: Progress | null;
}

/** A validator for the content at the cursor, or `null` if no check is on or there is no whole DTD to go by. */
export function createValidator(document: Input, dtd: Dtd): Validator | null {
  if (document.reporter.job.options.config.validation === OFF || dtd.unread !== null) return null;
  if (dtd.root !== null) return new Validator(dtd);
  document.failCheck('Validation', 'the document has no DOCTYPE to be valid against');
  return null;
}

/** Checks the validity constraints on elements and attributes as the parser meets them. */
export class Validator {
  private readonly dtd: Dtd;
  private readonly open: OpenElement[] = [];
  private readonly effort: Effort = { steps: 0 };
  private readonly ids = new Set<string>();
  /** The first use of each ID that has not been seen yet. */
  private readonly references = new Map<string, Place>();

  constructor(dtd: Dtd) {
    this.dtd = dtd;
  }

  startElement(name: string, type: ElementType | null, input: Input, start: number): void {
    const content = type?.content ?? null;
    if (content === null) input.failCheck('Fsa', `the element <${name}> is not declared`, start);
    if (this.open.length > 0) this.child(name, input, start);
    else if (name !== this.dtd.root) input.failCheck('Fsa', `the top element must be <${this.dtd.root}>`, start);
    const followsModel = content?.kind === 'children' && input.reporter.heeds('Fsa');
    this.open.push({ name, type, progress: followsModel ? content.model.start(this.effort) : null });
    if (this.effort.steps > MAX_MODEL_STEPS) {
      throw input.refusal(`the content models are too large or ambiguous to check in ${MAX_MODEL_STEPS} steps`, start);
    }
  }

  endElement(input: Input, start: number): void {
    const { progress } = this.innermost;
    if (progress !== null && !progress.isComplete) this.misfit('end', input, start);
    this.open.pop();
  }

  /** Literal text, which element content may hold if it is white space. */
  text(input: Input, start: number, end: number): void {
    const { name, type } = this.innermost;
    if (type?.content?.kind !== 'children') {
      this.otherContent(input, start);
      return;
    }
    let index = start;
    while (index < end && isSpace(input.text.charCodeAt(index))) index++;
    if (index < end) this.characterData(input, index);
    else if (type.declaredOutside) this.notStandalone(`the white space in <${name}>`, input, start);
  }

  /** Text, a character reference or a CDATA section. */
  characterData(input: Input, start: number): void {
    const kind = this.innermost.type?.content?.kind;
    if (kind === 'EMPTY' || kind === 'children') this.misfit('hold text', input, start);
  }

  /** A comment, instruction or entity reference. */
  otherContent(input: Input, start: number): void {
    if (this.innermost.type?.content?.kind === 'EMPTY') this.misfit('hold anything', input, start);
  }

  attribute(
    name: string,
    declared: AttributeType | null,
    value: string,
    wasCollapsed: boolean,
    input: Input,
    start: number,
  ): void {
    if (declared === null) {
      input.failCheck('AttrUnknown', `${this.describe(name)} is not declared`, start);
      return;
    }
    if (wasCollapsed && declared.declaredOutside) this.notStandalone(`normalizing ${name}`, input, start);
    const fault = input.reporter.heeds('AttrMisformat') ? valueFault(declared, value) : null;
    if (fault !== null) input.failCheck('AttrMisformat', `${this.describe(name)} ${fault}`, start);
    this.checkMeaning(declared, value, input, start);
  }

  /** A required or defaulted attribute that the tag leaves out. */
  absentAttribute(declared: AttributeType, input: Input, start: number): void {
    if (declared.value === null) {
      input.failCheck('AttrMissing', `${this.describe(declared.name)} is required`, start);
      return;
    }
    if (declared.declaredOutside) this.notStandalone(`the default of ${declared.name}`, input, start);
    this.checkMeaning(declared, declared.value, input, start);
  }

  finish(reporter: Reporter): void {
    for (const [id, place] of this.references) {
      reporter.failCheck('IdrefIntegrity', `no element has the ID "${id}"`, place);
    }
  }

  private get innermost(): OpenElement {
    return this.open[this.open.length - 1];
  }

  private describe(attribute: string): string {
    return `the attribute ${attribute} of <${this.innermost.name}>`;
  }

  private child(name: string, input: Input, start: number): void {
    const parent = this.innermost;
    const content = parent.type?.content ?? null;
    if (content === null || content.kind === 'ANY' || (content.kind === 'mixed' && content.names.has(name))) return;
    if (content.kind === 'children') {
      if (parent.progress === null) return;
      const next = content.model.advance(parent.progress, name, this.effort);
      if (next !== null) {
        parent.progress = next;
        return;
      }
    }
    this.misfit(`hold <${name}>`, input, start);
  }

  private misfit(action: string, input: Input, start: number): void {
    const element = this.innermost;
    const content = element.type?.content;
    let reason = content?.kind === 'EMPTY' ? ': it is declared EMPTY' : '';
    if (content?.kind === 'children' && element.progress !== null) {
      reason = ` here: expected ${content.model.describe(element.progress)}`;
    }
    element.type = null;
    element.progress = null;
    input.failCheck('Fsa', `<${element.name}> may not ${action}${reason}`, start);
  }

  /** Checks what the names in a value refer to. */
  private checkMeaning({ type }: AttributeType, value: string, input: Input, start: number): void {
    if (type === 'ID') {
      if (this.ids.has(value)) input.failCheck('IdDuplicates', `the ID "${value}" is used twice`, start);
      this.ids.add(ownCopy(value));
      this.references.delete(value);
    } else if (type === 'IDREF' || type === 'IDREFS') {
      for (const id of value.split(' ')) {
        if (this.ids.has(id) || this.references.has(id)) continue;
        this.references.set(ownCopy(id), input.reporter.lasting(input.place(start)));
      }
    } else if (type === 'ENTITY' || type === 'ENTITIES') {
      for (const name of value.split(' ')) {
        if (this.dtd.generalEntities.get(name)?.notation) continue;
        input.failCheck('VcData', `"${name}" is not the name of an unparsed entity`, start);
      }
    }
  }

  /** §2.9 */
  private notStandalone(subject: string, input: Input, start: number): void {
    if (!this.dtd.standalone) return;
    input.failCheck('VcData', `the document claims to be standalone, but ${subject} needs external markup`, start);
  }
}
