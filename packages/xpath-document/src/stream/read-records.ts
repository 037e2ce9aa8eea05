import { badSource, notStreamable } from '../errors/streaming.js';
import { type Chunks, closeUnread, isStream, openChunks, streamChunks } from '../io/chunks.js';
import { unpackedChunks } from '../io/gzip-chunks.js';
import { assertNotAborted } from '../io/read.js';
import { runAsync } from '../io/task.js';
import { jobFor } from '../load/load-tree.js';
import { documentRequests, literalRequest, type Request } from '../load/request.js';
import type { XmlNode } from '../node/xml-node.js';
import { trustOrigin } from '../options/headers.js';
import { type ParseOptions, readsXml } from '../options/parse-options.js';
import type { Settings } from '../options/settings.js';
import { Reporter } from '../source/reporter.js';
import { AT_LIMIT } from '../xml/content.js';
import type { ParseState } from '../xml/parse-state.js';
import { type Batch, flatten } from './flatten.js';
import { type Manner, RECOVERING, STRICT } from './manners.js';
import { readParts } from './parts.js';
import { RecordPath } from './record-path.js';
import { Records } from './records.js';
import { Window } from './window.js';

/** What to read record by record. */
export interface StreamCall {
  readonly caller: string;
  readonly path: string;
  readonly base: string | null;
  readonly options: ParseOptions;
  /** Awaited whenever more must be read. It hears how many bytes have been, before any unpacking, and of how many. */
  readonly onPause?: (read: number, size: number | null) => Promise<void>;
}

interface Opened {
  readonly call: StreamCall;
  readonly path: RecordPath;
  readonly request: Request;
  readonly chunks: Chunks;
}

/**
 * Gives a document's records. Nothing is checked or opened until the first is asked for.
 *
 * @param source - A path or URL that the caller wrote, or a stream.
 */
export function readRecords(
  settings: Settings,
  source: unknown,
  makeCall: () => StreamCall,
): AsyncIterableIterator<XmlNode> {
  return flatten(readBatches(settings, source, makeCall));
}

async function* readBatches(
  settings: Settings,
  source: unknown,
  makeCall: () => StreamCall,
): AsyncGenerator<Batch<XmlNode>, void> {
  const opened = await open(settings, source, makeCall).catch(async (error) => {
    if (isStream(source)) await closeUnread(source);
    throw error;
  });
  const { call, path, request } = opened;
  const { caller, options } = call;
  const manner = options.mode === 'recover' ? RECOVERING : STRICT;
  let { chunks } = opened;
  let read = 0;
  try {
    chunks = await unpackedChunks(
      caller,
      counted(chunks, (length) => {
        read += length;
      }),
    );
    const reporter = new Reporter(jobFor(settings, request, chunks.uri));
    const window = new Window(reporter, readParts(chunks, reporter, manner));
    const state = await begin(window, manner);
    const content = await runAsync(manner.grammar.readProlog(state));
    const { document } = window;
    const setLimit = () => {
      document.limit = document.isPartial ? manner.limit(document.text, document.position) : document.text.length;
    };
    const advance = async () => {
      await call.onPause?.(read, chunks.size);
      state.entities.growth.countPassing(await window.advance());
      setLimit();
    };
    setLimit();
    const records = new Records(content, window, path);
    const batch = () => {
      assertNotAborted(caller, settings);
      return records.next();
    };
    for (;;) {
      yield batch;
      if (records.pause === null) break;
      if (records.pause === AT_LIMIT) await records.across(advance);
      else await runAsync(content.enterExternal(records.pause));
    }
    while (manner.grammar.readEpilog(state) && document.isPartial) {
      records.prune();
      await advance();
    }
    // What is dropped is read all the same, as only its end tells whether gzip or a download is whole.
    while (document.isPartial) {
      document.position = document.text.length;
      await advance();
    }
    state.validator?.finish(reporter);
    path.assertDeclared(content.tags.namespaces);
  } finally {
    await chunks.close();
  }
}

async function open(settings: Settings, source: unknown, makeCall: () => StreamCall): Promise<Opened> {
  const call = makeCall();
  const { caller, base, options } = call;
  if (!readsXml(options.mode)) throw notStreamable(caller);
  const path = new RecordPath(call.path, settings);
  assertNotAborted(caller, settings);
  if (isStream(source)) {
    const request = literalRequest(caller, '', base, options);
    trustOrigin(settings.headers, request.base);
    return { call, path, request, chunks: streamChunks(caller, settings.signal, source) };
  }
  if (typeof source !== 'string') throw badSource(caller, source);
  const [request] = documentRequests(settings, { caller, base, context: null, options }, [{ uri: source, from: null }]);
  const chunks = await openChunks({ caller, url: request.source as URL, within: null, settings });
  return { call, path, request, chunks };
}

function counted(chunks: Chunks, count: (length: number) => void): Chunks {
  return {
    ...chunks,
    async read() {
      const chunk = await chunks.read();
      count(chunk?.length ?? 0);
      return chunk;
    },
  };
}

/** The prolog is read in one piece. */
async function begin(window: Window, manner: Manner): Promise<ParseState> {
  const { document } = window;
  do await window.advance();
  while (document.isPartial && !manner.holdsProlog(document.text));
  document.limit = document.text.length;
  const state = manner.grammar.begin(document);
  state.entities.growth.held = 0;
  return state;
}
