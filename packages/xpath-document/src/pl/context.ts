import type { SqlInteger, SqlNull, SqlString } from '@virtuoso-builtins/types';
import { contextFor } from '../functions/xml-context.js';
import { parseEntity } from '../functions/xtree-doc.js';
import type { XmlContext as CoreContext, XmlContextOptions, XPathParameters } from '../index.js';
import type { TreeNode } from '../node/xml-node.js';
import { resolveSettings, type Settings } from '../options/settings.js';
import type { XmlSettings } from '../xml/parse-xml.js';
import type { ProgramSettings } from '../xpath/program.js';
import { SERVER_GRAMMAR } from './grammar.js';
import { originOf, toServerTree } from './trees.js';
import { withoutFlags } from './values/modes.js';
import { type PlItem, toPlItem } from './values/results.js';
import { parseForServer } from './xpath/parser.js';

/** What PL may pass as the context: any result, though `SR003` refuses one that is no node. */
type Context = PlItem | boolean | SqlNull;
type Variables = XPathParameters | SqlNull;

/** The functions of this entry, bound to one set of options. */
export interface XmlContext extends Omit<CoreContext, 'xpath_eval' | 'xpath_eval_async'> {
  readonly xpath_eval: {
    <T extends PlItem = PlItem>(expression: SqlString, node: Context, index: 0 | 0n, named_params?: Variables): T[];
    <T extends PlItem = PlItem>(
      expression: SqlString,
      node: Context,
      index?: SqlInteger | SqlNull,
      named_params?: Variables,
    ): T | null;
  };
  readonly xpath_eval_async: {
    <T extends PlItem = PlItem>(
      expression: SqlString,
      node: Context,
      index: 0 | 0n,
      named_params?: Variables,
    ): Promise<T[]>;
    <T extends PlItem = PlItem>(
      expression: SqlString,
      node: Context,
      index?: SqlInteger | SqlNull,
      named_params?: Variables,
    ): Promise<T | null>;
  };
}

type Call = (...args: unknown[]) => unknown;

/**
 * As `xml_context` of the main entry, for functions that give the server's results. `names` is `'any'` by default.
 *
 * @example
 * ```ts
 * import { xml_context } from '@virtuoso-builtins/xpath-document/pl';
 *
 * const { xpath_eval, xtree_doc } = xml_context({ namespaces: { shop: 'urn:shop' } });
 * xpath_eval('//shop:item/@id', xtree_doc('<item xmlns="urn:shop" id="7"/>')); // => '7'
 * ```
 */
export function xml_context(options?: XmlContextOptions | SqlNull): XmlContext {
  const settings: Settings & ProgramSettings & XmlSettings = {
    ...resolveSettings(options),
    names: options?.names ?? 'any',
    parse: parseForServer,
    grammar: SERVER_GRAMMAR,
  };
  const core = contextFor(settings);
  const { xpath_eval, xpath_eval_async, xml_tree_doc } = core as unknown as Record<keyof CoreContext, Call>;
  const changed = {
    document: takingFlags(2, core.document),
    document_literal: takingFlags(2, core.document_literal),
    xtree_doc: takingFlags(1, core.xtree_doc),
    xml_tree: takingFlags(1, (...args: unknown[]) => toServerTree(parseEntity(settings, args, 'xml_tree') as TreeNode)),
    xml_tree_doc: (tree: unknown) => originOf(tree) ?? xml_tree_doc(tree),
    xpath_eval: (...args: unknown[]) => toPlResult(xpath_eval(...args)),
    xpath_eval_async: async (...args: unknown[]) => toPlResult(await xpath_eval_async(...args)),
  };
  return { ...core, ...changed } as XmlContext;
}

/** Lets a function's argument at this place be a parser mode with flags. */
function takingFlags<F>(place: number, call: F): F {
  return ((...args: unknown[]) =>
    (call as Call)(...args.map((arg, at) => (at === place ? withoutFlags(arg) : arg)))) as F;
}

function toPlResult(result: unknown): PlItem | null {
  return result === null ? null : toPlItem(result as TreeNode);
}
