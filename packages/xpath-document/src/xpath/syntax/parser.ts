import { nestedTooDeeply, notNodesAt, syntaxError, unknownFunction, wrongArgumentCount } from '../../errors/xpath.js';
import { NAMESPACE } from '../../node/navigate.js';
import type { XPathSettings } from '../../options/xpath-options.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, TEXT } from '../../tree/tree.js';
import type { Comparison } from '../values/compare-atoms.js';
import {
  type Arithmetic,
  type AxisName,
  type BorrowedPrefix,
  contextNode,
  type Definition,
  type Expr,
  expression,
  type NodeTest,
  type Step,
  USES_DOCUMENT,
  USES_VARIABLES,
} from './expr.js';
import { Names } from './names.js';
import { type Token, Tokens } from './tokens.js';

/** Parsing, compiling and evaluating all recurse on an expression, and this leaves them most of the stack. */
export const MAX_NESTING = 256;

/** The binary operators, from the loosest to the tightest. */
const LEVELS = [['or'], ['and'], ['=', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', 'div', 'mod']];
const FIRST_ARITHMETIC_LEVEL = 4;

// biome-ignore format: a list of words
const AXES: readonly string[] = [
  'ancestor', 'ancestor-or-self', 'attribute', 'child', 'descendant', 'descendant-or-self', 'following',
  'following-sibling', 'namespace', 'parent', 'preceding', 'preceding-sibling', 'self',
] satisfies AxisName[];

const KIND_TESTS: Readonly<Record<string, NodeTest>> = {
  node: {},
  text: { kind: TEXT },
  comment: { kind: COMMENT },
  'processing-instruction': { kind: INSTRUCTION },
};

const ANY_DEPTH: Step = { axis: 'descendant-or-self', test: {}, predicates: [] };

export type FunctionFinder = (name: string) => Definition | undefined;

export interface Parsed {
  readonly expr: Expr;
  readonly borrowed: readonly BorrowedPrefix[];
}

export function parse(source: string, settings: XPathSettings, findFunction: FunctionFinder): Parsed {
  return new Parser(new Tokens(source), new Names(settings), findFunction).parse();
}

/** The grammar of XPath 1.0, by recursive descent. */
export class Parser {
  protected readonly tokens: Tokens;
  protected readonly findFunction: FunctionFinder;
  private readonly names: Names;
  private depth = 0;

  constructor(tokens: Tokens, names: Names, findFunction: FunctionFinder) {
    this.tokens = tokens;
    this.names = names;
    this.findFunction = findFunction;
  }

  parse(): Parsed {
    this.names.readDeclarations(this.tokens);
    const expr = this.nested();
    if (this.tokens.peek().type !== 'end') this.tokens.fail('an operator');
    return { expr, borrowed: this.names.borrowed };
  }

  /** Reads an expression one level deeper. */
  protected nested(loosest = 0): Expr {
    const start = this.tokens.peek();
    if (this.depth++ > MAX_NESTING) throw nestedTooDeeply(start, MAX_NESTING);
    const expr = this.binary(loosest);
    // A path stands two levels above the expression in its innermost predicate without nesting any deeper.
    if (expr.height > 2 * MAX_NESTING) throw nestedTooDeeply(start, MAX_NESTING);
    this.depth--;
    return expr;
  }

  /** Reads operators of this level and tighter ones. A run of one level is one expression, however long. */
  private binary(loosest: number): Expr {
    let left = this.unary();
    for (let level = this.operatorLevel(); level >= loosest; level = this.operatorLevel()) {
      const operators: string[] = [];
      const operands = [left];
      while (this.operatorLevel() === level) {
        operators.push(this.tokens.next().text);
        operands.push(this.binary(level + 1));
      }
      left = this.combine(level, operators, operands);
    }
    return left;
  }

  private operatorLevel(): number {
    return this.levelOf(this.tokens.peek().text);
  }

  /** -1 for what is no binary operator. */
  protected levelOf(operator: string): number {
    return LEVELS.findIndex((operators) => operators.includes(operator));
  }

  protected combine(level: number, operators: string[], operands: Expr[]): Expr {
    const [first] = operators;
    if (first === 'or' || first === 'and') return expression({ kind: first }, 'boolean', operands);
    if (level >= FIRST_ARITHMETIC_LEVEL) {
      return expression({ kind: 'arithmetic', operators: operators as Arithmetic[] }, 'number', operands);
    }
    return operands.reduce((left, right, index) =>
      expression({ kind: 'compare', operator: operators[index - 1] as Comparison }, 'boolean', [left, right]),
    );
  }

  protected unary(): Expr {
    let signs = 0;
    while (this.tokens.take('-')) signs++;
    let expr = this.union();
    for (; signs > 0; signs--) expr = expression({ kind: 'negate' }, 'number', [expr]);
    return expr;
  }

  protected union(): Expr {
    const start = this.tokens.peek();
    const first = this.path();
    if (this.tokens.peek().text !== '|') return first;
    const operands = [requireNodes(start, 'a union', first)];
    while (this.tokens.take('|')) operands.push(requireNodes(this.tokens.peek(), 'a union', this.path()));
    return expression({ kind: 'union' }, 'nodes', operands);
  }

  private path(): Expr {
    const start = this.tokens.peek();
    if (isSlash(start)) {
      const root = expression({ kind: 'root' }, 'nodes', [], USES_DOCUMENT);
      if (start.text === '//' || startsStep(this.tokens.peek(1))) return this.steps(root, []);
      this.tokens.next();
      return root;
    }
    if (startsStep(start) && !this.atCall()) return this.steps(contextNode(), [this.step()]);
    const filter = this.filter();
    return isSlash(this.tokens.peek()) ? this.steps(requireNodes(start, 'a step', filter), []) : filter;
  }

  protected steps(start: Expr, steps: Step[]): Expr {
    while (isSlash(this.tokens.peek())) {
      if (this.tokens.next().text === '//') steps.push(ANY_DEPTH);
      steps.push(this.step());
    }
    const moves = steps.filter((step) => step.axis !== 'self' || step.test.kind || step.predicates.length > 0);
    if (moves.length === 0 && start.kind === 'context') return start;
    return expression({ kind: 'path', steps: moves.length === 0 ? steps : moves }, 'nodes', [start]);
  }

  protected step(): Step {
    if (this.tokens.take('.')) return { axis: 'self', test: {}, predicates: [] };
    if (this.tokens.take('..')) return { axis: 'parent', test: {}, predicates: [] };
    const axis = this.axis();
    return { axis, test: this.nodeTest(axis), predicates: this.predicates() };
  }

  private axis(): AxisName {
    if (this.tokens.take('@')) return 'attribute';
    if (this.tokens.peek(1).text !== '::') return 'child';
    if (!AXES.includes(this.tokens.peek().text)) this.tokens.fail('the name of an axis');
    const axis = this.tokens.next().text as AxisName;
    this.tokens.next();
    return axis;
  }

  private nodeTest(axis: AxisName): NodeTest {
    if (this.tokens.peek().type !== 'name') this.tokens.fail('a name or a node test');
    if (this.atCall()) throw syntaxError(this.tokens.peek(), 'in XPath 1.0 a function call cannot be a step');
    const token = this.tokens.next();
    if (!Object.hasOwn(KIND_TESTS, token.text) || !this.tokens.take('(')) {
      return this.names.nameTest(token, axis === 'attribute' ? ATTRIBUTE : axis === 'namespace' ? NAMESPACE : ELEMENT);
    }
    const test = KIND_TESTS[token.text];
    const local =
      test.kind === INSTRUCTION && this.tokens.peek().type === 'literal' ? this.tokens.literal() : undefined;
    this.tokens.expect(')');
    return { ...test, local };
  }

  protected predicates(): Expr[] {
    const predicates: Expr[] = [];
    while (this.tokens.take('[')) {
      predicates.push(this.nested());
      this.tokens.expect(']');
    }
    return predicates;
  }

  private filter(): Expr {
    const start = this.tokens.peek();
    const primary = this.primary();
    if (this.tokens.peek().text !== '[') return primary;
    requireNodes(start, 'a predicate', primary);
    return expression({ kind: 'filter', predicates: this.predicates() }, primary.type, [primary]);
  }

  protected primary(): Expr {
    const { type, text } = this.tokens.peek();
    if (type === 'literal') return expression({ kind: 'literal', value: this.tokens.literal() }, 'string');
    if (type === 'name') return this.call();
    if (type !== 'number' && type !== 'variable' && text !== '(') this.tokens.fail('an expression');
    this.tokens.next();
    if (type === 'number') return expression({ kind: 'literal', value: Number(text) }, 'number');
    if (type === 'variable') return expression({ kind: 'variable', name: text.slice(1) }, 'any', [], USES_VARIABLES);
    const inner = this.nested();
    this.tokens.expect(')');
    return inner;
  }

  private atCall(): boolean {
    const { type, text } = this.tokens.peek();
    return type === 'name' && this.tokens.peek(1).text === '(' && !Object.hasOwn(KIND_TESTS, text);
  }

  private call(): Expr {
    const token = this.tokens.next();
    const args: Expr[] = [];
    this.tokens.expect('(');
    if (!this.tokens.take(')')) {
      do args.push(this.nested());
      while (this.tokens.take(','));
      this.tokens.expect(')');
    }
    return this.callOf(token, args, this.findFunction(token.text));
  }

  protected callOf(token: Token, args: Expr[], definition: Definition | undefined): Expr {
    const { text: name } = token;
    if (definition === undefined) throw unknownFunction(token, name);
    const { min, max } = definition;
    definition.checkCount?.(args.length);
    if (args.length < min || args.length > max) throw wrongArgumentCount(token, name, args.length, min, max);
    if (args.length === 0 && definition.defaultsToContext) args.push(contextNode());
    if (definition.takesNodes) requireNodes(token, `${name}()`, args[0]);
    return expression({ kind: 'call', name, definition }, definition.returns, args, definition.uses);
  }
}

function isSlash({ text }: Token): boolean {
  return text === '/' || text === '//';
}

function startsStep({ type, text }: Token): boolean {
  return type === 'name' || text === '.' || text === '..' || text === '@';
}

function requireNodes(start: Token, use: string, expr: Expr): Expr {
  if (expr.type !== 'nodes' && expr.type !== 'any') throw notNodesAt(start, use, expr.type);
  return expr;
}
