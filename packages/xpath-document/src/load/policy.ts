import { type NodeModules, nodeModules } from './platform.js';
import { filePath, isHttp } from './uri.js';

// A server may decode these before it resolves "..", which would lead out of an allowed path.
const HIDDEN_SEPARATOR = /%2f|%5c|(\.|%2e){2}(;|%3b)/i;

/** The prefix that a document at `uri` may load from: its origin, or for a file its folder. */
export function scopeOf(uri: string | null): string[] {
  if (uri === null) return [];
  const url = new URL(uri);
  if (isHttp(url)) return [`${url.origin}/`];
  return url.protocol === 'file:' ? [new URL('.', url).href] : [];
}

/** Whether `url` lies under one of the prefixes, which are absolute URLs. */
export function isWithin(url: URL, prefixes: readonly string[]): boolean {
  return prefixes.some((prefix) => {
    if (!prefix.startsWith(url.protocol)) return false;
    if (url.protocol === 'file:') return isInFolder(url, new URL(prefix));
    return isHttp(url) ? isOnSite(url, new URL(prefix)) : url.href.startsWith(prefix);
  });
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
  return isBelow(realPath(node, file), realPath(node, folder), node.path.sep);
}

/** Whole segments only: `/dtd` holds `/dtd/a`, but not `/dtd-old`. */
function isBelow(path: string, folder: string, separator: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(separator) ? folder : folder + separator);
}

/** Resolves links as far as the path exists, so that a refusal does not tell whether a file does. */
function realPath({ fs, path }: NodeModules, file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    let real = path.parse(file).root;
    const segments = file.slice(real.length).split(path.sep);
    while (segments.length > 0 && fs.existsSync(path.join(real, segments[0]))) {
      real = fs.realpathSync.native(path.join(real, ...segments.splice(0, 1)));
    }
    return path.join(real, segments.join(path.sep));
  }
}
