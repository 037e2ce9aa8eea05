import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Every way to reach a builtin: its own package, the umbrella and its subpath, each as ESM and as CJS. */
export async function buildsOf(name: string): Promise<[label: string, exports: Record<string, unknown>][]> {
  const builds: [string, Record<string, unknown>][] = [];
  for (const specifier of [`@virtuoso-builtins/${name}`, 'virtuoso-builtins', `virtuoso-builtins/${name}`]) {
    builds.push([`${specifier} (ESM)`, await import(specifier)], [`${specifier} (CJS)`, require(specifier)]);
  }
  return builds;
}
