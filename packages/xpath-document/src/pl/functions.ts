import { type XmlContext, xml_context } from './context.js';

/** Made on first use, so that importing does no work. */
let standard: XmlContext | undefined;

function bound<Name extends keyof XmlContext>(name: Name): XmlContext[Name] {
  const call = (...args: unknown[]) => {
    standard ??= xml_context();
    return (standard[name] as (...args: unknown[]) => unknown)(...args);
  };
  return call as XmlContext[Name];
}

/**
 * Evaluates an expression in the server's dialect of XPath. An attribute gives its value, a boolean 1 or 0, and a
 * name without a prefix matches any namespace.
 *
 * @example
 * ```ts
 * import { xpath_eval, xtree_doc } from '@virtuoso-builtins/xpath-document/pl';
 *
 * const reply = xtree_doc('<s:Body xmlns:s="urn:soap"><s:Fault code="503"/></s:Body>');
 * xpath_eval('/Body/Fault/@code', reply); // => '503'
 * xpath_eval('//Fault/@code like "5%"', reply); // => 1
 * ```
 */
export const xpath_eval = /* @__PURE__ */ bound('xpath_eval');

/** As `xpath_eval`, but `document()` inside the expression may also load over HTTP. */
export const xpath_eval_async = /* @__PURE__ */ bound('xpath_eval_async');

/**
 * Parses into plain arrays with the server's names, `uri:local`.
 *
 * @example
 * ```ts
 * import { xml_tree } from '@virtuoso-builtins/xpath-document/pl';
 *
 * xml_tree('<item xmlns="urn:shop" id="7"/>'); // => [[' root'], [['urn:shop:item', 'id', '7']]]
 * ```
 */
export const xml_tree = /* @__PURE__ */ bound('xml_tree');

// These take the server's parser modes and its looser XML.
export const doc = /* @__PURE__ */ bound('doc');
export const document = /* @__PURE__ */ bound('document');
export const document_literal = /* @__PURE__ */ bound('document_literal');
export const xml_tree_doc = /* @__PURE__ */ bound('xml_tree_doc');
export const xtree_doc = /* @__PURE__ */ bound('xtree_doc');

// These take its expressions, and keep their types of result.
export const xpath_boolean = /* @__PURE__ */ bound('xpath_boolean');
export const xpath_nodes = /* @__PURE__ */ bound('xpath_nodes');
export const xpath_number = /* @__PURE__ */ bound('xpath_number');
export const xpath_string = /* @__PURE__ */ bound('xpath_string');
export const xpath_strings = /* @__PURE__ */ bound('xpath_strings');

/** Its `record_path` matches names in any namespace. The XML must be well-formed, as in the main entry. */
export const document_stream = /* @__PURE__ */ bound('document_stream');
