import { name, version } from '../../package.json';
import { nodeModules } from '../location/platform.js';
import { percentDecodeBinary } from '../location/uri.js';
import type { Settings } from '../options/settings.js';

/** Makes one GET request, with the credentials in the URL and whatever headers its origin may see. */
export function get(settings: Settings, url: URL, init: RequestInit): Promise<Response> {
  const fetch = settings.fetch ?? globalThis.fetch;
  if (fetch === undefined) throw new Error('this platform has no fetch; give one in the "fetch" option of xml_context');
  // A browser that follows redirects by itself would take the headers to any origin.
  const staysOnOrigin = init.redirect === 'manual' || init.mode === 'same-origin';
  const headers = { ...(staysOnOrigin && settings.headers?.origins.has(url.origin) ? settings.headers.values : null) };
  const hasCredentials = url.username !== '' || url.password !== '';
  // `fetch` refuses credentials in a URL.
  if (hasCredentials) headers.authorization = `Basic ${btoa(percentDecodeBinary(`${url.username}:${url.password}`))}`;
  // What the caller did not ask for is not enumerable, so it does not override theirs in `{ headers, ...init }`.
  const enumerable = Object.keys(headers).length > 0;
  // In a browser it would cost a preflight request, which most servers refuse.
  if (nodeModules() !== null) headers['user-agent'] ??= `xpath-document/${version} (npm ${name})`;
  Object.defineProperty(init, 'headers', { value: headers, enumerable, writable: true, configurable: true });
  return fetch(hasCredentials ? url.origin + url.pathname + url.search : url.href, init);
}
