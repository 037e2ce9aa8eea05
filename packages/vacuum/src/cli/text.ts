const SIZE_UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB'];

/** A bar of `width` characters, filled to a fraction between 0 and 1. */
export function bar(fraction: number, width: number): string {
  const filled = Math.round(fraction * width);
  return '█'.repeat(filled) + '░'.repeat(width - filled);
}

export function percent(fraction: number): string {
  return `${Math.floor(fraction * 100)}%`.padStart(4);
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

export function pages(value: number): string {
  return `${count(value)} ${value === 1 ? 'page' : 'pages'}`;
}

export function size(bytes: number): string {
  const power = Math.min(SIZE_UNITS.length - 1, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${SIZE_UNITS[power]}`;
}

/** Names come from the file, and must not be able to steer the terminal. */
export function printable(name: string): string {
  return name.replace(/\p{Cc}/gu, '\ufffd');
}

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/gu;

/** The columns that a terminal gives to a text. */
export function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, '').replace(WIDE, '  ')].length;
}

/** Cuts a text that is wider than `columns`. */
export function fit(text: string, columns: number): string {
  if (widthOf(text) <= columns) return text;
  const kept = [...text].slice(0, columns);
  while (widthOf(kept.join('')) >= columns) kept.pop();
  return `${kept.join('')}…`;
}
