import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { SqlError } from '@virtuoso-builtins/types';
import { onTestFinished } from 'vitest';
import { xml_context } from '../functions/xml-context.js';
import type { XmlContextOptions } from '../options/settings.js';

export { thrownBy } from './xpath.js';

/** Writes files into a folder that lasts as long as the test, and gives a function from their names to paths. */
export function folder(files: Record<string, string | Uint8Array>): (name?: string) => string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'xpath-document-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return (name = '') => join(root, name);
}

/** A loopback server for one test. `hits` lists the paths requested, and a path without a route is a 404. */
export async function serve(
  routes: Record<string, string | Uint8Array | RequestListener>,
): Promise<{ origin: string; hits: string[] }> {
  const hits: string[] = [];
  const server = createServer((request, response) => {
    const path = request.url ?? '';
    hits.push(path);
    const route = routes[path] ?? routes['*'];
    if (typeof route === 'function') route(request, response);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, hits };
}

export function redirect(location: string, status = 302): RequestListener {
  return (_, response) => response.writeHead(status, { location }).end();
}

/** The `SqlError` that a promise must reject with. */
export async function rejection(promise: Promise<unknown>): Promise<SqlError> {
  const error = await promise.then(
    () => new Error('Nothing was thrown'),
    (reason: unknown) => reason,
  );
  if (error instanceof SqlError) return error;
  throw error;
}

/** A context that collects its warnings, and can reach no host unless given a `fetch`. */
export function offline(options: XmlContextOptions = {}) {
  const warnings: string[] = [];
  const fetched: string[] = [];
  const fetch = (url: string) => {
    fetched.push(url);
    return Promise.reject(new Error('offline'));
  };
  const onWarning = ({ message }: SqlError) => void warnings.push(message);
  return { ...xml_context({ fetch, onWarning, ...options }), warnings, fetched };
}

/** A document whose only content is one external entity. */
export function including(systemId: string): string {
  return `<!DOCTYPE a [<!ENTITY e SYSTEM "${systemId}">]><a>&e;</a>`;
}
