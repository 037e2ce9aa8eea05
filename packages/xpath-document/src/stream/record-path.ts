import { unknownPrefix } from '../errors/xpath.js';
import type { XPathSettings } from '../options/xpath-options.js';
import type { Namespaces } from '../tree/namespaces.js';
import { ELEMENT, type Name } from '../tree/tree.js';
import { acceptsName } from '../xpath/steps/tree-index.js';
import type { BorrowedPrefix, NodeTest } from '../xpath/syntax/expr.js';
import { Names } from '../xpath/syntax/names.js';
import { Tokens } from '../xpath/syntax/tokens.js';

/** What an element must be for the path to go on, and how it does. */
export interface RecordStep {
  readonly test: NodeTest;
  readonly isAtAnyDepth: boolean;
  /** `null` if the element is a record. */
  readonly next: RecordStep | null;
}

const NO_STEPS: readonly RecordStep[] = [];

/** A union of paths with child and descendant steps, matched from the top as start tags come. */
export class RecordPath {
  /** The steps that the top element may take. */
  readonly start: readonly RecordStep[];
  /** The prefixes that are left to the document to declare, until it has. */
  private readonly unresolved: Set<BorrowedPrefix>;
  /** What made the last record one. Most are followed by their like. */
  private lastSteps: readonly RecordStep[] | null = null;
  private lastName: Name | null = null;

  constructor(source: string, settings: XPathSettings) {
    const tokens = new Tokens(source);
    const names = new Names(settings);
    names.readDeclarations(tokens);
    const start = [readPath(tokens, names)];
    while (tokens.take('|')) start.push(readPath(tokens, names));
    if (tokens.peek().type !== 'end') tokens.fail('"/" or "|" (a record path has no predicates or operators)');
    this.start = start;
    this.unresolved = new Set(names.borrowed);
  }

  /** The steps that an element's children may take, given those that it may. `null` if it is a record. */
  advance(steps: readonly RecordStep[], name: Name, scope: Namespaces): readonly RecordStep[] | null {
    if (steps === this.lastSteps && name === this.lastName) return null;
    let open = NO_STEPS;
    for (const step of steps) {
      if (this.accepts(step.test, name, scope)) {
        if (step.next === null) {
          this.lastSteps = step.test.borrowed === undefined ? steps : null;
          this.lastName = name;
          return null;
        }
        open = including(open, step.next);
      }
      if (step.isAtAnyDepth) open = including(open, step);
    }
    return open;
  }

  /** A misspelt prefix must not pass for a document without records. */
  assertDeclared(scope: Namespaces): void {
    for (const borrowed of this.unresolved) {
      if (scope.binding(borrowed.prefix).latest === '') throw unknownPrefix(borrowed, borrowed.prefix, []);
    }
  }

  private accepts(test: NodeTest, name: Name, scope: Namespaces): boolean {
    const { borrowed, local } = test;
    if (borrowed === undefined) return acceptsName(test, name);
    const { uri, latest } = scope.binding(borrowed.prefix);
    if (latest === '') return false;
    this.unresolved.delete(borrowed);
    return (local ?? name.local) === name.local && (name.prefix === borrowed.prefix || name.uri === (uri || latest));
  }
}

function including(steps: readonly RecordStep[], step: RecordStep): readonly RecordStep[] {
  return steps.includes(step) ? steps : [...steps, step];
}

function readPath(tokens: Tokens, names: Names): RecordStep {
  const steps: Omit<RecordStep, 'next'>[] = [];
  if (tokens.peek(1).text.startsWith('/')) tokens.take('.');
  do {
    let isAtAnyDepth = !tokens.take('/') && tokens.take('//');
    if (tokens.peek(1).text === '::') {
      if (tokens.take('descendant')) isAtAnyDepth = true;
      else if (!tokens.take('child')) tokens.fail('child:: or descendant:: (a record path has no other axes)');
      tokens.next();
    }
    if (tokens.peek().type !== 'name' || tokens.peek(1).text === '(') tokens.fail('the name of an element, or "*"');
    steps.push({ test: names.nameTest(tokens.next(), ELEMENT), isAtAnyDepth });
  } while (tokens.peek().text.startsWith('/'));
  return steps.reduceRight<RecordStep | null>((next, step) => ({ ...step, next }), null) as RecordStep;
}
