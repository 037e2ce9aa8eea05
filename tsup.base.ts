import type { Options } from 'tsup';

/** What every published package builds: ESM, CJS and declarations for both. */
export const library = {
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
  clean: true,
  removeNodeProtocol: false,
} satisfies Options;
