// The type of `groups`, read from a pattern's text. Whatever this cannot follow gets the type for any pattern.

/** The `groups` of a pattern that is not known when compiling. */
export type AnyGroups = Record<string, string | undefined> | undefined;

/**
 * The `groups` of a pattern's matches: `string` where every match sets the group. Any other name may be read too, so
 * that a computed name compiles, and so does a list of different patterns.
 */
export type RegexpGroups<Pattern extends string> =
  Record<never, never> extends Record<Pattern, 0>
    ? AnyGroups
    : Pattern extends `${string}${'\\Q' | '(*ACCEPT' | '(?#' | ' #' | `#${string}\n`}${string}`
      ? AnyGroups
      : Scan<Pattern, never, false, [], never, []>;

/**
 * `Sure` are the names set so far in the innermost open group, `Doubt` whether that group may skip them, `Outer` the
 * same for the groups around it, and `All` every name seen. `Steps` stops short of the compiler's limit.
 */
type Scan<Text, Sure, Doubt, Outer extends unknown[], All, Steps extends 0[]> = Steps['length'] extends 500
  ? AnyGroups
  : Text extends `\\${infer _}${infer Rest}`
    ? Scan<Rest, Sure, Doubt, Outer, All, [...Steps, 0]>
    : Text extends `(${infer Rest}`
      ? Scan<Rest, never, MaySkip<Rest>, [[Sure, Doubt, NameOf<Rest>], ...Outer], All | NameOf<Rest>, [...Steps, 0]>
      : Text extends `)${infer Rest}`
        ? Outer extends [[infer Before, infer OuterDoubt, infer Name], ...infer Others]
          ? Scan<
              Rest,
              Before | Unless<IsOptional<Rest>, Name | Unless<Doubt, Sure>>,
              OuterDoubt,
              Others,
              All,
              [...Steps, 0]
            >
          : AnyGroups
        : Text extends `${infer First}${infer Rest}`
          ? Scan<
              First extends '[' ? AfterClass<Rest> : Rest,
              Sure,
              First extends '|' ? true : Doubt,
              Outer,
              All,
              [...Steps, 0]
            >
          : Outer extends []
            ? Named<All & string, Unless<Doubt, Sure>>
            : AnyGroups;

type Named<All extends string, Sure> = [All] extends [never]
  ? AnyGroups
  : { [Name in All]: Name extends Sure ? string : string | undefined } & Record<string, string | undefined>;

type Unless<Condition, Names> = Condition extends true ? never : Names;

type NameOf<Text> = Text extends `?<${'=' | '!' | '*'}${string}`
  ? never
  : Text extends `?<${infer Name}>${string}`
    ? Name
    : Text extends `?P<${infer Name}>${string}`
      ? Name
      : Text extends `?'${infer Name}'${string}`
        ? Name
        : never;

type MaySkip<Text> = Text extends `${'?!' | '?<!' | '?(' | '*'}${string}` ? true : false;

/** White space before the quantifier means nothing under option `x`. */
type IsOptional<Text, Steps extends 0[] = []> = Steps['length'] extends 200
  ? true
  : Text extends `${' ' | '\n' | '\r' | '\t'}${infer Rest}`
    ? IsOptional<Rest, [...Steps, 0]>
    : Text extends `${'?' | '*' | '{0' | '#'}${string}`
      ? true
      : false;

/** The first member may be a `]`. A class that is too long to follow leaves a `(` open, so that `Scan` gives up. */
type AfterClass<Text> = Text extends `^]${infer Rest}`
  ? Members<Rest, []>
  : Members<Text extends `]${infer Rest}` ? Rest : Text, []>;

type Members<Text, Steps extends 0[]> = Steps['length'] extends 200
  ? '('
  : Text extends `]${infer Rest}`
    ? Rest
    : Text extends `[:${string}:]${infer Rest}`
      ? Members<Rest, [...Steps, 0]>
      : Text extends `\\${infer _}${infer Rest}`
        ? Members<Rest, [...Steps, 0]>
        : Text extends `${infer _}${infer Rest}`
          ? Members<Rest, [...Steps, 0]>
          : '(';
