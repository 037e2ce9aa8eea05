import { SqlError } from '@virtuoso-builtins/types';
import { badArgument, describeValue } from '@virtuoso-builtins/types/internal';
import { MAX_ENTRIES, MAX_NESTED_VECTORS, MAX_VECTOR_LENGTH } from './limits.js';

/** `SR564` is for the functions that read NULL as an empty dictionary, `SR090` for the rest. */
export type NotADictCode = 'SR090' | 'SR564';

export function notADict(code: NotADictCode, caller: string, value: unknown): SqlError {
  return badArgument(code, caller, 'dict', code === 'SR564' ? 'a dictionary or NULL' : 'a dictionary', value);
}

export function releasedHandle(code: NotADictCode, caller: string, name: string): SqlError {
  return new SqlError('22023', code, `${caller}: a dictionary handle in ${name} has already been released`);
}

export function frozenHandle(): SqlError {
  return new SqlError('22023', 'SR090', 'dict_release: dict is frozen, so it cannot be marked as released');
}

export function notAnInteger(caller: string, name: string, value: unknown): SqlError {
  return badArgument('SR008', caller, name, 'an integer', value);
}

export function tooSmall(caller: string, name: string, least: number, value: unknown): SqlError {
  return badArgument('SR339', caller, name, `at least ${least}`, value);
}

export function tooLarge(caller: string, name: string, most: number, value: unknown): SqlError {
  return badArgument('SR340', caller, name, `at most ${most}`, value);
}

export function notARef(name: string, value: unknown): SqlError {
  return badArgument('DCREF', 'dict_iter_next', name, 'a writable Ref, as made by ref()', value);
}

export function stillShared(handles: number): SqlError {
  const message = `dict_zap: dict has ${handles} handles; release the others, or pass 2 for destructive`;
  return new SqlError('22023', 'SR632', message);
}

export function staleCursor(): SqlError {
  const message = 'dict_iter_next: dict was emptied, or changed through another handle; call dict_iter_rewind first';
  return new SqlError('22023', 'SR630', message);
}

export function dictFull(caller: string, limit: number): SqlError {
  const reason = limit === MAX_ENTRIES ? 'the most that a dictionary can hold' : 'its max_entries';
  return new SqlError('42000', 'D1CTX', `${caller}: key is new, but dict already has ${limit} entries, ${reason}`);
}

export function notACounter(code: 'SR627' | 'SR629', caller: string, value: unknown): SqlError {
  const message = `${caller}: the value under key must be an integer, but is ${describeValue(value)}`;
  return new SqlError('42000', code, message);
}

export function counterNotPositive(value: number | bigint): SqlError {
  return new SqlError('42000', 'SR628', `dict_inc_or_put: the value under key must be positive, but is ${value}`);
}

export function counterOverflow(value: number | bigint, by: number | bigint): SqlError {
  const message = `dict_inc_or_put: the value under key is ${value}, and adding ${by} would overflow 64 bits`;
  return new SqlError('22003', 'DCOVF', message);
}

export function cyclicVector(caller: string, name: string): SqlError {
  return new SqlError('22023', 'DCCYC', `${caller}: ${name} is cyclic: it holds a vector that contains itself`);
}

export function cyclicDict(): SqlError {
  return new SqlError('22023', 'DCCYC', 'Dict.toJSON: dict is cyclic: it holds a dictionary that contains itself');
}

export function notAFunction(caller: string, name: string, value: unknown): SqlError {
  return badArgument('DCARG', caller, name, 'a function', value);
}

export function badFromArgument(name: string, wanted: string, value: unknown): SqlError {
  return badArgument('DCARG', 'dict_from', name, wanted, value);
}

export function unknownOption(name: string): SqlError {
  return new SqlError('22023', 'DCARG', `dict_from: "${name}" is no option; the only one is objects`);
}

export function vectorTooLong(caller: string, name: string): SqlError {
  return new SqlError('54000', 'DCLIM', `${caller}: ${name} holds a vector of more than ${MAX_VECTOR_LENGTH} items`);
}

export function tooManyVectors(caller: string, name: string): SqlError {
  return new SqlError('54000', 'DCLIM', `${caller}: ${name} holds more than ${MAX_NESTED_VECTORS} nested vectors`);
}

export function notAVector(caller: string, value: unknown): SqlError {
  return badArgument('SR013', caller, 'vector', 'a vector or NULL', value);
}

export function oddLength(caller: 'get_keyword' | 'get_keyword_ucase', length: number): SqlError {
  const message = `${caller}: vector must hold keyword/value pairs, but has an odd length, ${length}`;
  return caller === 'get_keyword' ? new SqlError('22023', 'SR057', message) : new SqlError('22024', 'SR059', message);
}

export function keywordNotText(value: unknown): SqlError {
  return badArgument('SR014', 'get_keyword_ucase', 'keyword', 'a string or bytes', value);
}
