import { SqlError } from '@virtuoso-builtins/types';
import * as errors from '../errors/loading.js';
import { pageUrl } from '../location/platform.js';
import { isWithin, scopeOf } from '../location/policy.js';
import { isHttp, percentEncodeBinary, resolveUri } from '../location/uri.js';
import { get } from './http-request.js';
import { ByteCollector, charsetOf, type Resource, type Target } from './resource.js';
import { WireTap } from './wire-tap.js';

const MAX_REDIRECTS = 15;
const REDIRECTS = [301, 302, 303, 307, 308];
/** 203 is a proxy's 200. The other successes carry no document, or a part of one. */
const SUCCESSES = [200, 203];
/** A longer delay overflows, and the timer fires at once. */
export const MAX_DELAY = 2 ** 31 - 1;

/** Fetches a URL, its redirects and its body within one deadline. */
export async function readHttp(target: Target): Promise<Resource> {
  const { caller, url } = target;
  const { signal, timeoutMs } = target.settings;
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), Math.min(timeoutMs, MAX_DELAY));
  try {
    const stop = signal === null ? deadline.signal : AbortSignal.any([signal, deadline.signal]);
    return await unlessAborted(stop, () => readWhole(target, stop));
  } catch (error) {
    if (signal?.aborted) throw errors.aborted(caller, signal.reason);
    if (deadline.signal.aborted) throw errors.timedOut(caller, url.href, timeoutMs);
    throw error instanceof SqlError ? error : errors.connectionFailed(caller, url.href, error);
  } finally {
    clearTimeout(timer);
  }
}

/** A `fetch` of the user's may ignore its signal. */
export function unlessAborted<T>(signal: AbortSignal, start: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', reject);
    start()
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', reject));
  });
}

/** A successful response whose body is unread, and the URL that gave it. */
export interface Opened {
  readonly url: URL;
  readonly response: Response;
}

/** Follows redirects one by one, so that each is checked before it is requested. The caller must end the body. */
export async function openHttp(target: Target, signal: AbortSignal, tap: WireTap | null = null): Promise<Opened> {
  const { caller, settings } = target;
  const init = (tap === null ? { signal } : { signal, dispatcher: tap }) as RequestInit;
  let url = target.url;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    let response = await get(settings, url, { redirect: 'manual', ...init });
    if (response.type === 'opaqueredirect') response = await get(settings, url, { ...blindRedirect(target), ...init });
    let isKept = false;
    try {
      if (response.redirected) url = redirectTarget(target, response.url, url);
      isKept = SUCCESSES.includes(response.status);
      if (isKept) return { url, response };
      const location = REDIRECTS.includes(response.status) ? response.headers.get('location') : null;
      if (location === null) throw errors.badStatus(caller, url.href, response.status, response.statusText);
      url = redirectTarget(target, location, url);
    } finally {
      if (!isKept) discard(response);
    }
  }
  throw errors.tooManyRedirects(caller, target.url.href, MAX_REDIRECTS);
}

/** Frees the connection of a body that was not read to its end. */
function discard(response: Response): void {
  response.body?.cancel().catch(() => {});
}

/** A browser hides where a redirect leads. It can only follow it blindly, or keep it to the page's own origin. */
function blindRedirect({ caller, url, within }: Target): RequestInit {
  if (within === null) return { redirect: 'follow' };
  const [page] = scopeOf(pageUrl());
  if (page === `${url.origin}/` && within.includes(page)) return { redirect: 'follow', mode: 'same-origin' };
  throw errors.notAllowed(caller, `the hidden target of the redirect from ${errors.showUri(url.href)}`);
}

function redirectTarget({ caller, within, url: first }: Target, location: string, from: URL): URL {
  const url = resolveUri(percentEncodeBinary(location), from.href);
  if (url === null || !isHttp(url)) {
    throw errors.badUri(caller, from.href, `it redirects to ${errors.showUri(location)}, which is not HTTP`);
  }
  if (within !== null && !isWithin(url, within)) throw errors.notAllowed(caller, url.href);
  if (url.origin === first.origin && url.username === '' && url.password === '') {
    url.username = first.username;
    url.password = first.password;
  }
  return url;
}

async function readWhole(target: Target, signal: AbortSignal): Promise<Resource> {
  const tap = target.settings.fetch === null ? WireTap.create(target.settings.maxBytes) : null;
  const { url, response } = await openHttp(target, signal, tap);
  try {
    tap?.expect(response.headers.get('content-encoding'));
    const bytes = await readBody(target, { url, response }, signal);
    tap?.assertWhole();
    const mediaType = response.headers.get('content-type');
    return { uri: url.href, bytes, charset: charsetOf(mediaType), mediaType };
  } finally {
    discard(response);
  }
}

async function readBody(
  { caller, settings }: Target,
  { url, response }: Opened,
  signal: AbortSignal,
): Promise<Uint8Array> {
  const tooLarge = () => errors.tooLarge(caller, url.href, settings.maxBytes);
  const { headers } = response;
  if (!headers.has('content-encoding') && Number(headers.get('content-length')) > settings.maxBytes) throw tooLarge();
  // `fetch` has undone any Content-Encoding by now, so this counts what memory must hold.
  const collector = new ByteCollector(settings.maxBytes);
  const reader = response.body?.getReader();
  try {
    for (let part = await reader?.read(); part && !part.done && !signal.aborted; part = await reader?.read()) {
      if (!collector.add(part.value)) throw tooLarge();
    }
  } finally {
    reader?.releaseLock();
  }
  return collector.join();
}
