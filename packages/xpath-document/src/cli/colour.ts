import { RAW_TEXT } from '../html5/write-html.js';

const BLUE = 34;
const CYAN = 36;
const GREEN = 32;
const GREY = 90;
const MAGENTA = 35;

/** Both writers escape `<` in text and `"` in values, so patterns can tell the parts of their output. */
const PARTS = /<!--.*?-->|<\?.*?\?>|<(\/?)([^\s<>/]+)/gs;
const ATTRIBUTE = / (\S+?)="([^"]*)"/y;

function paint(colour: number, text: string): string {
  return `\x1B[${colour}m${text}\x1B[39m`;
}

export function colourFileName(name: string): string {
  return paint(MAGENTA, name);
}

/** Adds a terminal's colours to what `String(node)` gives, and changes nothing else. */
export function colourMarkup(text: string, isHtml: boolean): string {
  let out = '';
  let done = 0;
  PARTS.lastIndex = 0;
  for (let part = PARTS.exec(text); part !== null; part = PARTS.exec(text)) {
    const [whole, slash, name] = part;
    out += text.slice(done, part.index) + (name === undefined ? paint(GREY, whole) : `<${slash}${paint(BLUE, name)}`);
    done = ATTRIBUTE.lastIndex = PARTS.lastIndex;
    if (slash !== '') continue;
    for (let pair = ATTRIBUTE.exec(text); pair !== null; pair = ATTRIBUTE.exec(text)) {
      out += ` ${paint(CYAN, pair[1])}=${paint(GREEN, `"${pair[2]}"`)}`;
      done = ATTRIBUTE.lastIndex;
    }
    const next = isHtml && RAW_TEXT.test(name) ? text.indexOf(`</${name}>`, done) : done;
    if (next < 0) break;
    PARTS.lastIndex = next;
  }
  return out + text.slice(done);
}
