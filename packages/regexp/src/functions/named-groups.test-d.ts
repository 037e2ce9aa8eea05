// Checked by the compiler; never run.
import { expectTypeOf } from 'vitest';
import { type Regexp, type RegexpGroups, regexp_compile } from '../index.js';

type Maybe = string | undefined;
type With<Groups> = Groups & Record<string, Maybe>;
type Unknown = Record<string, Maybe> | undefined;
type Ten<Text extends string> = `${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}`;

expectTypeOf<RegexpGroups<'(?<a>x|y)-(?P<b>\\d+)?'>>().toEqualTypeOf<With<{ a: string; b: Maybe }>>();
expectTypeOf<RegexpGroups<"(?'a'x)|(?<b>y)">>().toEqualTypeOf<With<{ a: Maybe; b: Maybe }>>();
expectTypeOf<RegexpGroups<'(?:(?<a>x)(?!(?<b>y)))+'>>().toEqualTypeOf<With<{ a: string; b: Maybe }>>();
expectTypeOf<RegexpGroups<'(?<=a)(?<!b)\\(?<c>[(?<d>)|[:alpha:]]'>>().toEqualTypeOf<Unknown>();
expectTypeOf<RegexpGroups<'a\n#(?<b>y)\n'>>().toEqualTypeOf<Unknown>();
expectTypeOf<RegexpGroups<string>>().toEqualTypeOf<Unknown>();
expectTypeOf<RegexpGroups<Ten<Ten<Ten<'ab'>>>>>().toEqualTypeOf<Unknown>();
expectTypeOf<RegexpGroups<`[${Ten<Ten<Ten<'a'>>>}]`>>().toEqualTypeOf<Unknown>();
expectTypeOf<RegexpGroups<`(?<a>b)${Ten<Ten<Ten<'  '>>>}`>>().toEqualTypeOf<Unknown>();

const [plain, first, second] = [regexp_compile('a'), regexp_compile('(?<a>b)'), regexp_compile('(?<c>d)')];
expectTypeOf(first).toExtend<Regexp>();
expectTypeOf(first).toExtend<typeof plain>();
first.replace('b', (match) => match.groups.a);
first.replace('b', (match) => match.groups[match.input] ?? '');
for (const rule of [first, second]) {
  rule.replace('b', (match) => match.groups.a ?? match[0]);
  expectTypeOf(rule.exec('b')?.groups.c).toEqualTypeOf<Maybe>();
}
const { replace } = first;
replace('b', (match) => match[0]);
// @ts-expect-error Nothing sets this group.
first.replace('b', (match) => match.groups.c);
