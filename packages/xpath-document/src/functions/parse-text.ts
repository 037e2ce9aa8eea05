import { loadTree } from '../load/load-tree.js';
import type { ParseOptions } from '../load/parse-options.js';
import { literalRequest } from '../load/request.js';
import type { Settings } from '../load/settings.js';
import { runSync } from '../load/task.js';
import { nodeAt, type XmlNode } from '../node/xml-node.js';

/** Parses a string or bytes, reading from files whatever else the document needs. */
export function parseText(
  settings: Settings,
  caller: string,
  text: unknown,
  uri: unknown,
  options: ParseOptions,
): XmlNode {
  const { tree } = runSync(loadTree(settings, literalRequest(caller, text, uri, options)));
  return nodeAt(tree, 0);
}
