const ZERO = 48;
const POINT = 46;
/** With no more digits than this, both the digits and a power of ten are exact, so one division rounds correctly. */
const EXACT_DIGITS = 15;

// XPath 1.0 section 4.4, so no plus sign or Infinity. But real data has exponents, which libxml2 reads too.
const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)(?:[Ee][-+]?\d+)?[ \t\r\n]*$/;

/** XPath's `number()` of a stretch of text. Plain numbers are read in place, without making a string. */
export function parseNumber(text: string, start = 0, end = text.length): number {
  let digits = 0;
  let scale = 0;
  let index = start;
  for (const stop = Math.min(end, start + EXACT_DIGITS); index < stop; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
      scale *= 10;
    } else if (code === POINT && scale === 0 && index > start) {
      scale = 1;
    } else {
      break;
    }
  }
  if (index === end && end > start) return scale === 0 ? digits : digits / scale;
  const whole = text.slice(start, end);
  return NUMBER.test(whole) ? Number(whole) : Number.NaN;
}

/** XPath 1.0 section 4.2: the shortest digits that tell the number apart, and never an exponent. */
export function formatNumber(value: number): string {
  const text = String(value);
  const exponentAt = text.indexOf('e');
  if (exponentAt < 0) return text;
  const sign = value < 0 ? '-' : '';
  const digits = text.slice(sign.length, exponentAt).replace('.', '');
  const exponent = Number(text.slice(exponentAt + 1));
  return sign + (exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, '0'));
}
