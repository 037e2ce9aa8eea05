import { SqlError } from '@virtuoso-builtins/types';
import { isUrl } from '@virtuoso-builtins/types/internal';
import { decodeHtml } from '../encoding/decode-html.js';
import { withoutMark } from '../encoding/decode-text.js';
import { decodeXml } from '../encoding/decode-xml.js';
import { badUri, notAllowed, tooLarge } from '../errors/loading.js';
import { parseHtml } from '../html/parse-html.js';
import { parseHtml5 } from '../html5/parse-html5.js';
import { unpacked } from '../io/gzip.js';
import { assertNotAborted, read } from '../io/read.js';
import type { Resource } from '../io/resource.js';
import type { Task } from '../io/task.js';
import { isWithin, scopeOf } from '../location/policy.js';
import { hasScheme, locate, resolveUri } from '../location/uri.js';
import { parseOptions, readsXml } from '../options/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../options/settings.js';
import { recoverXml } from '../recover/recover-xml.js';
import type { Job } from '../source/job.js';
import { Reporter } from '../source/reporter.js';
import type { Tree } from '../tree/tree.js';
import { parseXml } from '../xml/parse-xml.js';
import { literalRequest, type Request } from './request.js';
import { keepSpecimens } from './specimens.js';

export interface Loaded {
  readonly tree: Tree;
  readonly redirectedTo: string | null;
  /** The `base` of the request that loaded it. */
  readonly base: string | null;
  /** Whether it went on without a DTD that could not be read. */
  readonly lacksDtd: boolean;
}

/** Reads, decodes and parses one document. */
export function* loadTree(settings: Settings, request: Request): Task<Loaded> {
  const { caller, source, within, base, options } = request;
  assertNotAborted(caller, settings);
  keepSpecimens(blankJob);
  if (!isUrl(source)) {
    if (source.length > settings.maxBytes) throw tooLarge(caller, null, settings.maxBytes);
    const content = typeof source === 'string' ? source : yield* unpacked(caller, null, source, settings.maxBytes);
    const tree = yield* parse(jobFor(settings, request, null), content, null);
    return { tree, redirectedTo: null, base, lacksDtd: false };
  }
  const resource = yield* read({ caller, url: source, within, settings });
  let lacksDtd = false;
  const job = jobFor(settings, request, resource.uri, () => {
    lacksDtd = options.config.dtd === 'optional';
  });
  const tree = yield* options.orHtml5 && isPage(source, resource)
    ? parsePage(job, resource)
    : parse(job, resource.bytes, resource.charset);
  return { tree, redirectedTo: resource.uri === source.href ? null : resource.uri, base, lacksDtd };
}

function isPage({ pathname }: URL, { mediaType }: Resource): boolean {
  return /\.html?(\.gz)?$/i.test(pathname) || /^\s*text\/html\b/i.test(mediaType ?? '');
}

/** Reads a page as XML if it is well-formed, and else as a browser would. */
function* parsePage(job: Job, { bytes, charset }: Resource): Task<Tree> {
  const warnings: SqlError[] = [];
  const settings = { ...job.settings, onWarning: (warning: SqlError) => void warnings.push(warning) };
  try {
    const tree = yield* parse({ ...job, settings }, bytes, charset);
    for (const warning of warnings) job.settings.onWarning?.(warning);
    return tree;
  } catch (error) {
    // A DTD or entity that could not be read is no sign of HTML. Too great a depth is, as `<br>` has no end tag.
    if (!(error instanceof SqlError) || error.code !== 'XM003' || error.cause instanceof SqlError) throw error;
    return yield* parse({ ...job, options: { ...job.options, mode: 'html5' } }, bytes, charset);
  }
}

function* parse(job: Job, content: string | Uint8Array, charset: string | null): Task<Tree> {
  const reporter = new Reporter(job);
  if (job.options.mode === 'recover') {
    return yield* recoverXml(
      reporter,
      typeof content === 'string' ? content : { bytes: content, uri: job.location, charset },
    );
  }
  const isXml = readsXml(job.options.mode);
  let text: string;
  if (typeof content === 'string') {
    text = job.options.fragment ? content : withoutMark(content);
  } else {
    const encoded = { bytes: content, uri: job.location, charset };
    text = isXml ? decodeXml(reporter, encoded, job.options.encoding) : decodeHtml(reporter, encoded);
  }
  if (job.options.mode === 'html5') return parseHtml5(reporter, text);
  return isXml ? yield* parseXml(reporter, text) : parseHtml(reporter, text);
}

function blankJob(): Job {
  return jobFor(DEFAULT_SETTINGS, literalRequest('', '', null, parseOptions('')), null);
}

export function jobFor(settings: Settings, request: Request, location: string | null, onUnread?: () => void): Job {
  const { caller, base, mirrorsBase, linkBase, options } = request;
  const scopes = [...scopeOf(location), ...scopeOf(base)];
  const within = [...scopes, ...settings.allow];

  function* readEntity(systemId: string, declaredIn: string | null): Task<Resource> {
    const url = declaredIn === null ? locate(systemId) : resolveUri(systemId, declaredIn);
    if (url === null && hasScheme(systemId)) throw badUri(caller, systemId, 'it is not a valid URL');
    if (url === null || !isWithin(url, within)) throw notAllowed(caller, url?.href ?? systemId);
    try {
      return yield* read({ caller, url, within, settings });
    } catch (error) {
      onUnread?.();
      throw error;
    }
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
