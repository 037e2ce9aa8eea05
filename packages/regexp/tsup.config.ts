import { defineConfig } from 'tsup';
import { library } from '../../tsup.base.js';
import { embedPcre2, importPcre2 } from './src/pcre2/wasm/embed.js';

// The two builds run side by side, so the first must not clean away the second's files.
export default defineConfig([
  { ...library, entry: ['src/index.ts'], clean: ['!workerd/**'], esbuildPlugins: [embedPcre2] },
  {
    ...library,
    entry: ['src/index.ts'],
    outDir: 'dist/workerd',
    format: 'esm',
    dts: false,
    esbuildPlugins: [importPcre2],
  },
]);
