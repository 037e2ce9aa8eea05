export * from '../index.js';
export { cast } from './cast.js';
export { type XmlContext, xml_context } from './context.js';
export {
  doc,
  document,
  document_literal,
  document_stream,
  xml_tree,
  xml_tree_doc,
  xpath_boolean,
  xpath_eval,
  xpath_eval_async,
  xpath_nodes,
  xpath_number,
  xpath_string,
  xpath_strings,
  xtree_doc,
} from './functions.js';
export { isentity } from './isentity.js';
export type { PlItem } from './values/results.js';
