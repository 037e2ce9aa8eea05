import type { Options } from 'tsup';

/** CommonJS has no `import.meta`. The library only hands its URL to `createRequire`, which takes a path as well. */
export const locateFromCommonJs: NonNullable<Options['esbuildOptions']> = (options, { format }) => {
  if (format === 'cjs') options.define = { ...options.define, 'import.meta.url': '__filename' };
};
