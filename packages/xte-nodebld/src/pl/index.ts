export * from '../index.js';
export { xte_element, xte_node, xte_nodebld_acc, xte_nodebld_final, xte_nodebld_init } from './builders.js';
export { serialize_to_UTF8_xml } from './serialize-to-utf8-xml.js';
