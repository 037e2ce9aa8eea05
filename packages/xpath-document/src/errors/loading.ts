import { SqlError } from '@virtuoso-builtins/types';
import { badArgument, describeValue } from '@virtuoso-builtins/types/internal';

const NOT_ALLOWED = 'XL001';
const NEEDS_NETWORK = 'XL002';
const BAD_URI = 'XL003';
const ABORTED = 'XL006';
const MAX_URI_SHOWN = 300;
export const STREAMING_ADVICE = 'document_stream, or --each in the command, reads XML of any size';

/** Where a load failed, as far as that is known. */
export interface Whereabouts {
  readonly uri?: string | null;
  readonly line?: number;
  readonly column?: number;
  readonly status?: number;
}

export function withoutCredentials(uri: string): string {
  return uri.replace(/^(https?:\/\/)[^/?#]*@/i, '$1');
}

/** A URI fit for a message: without its password, and cut if long. */
export function showUri(uri: string): string {
  const limit = uri.startsWith('data:') ? 40 : MAX_URI_SHOWN;
  const shown = withoutCredentials(uri);
  return shown.length > limit ? `${shown.slice(0, limit)}…` : shown;
}

export function placed(error: SqlError, { uri, ...numbers }: Whereabouts): SqlError {
  return Object.assign(error, typeof uri === 'string' ? { uri: withoutCredentials(uri) } : null, numbers);
}

/** Virtuoso's one code for whatever goes wrong in parsing, decoding, configuring or including. */
export function parseFailure(caller: string, problem: string, cause?: unknown, where: Whereabouts = {}): SqlError {
  const error = new SqlError('22007', 'XM003', `${caller}: ${problem}`, cause === undefined ? undefined : { cause });
  // A DTD or entity that could not be fetched fails its document.
  const status = cause instanceof SqlError ? cause.status : undefined;
  return placed(error, status === undefined ? where : { ...where, status });
}

export function badMode(caller: string, mode: number | string): SqlError {
  if (typeof mode === 'string') {
    return badArgument('SR008', caller, 'parser_mode', "'xml', 'html5', 'recover', 0, 1 or 2", mode);
  }
  return new SqlError('42000', 'XM025', `${caller}: parser_mode must be 0, 1 or 2, but is ${mode}`);
}

export function badText(caller: string, value: unknown): SqlError {
  return new SqlError('42000', 'SR449', `${caller}: text must be a string or bytes, but is ${describeValue(value)}`);
}

export function badTree(caller: string, value: unknown): SqlError {
  const message = `${caller}: tree must be a node, [head, ...children], but is ${describeValue(value)}`;
  return new SqlError('37000', 'XI020', message);
}

export function badString(caller: string, name: string, value: unknown, wanted = 'a string'): SqlError {
  return badArgument('SR014', caller, name, wanted, value);
}

export function badOption(name: string, wanted: string, value: unknown, caller = 'xml_context'): SqlError {
  return badArgument('XL007', caller, name, wanted, value);
}

export function badBase(caller: string, value: unknown): SqlError {
  const problem = `XML entity or a string expected as "base_uri" argument of XPATH function ${caller}()`;
  return new SqlError('XP001', 'XPF10', `${problem}, but it is ${describeValue(value)}`);
}

export function tooManyArguments(caller: string, count: number): SqlError {
  const message = `Too many arguments passed to XPATH function ${caller}(): it takes 1 to 6, but got ${count}`;
  return new SqlError('XP001', caller === 'document' ? 'XPF09' : 'XPF15', message);
}

export function badUri(caller: string, uri: string, problem: string): SqlError {
  return placed(new SqlError('HT424', BAD_URI, `${caller}: cannot load "${showUri(uri)}": ${problem}`), { uri });
}

export function notAllowed(caller: string, uri: string): SqlError {
  const problem = `${showUri(uri)} is outside the document's own origin or folder`;
  return placed(
    new SqlError('42000', NOT_ALLOWED, `${caller}: ${problem}, and not in the "allow" option of xml_context`),
    { uri },
  );
}

/** Whether a URI was refused, by the loading rule or for its form, rather than tried in vain. */
export function isRefusal({ code }: SqlError): boolean {
  return code === NOT_ALLOWED || code === BAD_URI;
}

export function needsNetwork(caller: string, uri: string): SqlError {
  const advice = 'which a synchronous call cannot wait for; use xpath_eval_async() or await document()';
  return placed(new SqlError('42000', NEEDS_NETWORK, `${caller}: ${showUri(uri)} needs the network, ${advice}`), {
    uri,
  });
}

export function aborted(caller: string, cause: unknown): SqlError {
  return new SqlError('HY008', ABORTED, `${caller}: loading was aborted by its signal`, { cause });
}

/** Whether an error says that the resource itself is missing or unusable, rather than that this call must stop. */
export function isUnreadable(error: unknown): error is SqlError {
  return error instanceof SqlError && error.code !== NEEDS_NETWORK && error.code !== ABORTED;
}

/** An error's message without the function's name. */
export function reasonOf({ message }: SqlError): string {
  return message.slice(message.indexOf(' ') + 1);
}

export function timedOut(caller: string, uri: string, timeoutMs: number): SqlError {
  return placed(
    new SqlError('HYT00', 'XL005', `${caller}: ${showUri(uri)} timed out after timeoutMs (${timeoutMs} ms)`),
    { uri },
  );
}

export function unreadableFile(caller: string, uri: string, path: string, cause: unknown): SqlError {
  const missing = (cause as { code?: unknown }).code === 'ENOENT';
  const problem = missing ? 'no such file or folder' : innermostMessage(cause);
  return placed(new SqlError('39000', 'FA005', `${caller}: cannot read ${path}: ${problem}`, { cause }), { uri });
}

export function notAFile(caller: string, uri: string, path: string, kind: string): SqlError {
  return placed(new SqlError('39000', 'FA008', `${caller}: cannot read ${path}: it is ${kind}`), { uri });
}

export function tooLarge(caller: string, uri: string | null, maxBytes: number): SqlError {
  const subject = uri === null ? 'the text' : showUri(uri);
  return placed(
    new SqlError('39000', 'FA008', `${caller}: ${subject} is larger than maxBytes (${maxBytes}); ${STREAMING_ADVICE}`),
    { uri },
  );
}

export function badGzip(caller: string, uri: string | null, cause: unknown): SqlError {
  const subject = uri === null ? 'the text' : showUri(uri);
  return parseFailure(caller, `${subject} is gzip, but cannot be unpacked: ${innermostMessage(cause)}`, cause, { uri });
}

export function badStatus(caller: string, uri: string, status: number, reason: string): SqlError {
  return placed(
    new SqlError('H0001', 'XL004', `${caller}: ${showUri(uri)} answered HTTP ${status} ${reason}`.trimEnd()),
    { uri, status },
  );
}

export function connectionFailed(caller: string, uri: string, cause: unknown): SqlError {
  const message = `${caller}: cannot fetch ${showUri(uri)}: ${innermostMessage(cause)}`;
  return placed(new SqlError('08001', 'XL008', message, { cause }), { uri });
}

export function tooManyRedirects(caller: string, uri: string, limit: number): SqlError {
  return placed(new SqlError('42000', 'HC013', `${caller}: ${showUri(uri)} redirects more than ${limit} times`), {
    uri,
  });
}

/** `fetch` says only "fetch failed", and keeps the reason in `cause`. */
export function innermostMessage(error: unknown): string {
  const { message, cause } = Object(error) as Partial<Error>;
  return (Object(cause) as Partial<Error>).message || message || String(error);
}
