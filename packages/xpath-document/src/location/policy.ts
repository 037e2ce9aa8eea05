import { type NodeModules, nodeModules } from './platform.js';
import { filePath, isHttp } from './uri.js';

// A server may decode these before it resolves "..", which would lead out of an allowed path.
const HIDDEN_SEPARATOR = /%2f|%5c|(\.|%2e){2}(;|%3b)/i;

// What comes through `/dev/stdin` or a shell's `<(…)` does not lie in that folder.
const DESCRIPTOR = /^\/+(?:dev\/+[^/]+|(?:dev|proc\/.+)\/+fd\/+\d+)$/;

/** The prefix that a document at `uri` may load from: its origin, or for a file its folder. */
export function scopeOf(uri: string | null): string[] {
  if (uri === null) return [];
  const url = new URL(uri);
  if (isHttp(url)) return [`${url.origin}/`];
  return url.protocol === 'file:' && !DESCRIPTOR.test(url.pathname) ? [new URL('.', url).href] : [];
}

/** Whether `url` lies under one of the prefixes, which are absolute URLs. */
export function isWithin(url: URL, prefixes: readonly string[]): boolean {
  return prefixes.some((prefix) => {
    if (!prefix.startsWith(url.protocol)) return false;
    if (url.protocol === 'file:') return isInFolder(url, new URL(prefix));
    return isHttp(url) ? isOnSite(url, new URL(prefix)) : url.href.startsWith(prefix);
  });
}

/**
 * The URL to load for a document's URI, or `null` if it may not load. A link from outside may lead to a file within,
 * which must not gain the link's folder, so that one loads under its real name.
 */
export function admit(url: URL, prefixes: readonly string[]): URL | null {
  if (!isWithin(url, prefixes)) return null;
  if (url.protocol !== 'file:' || isWithin(new URL('.', url), prefixes)) return url;
  const node = nodeModules() as NodeModules;
  const real = realPath(node, filePath(url) as string);
  return real === null ? null : new URL(node.url.pathToFileURL(real).href);
}

function isOnSite(url: URL, prefix: URL): boolean {
  if (url.origin !== prefix.origin) return false;
  if (prefix.pathname === '/') return true;
  return isBelow(url.pathname, prefix.pathname, '/') && !HIDDEN_SEPARATOR.test(url.pathname);
}

function isInFolder(url: URL, prefix: URL): boolean {
  // Checked first, because on Windows merely resolving a path on another host reaches the network.
  if (url.host !== prefix.host) return false;
  const node = nodeModules();
  const file = filePath(url);
  const folder = filePath(prefix);
  if (node === null || file === null || folder === null) return false;
  const realFile = realPath(node, file);
  const realFolder = realPath(node, folder);
  return realFile !== null && realFolder !== null && isBelow(realFile, realFolder, node.path.sep);
}

/** Whole segments only: `/dtd` holds `/dtd/a`, but not `/dtd-old`. */
function isBelow(path: string, folder: string, separator: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(separator) ? folder : folder + separator);
}

/**
 * Resolves links as far as the path exists, so that a refusal does not tell whether a file does. `null` for a file
 * that can be opened but not traced, as when its links add up to more than the longest path.
 */
function realPath(node: NodeModules, file: string): string | null {
  const { fs, path } = node;
  const whole = resolveLinks(node, file);
  if (whole !== null || fs.existsSync(file)) return whole;
  let real = path.parse(file).root;
  const segments = path.normalize(file).slice(real.length).split(path.sep);
  for (const [index, segment] of segments.entries()) {
    const next = resolveLinks(node, path.join(real, segment));
    if (next === null) return path.join(real, segments.slice(index).join(path.sep));
    real = next;
  }
  return real;
}

function resolveLinks({ fs }: NodeModules, file: string): string | null {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return null;
  }
}
