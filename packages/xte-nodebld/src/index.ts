export { SqlError, type XmlEntity, type XteHead, type XteNode } from '@virtuoso-builtins/types';
export { serialize_to_UTF8_xml } from './serialize-to-utf8-xml.js';
export type { XteAccumulator, XteItem, XteValue } from './types.js';
export { xte_head } from './xte-head.js';
export { xte_node } from './xte-node.js';
export { xte_node_from_nodebld } from './xte-node-from-nodebld.js';
export { xte_nodebld_acc } from './xte-nodebld-acc.js';
export { xte_nodebld_final } from './xte-nodebld-final.js';
export { xte_nodebld_init } from './xte-nodebld-init.js';
