import { defineConfig } from 'tsup';
import { library } from '../../tsup.base.js';
import { locateFromCommonJs } from './build-options.js';

const programs = { cli: 'src/cli/main.ts', 'vacuum-worker': 'src/worker/main.ts' };

// The two builds run side by side, so neither may clean away the other's files.
export default defineConfig([
  { ...library, entry: ['src/index.ts'], esbuildOptions: locateFromCommonJs, clean: false },
  { ...library, entry: programs, format: 'esm', dts: false, splitting: false, clean: false },
]);
