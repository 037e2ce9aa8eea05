import { unknownNumberFormat } from '../../errors/xpath.js';
import { homeOf } from '../../node/side-tree.js';
import type { Focus } from '../runtime/run.js';
import { type Library, USES_DOCUMENT } from '../syntax/expr.js';
import { anchorOf, rankOf } from '../values/order.js';
import { fromItem, toNodes, toNumber, toText, type Value } from '../values/value.js';
import { ofStrings, ofValues } from './define.js';
import { formatByPattern } from './format-number.js';

const XSLT_PREFIX = /^(xsl|http:\/\/www\.w3\.org\/1999\/XSL\/Transform):/;

/** What Virtuoso takes over from XSLT 1.0. */
export function xsltFunctions(isBuiltIn: (name: string) => boolean): Library {
  const one = { min: 1, max: 1 };
  return {
    current: {
      min: 0,
      max: 0,
      returns: 'nodes',
      compile:
        () =>
        ({ run }) =>
          fromItem(run.start),
    },
    'generate-id': {
      min: 0,
      max: 1,
      returns: 'string',
      defaultsToContext: true,
      takesNodes: true,
      compile: ofValues(generateId),
    },
    'format-number': { min: 2, max: 3, returns: 'string', compile: ofValues(formatNumber) },
    'function-available': {
      ...one,
      returns: 'boolean',
      compile: ofStrings((name, _, __, { run }) => isBuiltIn(name) || run.settings.functions.has(name)),
    },
    'system-property': { ...one, returns: 'any', compile: ofStrings(systemProperty) },
    // Keys are declared in a stylesheet, and an expression has none.
    key: { min: 2, max: 2, returns: 'nodes', compile: () => () => [] },
    'unparsed-entity-uri': { ...one, returns: 'string', uses: USES_DOCUMENT, compile: ofValues(unparsedEntityUri) },
  };
}

function generateId([nodes]: Value[], { run }: Focus): string {
  const [node] = toNodes(nodes, 'generate-id()', 1);
  if (node === undefined) return '';
  const { tree, index } = anchorOf(node);
  return `d${rankOf(run.ranks, tree)}n${index}${node.tree.owner ? `s${node.index}` : ''}`;
}

function formatNumber([value, pattern, format]: Value[]): string {
  if (format !== undefined) throw unknownNumberFormat(toText(format));
  return formatByPattern(toNumber(value), toText(pattern));
}

function systemProperty(name: string): Value {
  const property = XSLT_PREFIX.test(name) ? name.replace(XSLT_PREFIX, '') : '';
  if (property === 'version') return 1;
  return property === 'vendor' ? 'virtuoso-builtins' : '';
}

function unparsedEntityUri([name]: Value[], { tree, sources }: Focus): string {
  sources?.add(tree);
  return homeOf(tree).unparsedEntities.get(toText(name)) ?? '';
}
