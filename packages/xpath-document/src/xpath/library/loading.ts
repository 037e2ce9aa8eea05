import { badBase, tooManyArguments } from '../../errors/loading.js';
import { noDocumentUri } from '../../errors/xpath.js';
import { folderRequests } from '../../load/folder.js';
import {
  type DocumentCall,
  documentRequests,
  literalRequest,
  type Request,
  type UriReference,
} from '../../load/request.js';
import { locate, resolveUri } from '../../location/uri.js';
import { nodeAt } from '../../node/xml-node.js';
import {
  documentOptions,
  LENIENT_CONFIG,
  MAX_DOCUMENT_ARGUMENTS,
  type ParseOptions,
} from '../../options/parse-options.js';
import type { Tree } from '../../tree/tree.js';
import type { Binding, Focus, Sources } from '../runtime/run.js';
import { traced } from '../runtime/sources.js';
import { type Definition, type Library, LOADS, USES_DOCUMENT } from '../syntax/expr.js';
import { fromItem, type Item, isAtom, itemAt, singleton, sizeOf, toItems, toNumber, toText } from '../values/value.js';

/** The functions that give whole documents. */
export function loadingFunctions(): Library {
  return {
    doc: loading(1, ([uri], focus) => documents('doc', focus, [{ ...uri, value: toItems(uri.value, 1) }])),
    document: {
      ...loading(MAX_DOCUMENT_ARGUMENTS, (args, focus) => documents('document', focus, args)),
      checkCount: checkDocumentCount,
    },
    'document-literal': {
      ...loading(MAX_DOCUMENT_ARGUMENTS, literals),
      checkCount(count) {
        if (count > MAX_DOCUMENT_ARGUMENTS) throw tooManyArguments('document-literal', count);
      },
    },
    collection: loading(MAX_DOCUMENT_ARGUMENTS + 1, collections),
  };
}

function checkDocumentCount(count: number): void {
  if (count === 0) throw noDocumentUri();
  if (count > MAX_DOCUMENT_ARGUMENTS) throw tooManyArguments('document', count);
}

function loading(max: number, requestsFor: (args: Binding[], focus: Focus) => Request[]): Definition {
  return {
    min: 1,
    max,
    returns: 'nodes',
    uses: LOADS | USES_DOCUMENT,
    task(args, compiler) {
      const tasks = args.map((arg) => compiler.task(arg));
      return function* (focus) {
        const values: Binding[] = [];
        for (const task of tasks) values.push(yield* traced(task, focus));
        const trees = [...new Set(yield requestsFor(values, focus))];
        return trees.length === 1 ? singleton(trees[0], 0) : trees.map((tree) => nodeAt(tree, 0));
      };
    },
  };
}

function documents(caller: string, focus: Focus, [uris, base, ...options]: Binding[]): Request[] {
  return documentRequests(focus.run.settings, callOf(caller, focus, base, options), referencesOf(uris, base));
}

function collections([uris, base, recursive, ...options]: Binding[], focus: Focus): Request[] {
  const call = callOf('collection', focus, base, options);
  const descends = recursive !== undefined && toNumber(recursive.value) > 0;
  return referencesOf(uris, base).flatMap((folder) => folderRequests(focus.run.settings, call, folder, descends));
}

function literals([texts, uri, ...rest]: Binding[], focus: Focus): Request[] {
  const call = callOf('document-literal', focus, undefined, rest);
  const location = uri === undefined ? null : literalUri(focus, call, uri);
  return toItems(texts.value).map((text) =>
    literalRequest(call.caller, toText(fromItem(text)), location, call.options),
  );
}

function literalUri({ run, tree }: Focus, call: DocumentCall, uri: Binding): unknown {
  const [reference] = referencesOf(uri, undefined);
  if (reference === undefined || reference.uri === '') return null;
  if (reference.from === null) return resolveUri(reference.uri, tree.uri) ?? reference.uri;
  // The text may load what lies beside its URI, so a document can only give it one that it could load itself.
  return documentRequests(run.settings, call, [reference])[0].source;
}

function callOf(caller: string, { tree }: Focus, base: Binding | undefined, options: Binding[]): DocumentCall {
  return {
    caller,
    context: tree,
    base: base === undefined ? null : baseOf(caller, base),
    options: optionsOf(caller, options),
  };
}

function optionsOf(caller: string, args: Binding[]): ParseOptions {
  // An empty node-set stands for NULL, which is how a variable leaves an argument out.
  const [mode, ...strings] = args.map(({ value }) => (sizeOf(value) === 0 ? undefined : value));
  const texts = strings.map((value) => (value === undefined ? null : toText(value)));
  if (caller === 'doc') return documentOptions(caller, null, null, null, LENIENT_CONFIG);
  const name = mode === undefined ? null : toText(mode);
  return documentOptions(
    caller,
    mode === undefined || /^(xml|html5|recover)$/.test(name ?? '') ? name : toNumber(mode),
    ...texts,
  );
}

function baseOf(caller: string, { value, sources }: Binding): string | Tree | null {
  const base = itemAt(value, 0);
  if (typeof base === 'object') return base.tree;
  if (typeof base !== 'string') throw badBase(caller, base);
  const author = authorOf(sources);
  if (base === '' || author === null) return base || null;
  // A string base widens what may load, so one that a document wrote is passed as a node would be.
  const url = author.uri === null ? locate(base) : resolveUri(base, author.uri);
  return { ...author, uri: url?.href ?? null };
}

function referencesOf({ value, sources }: Binding, base: Binding | undefined): UriReference[] {
  const baseSources = [...(base?.sources ?? [])];
  const atomAuthor = authorOf([...(sources ?? []), ...baseSources]);
  const reference = (item: Item): UriReference =>
    isAtom(item)
      ? { uri: toText(item), from: atomAuthor }
      : { uri: item.textContent, from: authorOf([item.tree, ...baseSources]) };
  return toItems(value).map(reference);
}

/** The document that a string came out of. If there are several, it may load only what all of them may. */
function authorOf(sources: Sources | readonly Tree[] | null): Tree | null {
  const [first = null, ...others] = sources ?? [];
  if (first === null || others.length === 0) return first;
  return { ...first, scopes: first.scopes.filter((scope) => others.every(({ scopes }) => scopes.includes(scope))) };
}
