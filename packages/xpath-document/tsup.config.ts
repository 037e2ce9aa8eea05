import { defineConfig } from 'tsup';
import { library } from '../../tsup.base.js';
import { esmOnlyDependencies } from './tsup.esm-only.js';

const index = { index: 'src/index.ts' };

export default defineConfig({
  ...library,
  ...esmOnlyDependencies,
  entry: { ...index, cli: 'src/cli/main.ts' },
  dts: { entry: index },
  esbuildOptions(options, { format }) {
    // The command only ever runs as ESM.
    if (format === 'cjs') options.entryPoints = index;
  },
});
