import { decodeHtml } from '../encoding/decode-html.js';
import { withoutMark } from '../encoding/decode-text.js';
import { decodeXml } from '../encoding/decode-xml.js';
import { badUri, notAllowed, tooLarge } from '../errors/loading.js';
import { parseHtml } from '../html/parse-html.js';
import { assertNotAborted, read } from '../io/read.js';
import type { Resource } from '../io/resource.js';
import type { Task } from '../io/task.js';
import { isWithin, scopeOf } from '../location/policy.js';
import { hasScheme, locate, resolveUri } from '../location/uri.js';
import { parseOptions, readsXml } from '../options/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';
import type { Job } from '../source/job.js';
import { Reporter } from '../source/reporter.js';
import type { Tree } from '../tree/tree.js';
import { parseXml } from '../xml/parse-xml.js';
import { literalRequest, type Request } from './request.js';
import { keepSpecimens } from './specimens.js';

export interface Loaded {
  readonly tree: Tree;
  readonly redirectedTo: string | null;
}

/** Reads, decodes and parses one document. */
export function* loadTree(settings: Settings, request: Request): Task<Loaded> {
  const { caller, source, within } = request;
  assertNotAborted(caller, settings);
  keepSpecimens(blankJob);
  if (!(source instanceof URL)) {
    if (source.length > settings.maxBytes) throw tooLarge(caller, null, settings.maxBytes);
    return { tree: yield* parse(jobFor(settings, request, null), source, null), redirectedTo: null };
  }
  const { uri, bytes, charset } = yield* read({ caller, url: source, within, settings });
  const tree = yield* parse(jobFor(settings, request, uri), bytes, charset);
  return { tree, redirectedTo: uri === source.href ? null : uri };
}

function* parse(job: Job, content: string | Uint8Array, charset: string | null): Task<Tree> {
  const reporter = new Reporter(job);
  const isXml = readsXml(job.options.mode);
  let text: string;
  if (typeof content === 'string') {
    text = job.options.fragment ? content : withoutMark(content);
  } else {
    const encoded = { bytes: content, uri: job.location, charset };
    text = isXml ? decodeXml(reporter, encoded, job.options.encoding) : decodeHtml(reporter, encoded);
  }
  return isXml ? yield* parseXml(reporter, text) : parseHtml(reporter, text);
}

function blankJob(): Job {
  return jobFor(DEFAULT_SETTINGS, literalRequest('', '', null, parseOptions('')), null);
}

export function jobFor(settings: Settings, request: Request, location: string | null): Job {
  const { caller, base, mirrorsBase, linkBase, options } = request;
  const scopes = [...scopeOf(location), ...scopeOf(base)];
  const within = [...scopes, ...settings.allow];

  function* readEntity(systemId: string, declaredIn: string | null): Task<Resource> {
    const url = declaredIn === null ? locate(systemId) : resolveUri(systemId, declaredIn);
    if (url === null && hasScheme(systemId)) throw badUri(caller, systemId, 'it is not a valid URL');
    if (url === null || !isWithin(url, within)) throw notAllowed(caller, url?.href ?? systemId);
    return yield* read({ caller, url, within, settings });
  }

  return {
    caller,
    settings,
    options,
    location: location ?? base,
    uri: mirrorsBase ? base : location,
    scopes,
    linkBase,
    readEntity,
  };
}
