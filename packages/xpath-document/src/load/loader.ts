import { notAllowed } from '../errors/loading.js';
import { runAsync, runSync } from '../io/task.js';
import { isWithin } from '../location/policy.js';
import type { Settings } from '../options/settings.js';
import type { Tree } from '../tree/tree.js';
import { type Loaded, loadTree } from './load-tree.js';
import type { Request } from './request.js';

const MAX_CONCURRENT_LOADS = 8;

type Cache = Map<unknown, Loaded | Promise<Loaded>>;

/** Loads the documents of one evaluation, each once. */
export class Loader {
  private readonly settings: Settings;
  private readonly ownCache: Cache = new Map();

  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** Throws, naming the asynchronous functions, if a document or a part of one needs the network. */
  loadSync(requests: readonly Request[]): Tree[] {
    return requests.map((request) => {
      const cached = this.cacheFor(request).get(request.key);
      if (cached !== undefined && !(cached instanceof Promise)) return treeFor(request, cached);
      return treeFor(request, this.keep(request, runSync(loadTree(this.settings, request))));
    });
  }

  /** Loads a few at a time. After a failure it starts no more, and throws the first one in argument order. */
  async load(requests: readonly Request[]): Promise<Tree[]> {
    const results: Promise<Tree>[] = [];
    let failed = false;
    const work = async () => {
      while (!failed && results.length < requests.length) {
        const result = this.loadOne(requests[results.length]);
        results.push(result);
        await result.catch(() => {
          failed = true;
        });
      }
    };
    await Promise.all(Array.from({ length: Math.min(requests.length, MAX_CONCURRENT_LOADS) }, work));
    return Promise.all(results);
  }

  private async loadOne(request: Request): Promise<Tree> {
    const cache = this.cacheFor(request);
    const cached = cache.get(request.key);
    if (cached !== undefined) return treeFor(request, await cached);
    const loading = runAsync(loadTree(this.settings, request)).then((loaded) => this.keep(request, loaded));
    cache.set(request.key, loading);
    try {
      return treeFor(request, await loading);
    } finally {
      // Still there only if it failed, and a failure is not remembered.
      if (cache.get(request.key) === loading) cache.delete(request.key);
    }
  }

  /** If a synchronous call loaded the document meanwhile, its tree stays, so that nodes keep their identity. */
  private keep(request: Request, loaded: Loaded): Loaded {
    const cache = this.cacheFor(request);
    const earlier = cache.get(request.key);
    if (earlier !== undefined && !(earlier instanceof Promise)) return earlier;
    cache.set(request.key, loaded);
    return loaded;
  }

  private cacheFor({ source }: Request): Cache {
    return (source instanceof URL ? (this.settings.cache as Cache | null) : null) ?? this.ownCache;
  }
}

/** The cache must not hand a document the end of a redirect that only the caller may follow. */
function treeFor({ caller, within }: Request, { tree, redirectedTo }: Loaded): Tree {
  if (within === null || redirectedTo === null || isWithin(new URL(redirectedTo), within)) return tree;
  throw notAllowed(caller, redirectedTo);
}
