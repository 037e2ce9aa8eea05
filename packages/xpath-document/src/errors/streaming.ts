import { SqlError } from '@virtuoso-builtins/types';
import { badArgument } from '@virtuoso-builtins/types/internal';
import { innermostMessage, placed, showUri } from './loading.js';

export function badSource(caller: string, value: unknown): SqlError {
  return badArgument('SR014', caller, 'source', 'a path, a URL or a stream', value);
}

export function badChunk(caller: string, value: unknown): SqlError {
  return badArgument('SR014', caller, 'each chunk of the source', 'bytes, or else each one a string', value);
}

export function unreadableStream(caller: string, cause: unknown): SqlError {
  return new SqlError('39000', 'FA005', `${caller}: cannot read the stream: ${innermostMessage(cause)}`, { cause });
}

export function notStreamable(caller: string): SqlError {
  const reason = 'a later tag may change what came before it';
  return new SqlError('42000', 'XM025', `${caller}: HTML cannot be read record by record, as ${reason}`);
}

/** Something that a stream must hold in memory at once is too large. */
export function partTooLarge(caller: string, part: string, uri: string | null, line: number, limit: number): SqlError {
  const where = `at line ${line}${uri === null ? '' : ` of ${showUri(uri)}`}`;
  const message = `${caller}: ${part} ${where} does not end within maxBytes (${limit})`;
  return placed(new SqlError('39000', 'FA008', message), { uri, line });
}
