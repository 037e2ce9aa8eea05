// RFC 3986 appendix B, with the delimiters kept.
const PARTS = /^([^:/?#]+:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;

/** Resolves a reference as text, unlike `URL`: nothing is escaped or changes case, and the base may be relative. */
export function resolveReference(base: string, reference: string): string {
  const [, scheme = '', authority = '', basePath, baseQuery = ''] = PARTS.exec(base) as RegExpExecArray;
  const [, ownScheme, ownAuthority, path, query, fragment = ''] = PARTS.exec(reference) as RegExpExecArray;
  if (base === '' || ownScheme !== undefined) return reference;
  if (ownAuthority !== undefined) return scheme + reference;
  if (path.startsWith('/')) return scheme + authority + reference;
  if (path === '') return scheme + authority + basePath + (query ?? baseQuery) + fragment;
  const folder = authority !== '' && basePath === '' ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  return scheme + authority + withoutDots(folder + path) + (query ?? '') + fragment;
}

function withoutDots(path: string): string {
  const segments = path.split('/');
  const kept: string[] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment !== '.' && segment !== '..') {
      kept.push(segment);
      continue;
    }
    // The empty segment before a leading slash stays.
    if (segment === '..' && (kept.length > 1 || kept[0] !== '')) kept.pop();
    if (index === segments.length - 1) kept.push('');
  }
  return kept.join('/');
}
