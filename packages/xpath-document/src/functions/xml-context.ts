import type { SqlNull } from '@virtuoso-builtins/types';
import { parseBuiltTree } from '../load/parse-text.js';
import { resolveSettings, type Settings, type XmlContextOptions } from '../options/settings.js';
import type { Arguments } from '../xpath/evaluation.js';
import { type doc, loadFirst } from './doc.js';
import { type document, loadDocuments } from './document.js';
import { type document_literal, parseLiteral } from './document-literal.js';
import { type document_stream, streamDocument } from './document-stream.js';
import { xml_cut } from './xml-cut.js';
import { parseArrays, type xml_tree } from './xml-tree.js';
import type { xml_tree_doc } from './xml-tree-doc.js';
import { evaluateSync, type xpath_eval } from './xpath-eval.js';
import { evaluateAsync, type xpath_eval_async } from './xpath-eval-async.js';
import {
  booleanOf,
  nodesOf,
  numberOf,
  stringOf,
  stringsOf,
  type xpath_boolean,
  type xpath_nodes,
  type xpath_number,
  type xpath_string,
  type xpath_strings,
} from './xpath-results.js';
import { parseEntity, type xtree_doc } from './xtree-doc.js';

/** The package's functions, bound to one set of options. They need no `this`, so they can be destructured. */
export interface XmlContext {
  readonly document: typeof document;
  readonly doc: typeof doc;
  readonly document_literal: typeof document_literal;
  readonly document_stream: typeof document_stream;
  readonly xtree_doc: typeof xtree_doc;
  readonly xml_tree: typeof xml_tree;
  readonly xml_cut: typeof xml_cut;
  readonly xml_tree_doc: typeof xml_tree_doc;
  readonly xpath_eval: typeof xpath_eval;
  readonly xpath_eval_async: typeof xpath_eval_async;
  readonly xpath_nodes: typeof xpath_nodes;
  readonly xpath_strings: typeof xpath_strings;
  readonly xpath_string: typeof xpath_string;
  readonly xpath_number: typeof xpath_number;
  readonly xpath_boolean: typeof xpath_boolean;
}

/**
 * Binds the package's functions to a loading policy, limits, namespaces and a cache. Contexts share nothing, and
 * their nodes work with the functions of any other.
 *
 * @param options - Checked and copied at once.
 * @returns The package's other functions.
 * @throws {@link SqlError} `XL007` for an unknown option or a value of the wrong kind.
 *
 * @example
 * ```ts
 * import { xml_context } from '@virtuoso-builtins/xpath-document';
 *
 * const { xtree_doc, xpath_eval } = xml_context({ namespaces: { shop: 'urn:shop' }, maxDepth: 2 });
 * xpath_eval('string(//shop:item)', xtree_doc('<list xmlns="urn:shop"><item>tea</item></list>')); // => 'tea'
 * xtree_doc('<a><b><c/></b></a>'); // throws XM003
 * ```
 */
export function xml_context(options?: XmlContextOptions | SqlNull): XmlContext {
  return contextFor(resolveSettings(options));
}

export function contextFor(settings: Settings): XmlContext {
  return {
    document: (...args: unknown[]) => loadDocuments(settings, 'document', args),
    doc: (...args: unknown[]) => loadFirst(settings, args),
    document_literal: (...args: unknown[]) => parseLiteral(settings, args),
    document_stream: (source, path, named) => streamDocument(settings, source, path, named),
    xtree_doc: (...args: unknown[]) => parseEntity(settings, args),
    xml_tree: (...args: unknown[]) => parseArrays(settings, args),
    xml_cut,
    xml_tree_doc: ((tree: unknown) => parseBuiltTree(settings, tree)) as typeof xml_tree_doc,
    xpath_eval: ((...args: Arguments) => evaluateSync(settings, ...args)) as typeof xpath_eval,
    xpath_eval_async: ((...args: Arguments) => evaluateAsync(settings, ...args)) as typeof xpath_eval_async,
    xpath_nodes: (...query) => nodesOf(settings, ...query),
    xpath_strings: (...query) => stringsOf(settings, ...query),
    xpath_string: (...query) => stringOf(settings, ...query),
    xpath_number: (...query) => numberOf(settings, ...query),
    xpath_boolean: (...query) => booleanOf(settings, ...query),
  };
}
