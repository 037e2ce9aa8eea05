/** The Node modules that files need, found at run time so that bundlers for browsers never see them. */
export interface NodeModules {
  readonly fs: typeof import('node:fs');
  readonly path: typeof import('node:path');
  readonly url: typeof import('node:url');
}

/** `null` where there are no files, as in a browser. */
export function nodeModules(): NodeModules | null {
  const host = globalThis.process;
  if (typeof host?.getBuiltinModule !== 'function') return null;
  return {
    fs: host.getBuiltinModule('node:fs'),
    path: host.getBuiltinModule('node:path'),
    url: host.getBuiltinModule('node:url'),
  };
}

/** The address that a page or worker resolves relative URLs against. */
export function pageUrl(): string | null {
  const page = globalThis as { document?: { baseURI?: string }; location?: { href?: string } };
  return page.document?.baseURI ?? page.location?.href ?? null;
}

/** `undefined` in a browser. */
export function nodeZlib(): typeof import('node:zlib') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:zlib');
}
