// Checked by the compiler; never run.
import { expectTypeOf } from 'vitest';
import { type Regexp, type RegexpGroups, regexp_compile } from '../index.js';

type Unknown = Record<string, string | undefined> | undefined;
type Ten<Text extends string> = `${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}`;

expectTypeOf<RegexpGroups<'(?<a>x|y)-(?P<b>\\d+)?'>>().toEqualTypeOf<{ a: string; b: string | undefined }>();
expectTypeOf<RegexpGroups<"(?'a'x)|(?<b>y)">>().toEqualTypeOf<{ a: string | undefined; b: string | undefined }>();
expectTypeOf<RegexpGroups<'(?:(?<a>x)(?!(?<b>y)))+'>>().toEqualTypeOf<{ a: string; b: string | undefined }>();
expectTypeOf<RegexpGroups<'(?<=a)(?<!b)\\(?<c>[(?<d>)|[:alpha:]]'>>().toEqualTypeOf<undefined>();
expectTypeOf<RegexpGroups<string>>().toEqualTypeOf<Unknown>();
expectTypeOf<RegexpGroups<Ten<Ten<Ten<'ab'>>>>>().toEqualTypeOf<Unknown>();
expectTypeOf<RegexpGroups<`[${Ten<Ten<Ten<'a'>>>}]`>>().toEqualTypeOf<Unknown>();

expectTypeOf(regexp_compile('(?<a>b)')).toExtend<Regexp>();
// @ts-expect-error The pattern has no such group.
regexp_compile('(?<a>b)').replace('b', (match) => match.groups.c);
