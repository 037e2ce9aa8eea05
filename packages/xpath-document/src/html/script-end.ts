/**
 * Where the text of a script that starts at `start` ends. Inside `<!--`, a script may hold the tags of another, as
 * `document.write` calls do; htmlparser2 would take the inner end tag for the outer one.
 */
export function scriptEnd(source: string, start: number): number {
  // The dashes of "<!--" may also begin its "-->".
  const marks = /<!(?=--)|-->|<\/?script(?=[\t\n\f />])/gi;
  let isInComment = false;
  let isNested = false;
  marks.lastIndex = start;
  for (let mark = marks.exec(source); mark !== null; mark = marks.exec(source)) {
    const text = mark[0].toLowerCase();
    if (text === '</script' && !isNested) return mark.index;
    if (text === '<!') isInComment = true;
    else if (text === '<script') isNested = isInComment;
    else isNested = false;
    if (text === '-->') isInComment = false;
  }
  return source.length;
}
