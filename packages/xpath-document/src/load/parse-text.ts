import type { XmlEntity, XteNode } from '@virtuoso-builtins/types';
import { isBytes } from '@virtuoso-builtins/types/internal';
import { serialize_to_UTF8_xml } from '@virtuoso-builtins/xte-nodebld';
import { badTree } from '../errors/loading.js';
import { runSync } from '../io/task.js';
import { isXmlNode, nodeAt, type XmlNode } from '../node/xml-node.js';
import { trustOrigin } from '../options/headers.js';
import { type ParseOptions, parseOptions } from '../options/parse-options.js';
import type { Settings } from '../options/settings.js';
import { loadTree } from './load-tree.js';
import { literalRequest } from './request.js';

/** Parses a string or bytes, reading from files whatever else the document needs. */
export function parseText(
  settings: Settings,
  caller: string,
  text: unknown,
  uri: unknown,
  options: ParseOptions,
): XmlNode {
  const request = literalRequest(caller, text, uri, options);
  trustOrigin(settings.headers, request.base);
  const { tree } = runSync(loadTree(settings, request));
  return nodeAt(tree, 0);
}

export function parseBuiltTree(settings: Settings, tree: unknown): XmlNode | null {
  const caller = 'xml_tree_doc';
  if (tree === null || tree === undefined) return null;
  if (typeof tree === 'string' || isBytes(tree)) return parseText(settings, caller, tree, null, parseOptions(caller));
  if (!Array.isArray(tree) && !isXmlNode(tree)) throw badTree(caller, tree);
  // Going through text keeps the rules for names, namespaces and pseudo-elements in one place.
  const text = serialize_to_UTF8_xml(tree as XteNode | XmlEntity);
  return parseText(settings, caller, text, null, { ...parseOptions(caller), fragment: true });
}
