// XML 1.0 (fifth edition), productions 4 and 4a, less the colon.
const NAME_START =
  /^[A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]/u;
const NOT_IN_A_NAME =
  /[^-.\w\xB7\xC0-\xD6\xD8-\xF6\xF8-\u037D\u037F-\u1FFF\u200C-\u200D\u203F\u2040\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]/u;

/** Whether a value is an XML name without a colon, an `NCName`. */
export function isLocalName(value: unknown): value is string {
  return typeof value === 'string' && NAME_START.test(value) && !NOT_IN_A_NAME.test(value);
}
