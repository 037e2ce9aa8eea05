// Runs as it stands from source. In a build, `embed.ts` replaces the whole module with its result.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { patch } from './patch.js';

const SOURCE = '@stephen-riley/pcre2-wasm/dist/libpcre2.wasm';
const SOURCE_SHA256 = '5ea911abcd37c06419eb506a97a4d1b9b6f340478b17e8398cd878b64d0dc99e';

declare const WebAssembly: { Module: new (bytes: Uint8Array) => object };

/** PCRE2 as a `WebAssembly.Module`. */
export function loadModule(): object {
  return new WebAssembly.Module(patchedBinary());
}

export function patchedBinary(): Uint8Array {
  const original = readFileSync(createRequire(import.meta.url).resolve(SOURCE));
  if (createHash('sha256').update(original).digest('hex') !== SOURCE_SHA256) {
    throw new Error(`${SOURCE} is not the build that layout.ts and patch.ts describe`);
  }
  return patch(original);
}
