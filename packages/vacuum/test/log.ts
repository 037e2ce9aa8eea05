import { closeSync, openSync, readSync } from 'node:fs';
import { onTestFinished } from 'vitest';

/** Reads the state of a write-ahead log. The file stays open, as closing it would drop this process's locks. */
export function watchLog(path: string) {
  const descriptor = openSync(`${path}-shm`, 'r');
  onTestFinished(() => closeSync(descriptor));
  return () => {
    const words = new Uint32Array(25);
    readSync(descriptor, words, 0, words.byteLength, 0);
    return { frames: words[4], copied: words[24], salt: `${words[8]} ${words[9]}` };
  };
}
