import type { Options } from 'tsup';
import { loadBinary } from './binary.js';
import { pack } from './pack.js';

let packed: string | undefined;

/** Puts PCRE2 into a bundle as a string, so that nothing has to find, fetch or await a file. */
export const embedPcre2: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'embed-pcre2',
  setup(build) {
    build.onLoad({ filter: /pcre2[\\/]build[\\/]binary\.ts$/ }, () => {
      packed ??= pack(loadBinary());
      return {
        contents: `import { unpack } from '../unpack.js';\nexport const loadBinary = () => unpack('${packed}');`,
      };
    });
  },
};
