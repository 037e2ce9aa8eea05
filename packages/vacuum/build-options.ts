import type { Options } from 'tsup';

/** CommonJS has no `import.meta`. The library needs only its own path from it. */
export const locateFromCommonJs: NonNullable<Options['esbuildOptions']> = (options, { format }) => {
  if (format === 'cjs') options.define = { ...options.define, 'import.meta.filename': '__filename' };
};
