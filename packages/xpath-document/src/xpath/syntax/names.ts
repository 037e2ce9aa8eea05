import type { XPathSettings } from '../../options/xpath-options.js';
import { XML_NAMESPACE } from '../../tree/namespaces.js';
import type { BorrowedPrefix, NodeTest } from './expr.js';
import type { Token, Tokens } from './tokens.js';

/** What the names in one expression mean. */
export class Names {
  readonly borrowed: BorrowedPrefix[] = [];
  private readonly settings: XPathSettings;
  private readonly declared = new Map<string, string>();

  constructor(settings: XPathSettings) {
    this.settings = settings;
  }

  /** Reads Virtuoso's leading `[xmlns:p="…"]` brackets. Their other options are accepted and change nothing here. */
  readDeclarations(tokens: Tokens): void {
    while (tokens.take('[')) {
      do this.readDeclaration(tokens);
      while (!tokens.take(']'));
    }
  }

  nameTest(token: Token, kind: number): NodeTest {
    const [written, prefix] = token.text.split(':').reverse();
    const local = written === '*' ? undefined : written;
    if (prefix === '*') return { kind, local, namespaced: true };
    if (prefix !== undefined) return { kind, local, ...this.namespaceOf(token, prefix) };
    if (local === undefined || this.settings.names === 'any') return { kind, local };
    return this.settings.names === 'strict' ? { kind, local, uri: '' } : { kind, local, unprefixed: true };
  }

  protected readDeclaration(tokens: Tokens): void {
    if (tokens.take('__quiet')) return;
    const { text } = tokens.peek();
    if (text !== '__enc' && !/^xmlns(:[^*]|$)/.test(text)) tokens.fail('a declaration such as xmlns:p="…"');
    tokens.next();
    if (text !== '__enc') tokens.expect('=');
    const value = tokens.literal();
    if (text.startsWith('xmlns:')) this.declared.set(text.slice('xmlns:'.length), value);
  }

  private namespaceOf({ source, offset }: Token, prefix: string): Pick<NodeTest, 'uri' | 'borrowed'> {
    const uri = prefix === 'xml' ? XML_NAMESPACE : (this.declared.get(prefix) ?? this.settings.namespaces.get(prefix));
    if (uri !== undefined) return { uri };
    const borrowed = { source, offset, prefix };
    this.borrowed.push(borrowed);
    return { borrowed };
  }
}
