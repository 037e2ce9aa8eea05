import { findAttribute, NONE, nameOf } from '../../node/navigate.js';
import { homeOf } from '../../node/side-tree.js';
import { XML_NAMESPACE } from '../../tree/namespaces.js';
import { leafValue, type Name } from '../../tree/tree.js';
import type { Focus } from '../runtime/run.js';
import { type Definition, type Library, USES_DOCUMENT, USES_NODE, USES_POSITION, USES_SIZE } from '../syntax/expr.js';
import { NodeSet, sortedDistinct } from '../values/node-set.js';
import { isNodeSet, sizeOf, toAtoms, toNodes, toText, type Value } from '../values/value.js';
import { ofStrings, ofValues } from './define.js';

/** XPath 1.0 section 4.1, and `lang()`. */
export function nodeFunctions(): Library {
  return {
    last: { min: 0, max: 0, returns: 'number', uses: USES_SIZE, compile: () => (focus) => focus.size },
    position: { min: 0, max: 0, returns: 'number', uses: USES_POSITION, compile: () => (focus) => focus.position },
    count: {
      min: 1,
      max: 1,
      returns: 'number',
      takesNodes: true,
      compile([nodes], compiler) {
        const evaluate = compiler.value(nodes);
        return (focus) => sizeOf(evaluate(focus));
      },
    },
    id: { min: 1, max: 1, returns: 'nodes', uses: USES_DOCUMENT, compile: ofValues(byId) },
    'local-name': namePart('local-name()', 'local'),
    'namespace-uri': namePart('namespace-uri()', 'uri'),
    name: namePart('name()', 'qname'),
    lang: {
      min: 1,
      max: 1,
      returns: 'boolean',
      uses: USES_NODE,
      compile: ofStrings((tag, _, __, focus) => isIn(focus, tag)),
    },
  };
}

function namePart(use: string, part: Exclude<keyof Name, 'loose'>): Definition {
  return {
    min: 0,
    max: 1,
    returns: 'string',
    defaultsToContext: true,
    takesNodes: true,
    compile([nodes], compiler) {
      const evaluate = compiler.value(nodes);
      return (focus) => {
        const value = evaluate(focus, 1);
        if (sizeOf(value) === 0) return '';
        if (isNodeSet(value)) return nameOf(value.tree, value.first)[part];
        const [{ tree, index }] = toNodes(value, use, 1);
        return nameOf(tree, index)[part];
      };
    },
  };
}

function byId([value]: Value[], focus: Focus): NodeSet {
  const tree = homeOf(focus.tree);
  const ids = toAtoms(value).flatMap((atom) => toText(atom).match(/[^ \t\r\n]+/g) ?? []);
  return new NodeSet(tree, sortedDistinct(ids.flatMap((id) => tree.ids.get(id) ?? [])));
}

function isIn(focus: Focus, tag: string): boolean {
  const language = languageOf(focus)?.toLowerCase();
  return language !== undefined && `${language}-`.startsWith(`${tag.toLowerCase()}-`);
}

function languageOf(focus: Focus): string | null {
  const { tree, index } = focus.tree.owner ?? { tree: focus.tree, index: focus.node };
  for (let node = index; node !== NONE; node = tree.parent[node]) {
    const attribute = findAttribute(tree, node, isXmlLang);
    if (attribute !== NONE) return leafValue(tree, attribute);
  }
  return tree.language;
}

function isXmlLang({ local, uri }: Name): boolean {
  return local === 'lang' && uri === XML_NAMESPACE;
}
