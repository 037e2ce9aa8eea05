import { isQualified, nameEnd } from '../source/characters.js';
import { declarationFault } from '../tree/namespaces.js';
import { ELEMENT } from '../tree/tree.js';
import type { Input } from '../xml/syntax/input.js';
import type { TagName } from '../xml/syntax/names.js';
import { type Prefixed, Tags } from '../xml/tags.js';
import { readValue } from './references.js';
import type { LooseAttribute, TagScan } from './scan-tag.js';

/** The prefixes that feeds use without declaring them. */
const CUSTOMARY_PREFIXES: Readonly<Record<string, string>> = {
  atom: 'http://www.w3.org/2005/Atom',
  content: 'http://purl.org/rss/1.0/modules/content/',
  dc: 'http://purl.org/dc/elements/1.1/',
  dcterms: 'http://purl.org/dc/terms/',
  itunes: 'http://www.itunes.com/dtds/podcast-1.0.dtd',
  media: 'http://search.yahoo.com/mrss/',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  xlink: 'http://www.w3.org/1999/xlink',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
};

/** Adds tags that may be malformed, unmatched or short of declarations. */
export class MendedTags extends Tags {
  /** The depths of the open elements by their names in lower case, so that a stray end tag costs no search. */
  private readonly depths = new Map<string, number[]>();

  addStartTag(scan: TagScan, input: Input): void {
    const start = input.position;
    const name = this.names.named(legalName(scan.name, true, input, start), input);
    for (const { problem, index } of scan.faults) input.warn(problem, index);
    this.begin(name, input, start);
    const key = name.qname.toLowerCase();
    if (this.depths.get(key)?.push(this.builder.depth) === undefined) this.depths.set(key, [this.builder.depth]);
    for (const attribute of scan.attributes) this.addLoose(attribute, name, input);
    if (name.type !== null) this.completeAttributes(name.type, input, start);
    this.ensureDeclared(name, input, start);
    for (const attribute of this.prefixed) this.ensureDeclared(attribute.name, input, attribute.start);
    this.resolveNames(name, input, start);
    if (scan.isEmpty) this.close(input, start);
    input.position = scan.at;
  }

  /** Reads the end tag at the cursor, which reaches to `end`. */
  addEndTag(input: Input, end: number): void {
    const { text, position: start } = input;
    const nameStart = start + '</'.length + Math.max(text.slice(start + '</'.length, end).search(/\S/), 0);
    const written = text.slice(nameStart, nameEnd(text, nameStart));
    const name = written.includes(':') ? legalName(written, true, null, start) : written;
    const depth = this.depths.get(name.toLowerCase())?.at(-1) ?? 0;
    if (depth <= input.depth) {
      input.warn(`the end tag </${written}> has no start tag; it is dropped`);
    } else {
      const unended: number[] = [];
      while (this.builder.depth > depth) {
        unended.push(this.builder.current);
        this.closeUnended(input);
      }
      for (const element of unended.reverse()) if (element > this.state.lastFixed) this.endAtSibling(element);
      const isExact =
        nameStart === start + '</'.length && /^[ \t\n\r]*>$/.test(text.slice(nameStart + written.length, end));
      if (!isExact || name !== this.innermostName) {
        input.warn(`the end tag of <${this.innermostName}> is misspelt; it is read as </${this.innermostName}>`);
      }
      this.close(input, start);
    }
    input.position = end;
  }

  closeUnended(input: Input): void {
    input.warn(`<${this.innermostName}> has had no end tag; one is assumed`);
    this.close(input, input.position);
  }

  protected override close(input: Input, start: number): void {
    const key = this.innermostName.toLowerCase();
    const depths = this.depths.get(key) as number[];
    depths.pop();
    if (depths.length === 0) this.depths.delete(key);
    super.close(input, start);
  }

  protected override repeatedUnderPrefix({ name, node, start }: Prefixed, input: Input): void {
    let plain = this.names.named(name.qname.replace(':', '_'), input);
    while (plain.lastTag === this.count) plain = this.names.named(`${plain.qname}_`, input);
    plain.lastTag = this.count;
    input.warn(`the attribute ${name.qname} is repeated under another prefix; it is named ${plain.qname}`, start);
    this.builder.rename(node, this.names.plain(plain));
  }

  /** An `<item>` that was never ended was meant to end at the next `<item>`, which can only be known by now. */
  private endAtSibling(element: number): void {
    const { kind, name, parent, end } = this.builder.columns;
    const stop = end[element];
    let child = element + 1;
    while (child < stop && !(kind[child] === ELEMENT && name[child] === name[element])) child = end[child];
    end[element] = child;
    for (; child < stop; child = end[child]) parent[child] = parent[element];
  }

  private addLoose(
    { name: written, start, valueStart, valueEnd }: LooseAttribute,
    element: TagName,
    input: Input,
  ): void {
    const name = this.names.named(legalName(written, false, input, start), input);
    if (name.lastTag === this.count) {
      input.warn(`the attribute ${name.qname} is repeated; the first one is kept`, start);
      return;
    }
    const literal = input.text.slice(valueStart, valueEnd);
    const value = /[&<\t\n\r]/.test(literal) ? readValue(this.state, input.excerpt(valueStart, valueEnd)) : literal;
    const fault = name.declares === null ? null : declarationFault(name.declares, value);
    if (fault !== null) {
      input.warn(`${fault}; the declaration is dropped`, start);
      return;
    }
    name.lastTag = this.count;
    this.addAttribute(name, element.type?.attributes.get(name.qname) ?? null, value, input, start);
  }

  /** Declares a name's prefix on the element at hand, if nothing else does. */
  private ensureDeclared({ prefix, binding, qname }: TagName, input: Input, start: number): void {
    if (prefix === '' || binding.uri !== '') return;
    const customary = Object.hasOwn(CUSTOMARY_PREFIXES, prefix) ? CUSTOMARY_PREFIXES[prefix] : prefix;
    const meant = binding.latest || input.reporter.job.settings.namespaces.get(prefix) || customary;
    const uri = declarationFault(prefix, meant) === null ? meant : prefix;
    input.warn(`the prefix of "${qname}" is not declared; xmlns:${prefix}="${uri}" is added`, start);
    this.addValue(this.names.named(`xmlns:${prefix}`, input), null, uri, input, start);
  }
}

/** A name whose colons break the rules of namespaces gets "_" for each. With an input, that is reported. */
function legalName(name: string, isElement: boolean, input: Input | null, start: number): string {
  if (isQualified(name) && !(isElement && name.startsWith('xmlns:'))) return name;
  const mended = name.replaceAll(':', '_');
  input?.warn(`the name "${name}" breaks the rules of namespaces; it is read as "${mended}"`, start);
  return mended;
}
