import { isUrl } from '@virtuoso-builtins/types/internal';
import { notAllowed } from '../errors/loading.js';
import { runAsync, runSync } from '../io/task.js';
import { isWithin, scopeOf } from '../location/policy.js';
import type { Settings } from '../options/settings.js';
import type { Tree } from '../tree/tree.js';
import { type Loaded, loadTree } from './load-tree.js';
import type { Request } from './request.js';

const MAX_CONCURRENT_LOADS = 8;

/** A load that is under way. */
interface Pending {
  readonly loading: Promise<Loaded>;
  /** What else than its key can make it fail. */
  readonly terms: string;
  readonly settings: Settings;
}

type Cache = Map<unknown, Loaded | Pending>;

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
      const loaded = this.loadOneSync(request);
      return treeFor(request, suits(request, loaded) ? loaded : this.loadOneSync(apart(request)));
    });
  }

  /** Loads a few at a time. After a failure it starts no more, and throws the first one in argument order. */
  async load(requests: readonly Request[]): Promise<Tree[]> {
    const results: Promise<Tree>[] = [];
    let failed = false;
    const work = async () => {
      while (!failed && results.length < requests.length) {
        const result = this.loadSuited(requests[results.length]);
        results.push(result);
        await result.catch(() => {
          failed = true;
        });
      }
    };
    await Promise.all(Array.from({ length: Math.min(requests.length, MAX_CONCURRENT_LOADS) }, work));
    return Promise.all(results);
  }

  private loadOneSync(request: Request): Loaded {
    const cached = this.cacheFor(request).get(request.key);
    if (cached !== undefined && 'tree' in cached) return cached;
    return this.keep(request, runSync(loadTree(this.settings, request)));
  }

  private async loadSuited(request: Request): Promise<Tree> {
    const loaded = await this.loadOne(request);
    return treeFor(request, suits(request, loaded) ? loaded : await this.loadOne(apart(request)));
  }

  private async loadOne(request: Request): Promise<Loaded> {
    const cache = this.cacheFor(request);
    const cached = cache.get(request.key);
    if (cached !== undefined && 'tree' in cached) return cached;
    const { settings } = this;
    const terms = `${request.options.config.dtd} ${request.within}`;
    if (cached !== undefined) {
      const isAlike = cached.terms === terms && cached.settings === settings;
      // One that failed on other terms says nothing of this one.
      return isAlike ? cached.loading : cached.loading.catch(() => this.loadOne(request));
    }
    const loading = runAsync(loadTree(settings, request)).then(
      (loaded) => this.keep(request, loaded),
      (error) => {
        // A failure is not remembered.
        if (cache.get(request.key) === pending) cache.delete(request.key);
        throw error;
      },
    );
    const pending: Pending = { loading, terms, settings };
    cache.set(request.key, pending);
    return loading;
  }

  /** If a synchronous call loaded the document meanwhile, its tree stays, so that nodes keep their identity. */
  private keep(request: Request, loaded: Loaded): Loaded {
    const cache = this.cacheFor(request);
    const earlier = cache.get(request.key);
    if (earlier !== undefined && 'tree' in earlier) return earlier;
    cache.set(request.key, loaded);
    return loaded;
  }

  private cacheFor({ source }: Request): Cache {
    return (isUrl(source) ? (this.settings.cache as Cache | null) : null) ?? this.ownCache;
  }
}

/** Requests with one key share a tree, unless loading it showed that they differ after all. */
function suits({ source, base, options }: Request, loaded: Loaded): boolean {
  if (loaded.lacksDtd && options.config.dtd === 'required') return false;
  // Once a redirect leaves the origin of a base, the base widens what the document may load.
  const stayed = loaded.redirectedTo === null || scopeOf(loaded.redirectedTo)[0] === scopeOf(String(source))[0];
  return stayed || scopeOf(base)[0] === scopeOf(loaded.base)[0];
}

function apart(request: Request): Request {
  return { ...request, key: `${request.key} ${request.options.config.dtd} ${scopeOf(request.base)}` };
}

/** The cache must not hand a document the end of a redirect that only the caller may follow. */
function treeFor({ caller, within }: Request, { tree, redirectedTo }: Loaded): Tree {
  if (within === null || redirectedTo === null || isWithin(new URL(redirectedTo), within)) return tree;
  throw notAllowed(caller, redirectedTo);
}
