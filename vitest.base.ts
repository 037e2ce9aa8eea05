import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));

export default defineConfig({
  // Unit tests read sibling packages from source; `conformance/` tests the builds.
  resolve: {
    alias: [
      { find: '@virtuoso-builtins/types/internal', replacement: `${packages}/types/src/internal.ts` },
      { find: /^@virtuoso-builtins\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  // A guard against hangs, not a measure of speed.
  test: { testTimeout: 120_000, hookTimeout: 120_000 },
});
