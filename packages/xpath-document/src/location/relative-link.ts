/** Makes an absolute URL on the origin of `base` relative to it. Any other value stays as it is. */
export function relativeLink(value: string, base: URL): string {
  if (!/^\s*https?:\/\//i.test(value) || !URL.canParse(value)) return value;
  const url = new URL(value);
  if (url.origin !== base.origin || url.username !== base.username || url.password !== base.password) return value;
  const folders = base.pathname.split('/').slice(0, -1);
  const segments = url.pathname.split('/');
  let shared = 0;
  while (shared < folders.length && shared < segments.length - 1 && folders[shared] === segments[shared]) shared++;
  const path = '../'.repeat(folders.length - shared) + segments.slice(shared).join('/');
  // These would otherwise read as the base itself, as a path from the root, or as a scheme.
  const prefix = /^($|\/|[^/]*:)/.test(path) ? './' : '';
  return prefix + path + url.search + url.hash;
}
