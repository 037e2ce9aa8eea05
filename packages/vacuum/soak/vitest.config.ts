import { fileURLToPath } from 'node:url';
import { defineConfig, mergeConfig } from 'vitest/config';
import base from '../../../vitest.base.js';

const HOUR = 3_600_000;
const env = {
  SOAK_EFFORT: process.env.SOAK_EFFORT ?? '20',
  SOAK_SEED: process.env.SOAK_SEED ?? String(Date.now() % 2 ** 31),
};
console.log(`To repeat this soak: SOAK_EFFORT=${env.SOAK_EFFORT} SOAK_SEED=${env.SOAK_SEED} npm run soak`);

export default mergeConfig(
  base,
  defineConfig({
    root: fileURLToPath(new URL('..', import.meta.url)),
    test: {
      include: ['src/{properties,concurrency,faults,refusals}.test.ts', 'soak/*.soak.ts'],
      testTimeout: HOUR,
      env,
    },
  }),
);
