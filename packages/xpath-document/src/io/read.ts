import { aborted, badUri, needsNetwork } from '../errors/loading.js';
import { hasKnownScheme } from '../location/uri.js';
import type { Settings } from '../options/settings.js';
import { readDataUrl } from './data-url.js';
import { readFile } from './file.js';
import { unpacked } from './gzip.js';
import { readHttp } from './http.js';
import type { Resource, Target } from './resource.js';
import { perform, type Task } from './task.js';

/** Reads and unpacks a URL that the policy has passed. */
export function* read(target: Target): Task<Resource> {
  const resource = yield* readRaw(target);
  return { ...resource, bytes: yield* unpacked(target.caller, resource.uri, resource.bytes, target.settings.maxBytes) };
}

export function* readRaw(target: Target): Task<Resource> {
  const { caller, url, settings } = target;
  assertNotAborted(caller, settings);
  if (!hasKnownScheme(url)) {
    const advice = 'put "./" before a file name that holds a colon';
    throw badUri(caller, url.href, `the scheme ${url.protocol} is not file:, http:, https: or data: (${advice})`);
  }
  if (url.protocol === 'file:') return yield* readFile(target);
  if (url.protocol === 'data:') return readDataUrl(target);
  return yield* perform({
    sync() {
      throw needsNetwork(caller, url.href);
    },
    async: () => readHttp(target),
  });
}

export function assertNotAborted(caller: string, { signal }: Settings): void {
  if (signal?.aborted) throw aborted(caller, signal.reason);
}
