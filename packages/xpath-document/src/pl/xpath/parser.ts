import type { XPathSettings } from '../../options/xpath-options.js';
import { type Arithmetic, type Definition, type Expr, expression, type Step } from '../../xpath/syntax/expr.js';
import { Names } from '../../xpath/syntax/names.js';
import { type FunctionFinder, type Parsed, Parser } from '../../xpath/syntax/parser.js';
import type { Token, Tokens } from '../../xpath/syntax/tokens.js';
import type { Comparison } from '../../xpath/values/compare-atoms.js';
import { inAxisOrder, unionOperand } from './axis-order.js';
import { serverArguments, serverFunction, serverResult } from './library.js';
import { arithmetic, comparison, negation, predicate } from './operators.js';
import { ServerTokens } from './tokens.js';

const FLAGS = ['__davprop', '__http', '__key', '__shallow'];
const OPTIONS = ['__base_uri', '__lang', '__tag'];

/** Reads Virtuoso's dialect into the core's expressions. What it does otherwise becomes calls of unnamed functions. */
export function parseForServer(source: string, settings: XPathSettings, findFunction: FunctionFinder): Parsed {
  const parsed = new ServerParser(source, settings, findFunction).parse();
  const isOwn = parsed.expr.kind === 'call' && settings.functions.has(parsed.expr.name);
  return isOwn ? parsed : { ...parsed, expr: serverResult(parsed.expr) };
}

/** Passes over the options in leading brackets that matter only in a database. */
class ServerNames extends Names {
  protected override readDeclaration(tokens: Tokens): void {
    const { type, text } = tokens.peek();
    if (FLAGS.includes(text)) {
      tokens.next();
    } else if (OPTIONS.includes(text)) {
      tokens.next();
      tokens.literal();
    } else if (type === 'name' && tokens.peek(1).text === '=' && tokens.peek(2).type === 'name') {
      for (let count = 0; count < 3; count++) tokens.next();
    } else {
      super.readDeclaration(tokens);
    }
  }
}

class ServerParser extends Parser {
  private readonly settings: XPathSettings;

  constructor(source: string, settings: XPathSettings, findFunction: FunctionFinder) {
    super(new ServerTokens(source), new ServerNames(settings), findFunction);
    this.settings = settings;
  }

  protected override levelOf(operator: string): number {
    return super.levelOf(operator === 'like' ? '<' : operator);
  }

  protected override combine(level: number, operators: string[], operands: Expr[]): Expr {
    if (level < this.levelOf('=')) return super.combine(level, operators, operands);
    if (level >= this.levelOf('+')) return arithmetic(operators as Arithmetic[], operands);
    return operands.reduce((left, right, index) => comparison(operators[index - 1] as Comparison, left, right));
  }

  protected override unary(): Expr {
    if (this.atNot()) {
      this.tokens.next();
      return negation(this.nested(this.levelOf('=')));
    }
    if (!this.tokens.take('-')) return super.unary();
    return arithmetic(['-'], [expression({ kind: 'literal', value: 0 }, 'number'), this.nested(Number.MAX_VALUE)]);
  }

  /** Whether `not` is an operator here, and not a name or a function. */
  private atNot(): boolean {
    const { type, text } = this.tokens.peek(1);
    if (this.tokens.peek().text !== 'not' || type === 'end') return false;
    if (type === 'symbol') return ['@', '.', '..', '/', '//', '-'].includes(text);
    return text === '*' || this.levelOf(text) < 0;
  }

  protected override union(): Expr {
    const expr = super.union();
    return expr.kind === 'union' ? expression({ kind: 'union' }, 'nodes', expr.operands.map(unionOperand)) : expr;
  }

  protected override steps(start: Expr, steps: Step[]): Expr {
    return inAxisOrder(super.steps(start, steps));
  }

  /** `.` and `..` take predicates too. */
  protected override step(): Step {
    const step = super.step();
    return { ...step, predicates: [...step.predicates, ...this.predicates()] };
  }

  protected override predicates(): Expr[] {
    return super.predicates().map(predicate);
  }

  /** An identifier too long for a double keeps its digits, as a variable does. */
  protected override primary(): Expr {
    const { text } = this.tokens.peek();
    if (!/^[1-9]\d*$/.test(text) || Number.isSafeInteger(Number(text))) return super.primary();
    return expression({ kind: 'literal', value: this.tokens.next().text }, 'string');
  }

  protected override callOf(token: Token, args: Expr[], definition: Definition | undefined): Expr {
    if (this.settings.functions.has(token.text)) return super.callOf(token, args, definition);
    const name = token.text.replace(/^(fn|xf):/, '');
    const own = serverFunction(name, this.findFunction);
    return super.callOf(own ? { ...token, text: name } : token, serverArguments(name, args), own);
  }
}
