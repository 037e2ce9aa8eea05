import type { Options } from 'tsup';
import { encodedBinary } from './binary.js';

/** Puts PCRE2 into a bundle as a string, so that nothing has to find, fetch or await a file. */
export const embedPcre2: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'embed-pcre2',
  setup(build) {
    build.onLoad({ filter: /pcre2[\\/]build[\\/]binary\.ts$/ }, () => ({
      contents: `export function encodedBinary() { return '${encodedBinary()}'; }`,
    }));
  },
};
