import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Options } from 'tsup';
import { patchedBinary } from './binary.js';
import { pack } from './pack.js';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

const BINARY = /pcre2[\\/]wasm[\\/]binary\.ts$/;
const FILE = 'pcre2.wasm';

let packed: string | undefined;

/** Puts PCRE2 into a bundle as a string, so that nothing has to find, fetch or await a file. */
export const embedPcre2: Plugin = {
  name: 'embed-pcre2',
  setup(build) {
    build.onLoad({ filter: BINARY }, () => {
      packed ??= pack(patchedBinary());
      const load = `export const loadModule = () => new WebAssembly.Module(unpack('${packed}'));`;
      return { contents: `import { unpack } from './unpack.js';\n${load}` };
    });
  },
};

/** Writes PCRE2 beside an ES module that imports it. Cloudflare's workerd compiles WebAssembly in no other way. */
export const importPcre2: Plugin = {
  name: 'import-pcre2',
  setup(build) {
    build.onResolve({ filter: /^\.\/pcre2\.wasm$/ }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: BINARY }, () => ({
      contents: `import module from './${FILE}';\nexport const loadModule = () => module;`,
    }));
    build.onEnd(() => {
      const folder = build.initialOptions.outdir ?? '.';
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, FILE), patchedBinary());
    });
  },
};
