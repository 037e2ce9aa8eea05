// An install from git cannot use the workspace, so `prepare` bundles the umbrella and the commands from source.
import { defineConfig } from 'tsup';
import { embedPcre2, importPcre2 } from './packages/regexp/src/pcre2/wasm/embed.js';
import { locateFromCommonJs } from './packages/vacuum/build-options.js';
import { esmOnlyDependencies } from './packages/xpath-document/tsup.esm-only.js';
import { library } from './tsup.base.js';

// The builds run side by side, so none may clean away another's files.
export default defineConfig([
  {
    ...library,
    ...esmOnlyDependencies,
    entry: ['packages/umbrella/src/*.ts'],
    splitting: true,
    // Has Rollup make the split CommonJS. The default, Sucrase, wraps `??` in closures, which breaks `?? yield`.
    treeshake: true,
    clean: false,
    esbuildPlugins: [...esmOnlyDependencies.esbuildPlugins, embedPcre2],
    esbuildOptions: locateFromCommonJs,
  },
  {
    ...library,
    ...esmOnlyDependencies,
    // The entries that hold PCRE2, for the `workerd` condition.
    entry: ['packages/umbrella/src/{index,regexp,pl}.ts'],
    outDir: 'dist/workerd',
    format: 'esm',
    dts: false,
    clean: false,
    esbuildPlugins: [...esmOnlyDependencies.esbuildPlugins, importPcre2],
  },
  {
    ...library,
    entry: {
      'xpath-document-cli': 'packages/xpath-document/src/cli/main.ts',
      'vacuum-cli': 'packages/vacuum/src/cli/main.ts',
      'vacuum-worker': 'packages/vacuum/src/worker/main.ts',
    },
    format: 'esm',
    banner: { js: '#!/usr/bin/env node' },
    dts: false,
    splitting: false,
    clean: false,
  },
]);
