import { configDefaults, defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // `release/` needs the npm registry and Chromium, and has a config of its own.
    exclude: [...configDefaults.exclude, 'release/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node itself must load the builds, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
