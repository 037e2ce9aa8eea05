import { defineConfig } from 'tsup';
import { library } from '../../tsup.base.js';
import { esmOnlyDependencies } from './tsup.esm-only.js';

const entries = { index: 'src/index.ts', pl: 'src/pl/index.ts' };

export default defineConfig({
  ...library,
  ...esmOnlyDependencies,
  // parse5 works at import, so a bundler can drop it only if a chunk of its own imports it. An entry makes one.
  entry: { ...entries, cli: 'src/cli/main.ts', html5: 'src/html5/page-parser.ts' },
  dts: { entry: entries },
  // The entries share their code in CommonJS too. Rollup makes that, as Sucrase, the default, breaks `?? yield`.
  splitting: true,
  treeshake: true,
  esbuildOptions(options, { format }) {
    // The command only ever runs as ESM.
    if (format === 'cjs') options.entryPoints = entries;
  },
});
