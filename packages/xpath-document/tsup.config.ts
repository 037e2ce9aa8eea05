import { defineConfig } from 'tsup';
import { library } from '../../tsup.base.js';
import { esmOnlyDependencies } from './tsup.esm-only.js';

const entries = { index: 'src/index.ts', pl: 'src/pl/index.ts' };

export default defineConfig({
  ...library,
  ...esmOnlyDependencies,
  entry: { ...entries, cli: 'src/cli/main.ts' },
  dts: { entry: entries },
  // The entries share their code in CommonJS too. Rollup makes that, as Sucrase, the default, breaks `?? yield`.
  splitting: true,
  treeshake: true,
  esbuildOptions(options, { format }) {
    // The command only ever runs as ESM.
    if (format === 'cjs') options.entryPoints = entries;
  },
});
