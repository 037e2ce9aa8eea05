import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** Dependencies that have no CommonJS build. Node 22.12 warns when `require` loads one, so that build holds them. */
const ESM_ONLY = /^(htmlparser2|parse5|character-entities-html4|entities\/\w+)$/;

const keepExternalInEsm: Plugin = {
  name: 'keep-external-in-esm',
  setup(build) {
    // `format` will not do: tsup makes split CommonJS by way of ESM.
    if (build.initialOptions.outExtension?.['.js'] === '.cjs') return;
    build.onResolve({ filter: ESM_ONLY }, () => ({ external: true }));
  },
};

const writeLicences: Plugin = {
  name: 'write-licences',
  setup(build) {
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile }) => {
      const folders = Object.values(metafile?.outputs ?? {})
        .flatMap(({ inputs }) => Object.entries(inputs))
        .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
        .flatMap(([path]) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
      if (folders.length === 0) return;
      const { outdir = 'dist' } = build.initialOptions;
      mkdirSync(outdir, { recursive: true });
      writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES.txt'), [...new Set(folders)].sort().map(notice).join('\n\n'));
    });
  },
};

function notice(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (file === undefined) throw new Error(`${name} is bundled, but has no licence file`);
  return `The CommonJS build holds parts of ${name} ${version}:\n\n${readFileSync(join(folder, file), 'utf8')}`;
}

/** Options for any build of this package's sources. */
export const esmOnlyDependencies = {
  noExternal: [ESM_ONLY],
  esbuildPlugins: [keepExternalInEsm, writeLicences],
} satisfies Options;
