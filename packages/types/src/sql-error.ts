const BRAND = /* @__PURE__ */ Symbol.for('virtuoso-builtins.SqlError');

/**
 * The one error that every builtin throws. `instanceof` holds across ESM, CJS and installed versions.
 *
 * @example
 * ```ts
 * import { SqlError } from '@virtuoso-builtins/types';
 *
 * const error = new SqlError('22023', 'SR008', 'resize: width must be an integer, but is NULL');
 * error.sqlState; // => '22023'
 * error.code; // => 'SR008'
 * ```
 */
export class SqlError extends Error {
  override name = 'SqlError';
  /** The five-character SQL state, such as `'22023'`. */
  readonly sqlState: string;
  /** Virtuoso's code, such as `'SR008'`, or one of our own where it has none. */
  readonly code: string;
  /** The document or entity that failed to load, without any credentials. */
  declare readonly uri?: string;
  /** The line of a fault in a document, from 1. */
  declare readonly line?: number;
  /** Its column, from 1, in UTF-16 units. */
  declare readonly column?: number;
  /** The HTTP status that failed a load. */
  declare readonly status?: number;

  constructor(sqlState: string, code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.sqlState = sqlState;
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must not claim every SqlError
    if (!Object.hasOwn(this, Symbol.hasInstance)) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}
