const { raw } = String;

/** Patterns that mean the same to PCRE and to RegExp on the benchmark's lines. */
export const EVERYDAY = {
  'log line': raw`^(\S+) \S+ (\S+) \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d{3}) (\d+)`,
  'e-mail': raw`[\w.+-]+@[\w.-]+\.[a-zA-Z]{2,}`,
  'IP address': raw`\b(?:(?:25[0-5]|2[0-4]\d|[01]?\d\d?)\.){3}(?:25[0-5]|2[0-4]\d|[01]?\d\d?)\b`,
  date: raw`(\d{4})-(\d{2})-(\d{2})`,
  URL: raw`https?://([\w.-]+)(?::(\d+))?(/[^\s"?]*)?`,
  'quoted string': raw`"(?:[^"\\]|\\.)*"`,
};

/** Patterns in syntax that RegExp lacks. */
export const PCRE_ONLY = {
  'recursion: balanced brackets': raw`\((?:[^()]++|(?R))*\)`,
  '`\\K`: a field after its label': raw`session=\K\w+`,
  'conditional: optional brackets': raw`(\[)?\d{4}-\d\d-\d\d[^\] ]*(?(1)\])`,
};

/** A wider list, written by a language model in the style of common recipes, for the share that runs on RegExp. */
export const RECIPES = [
  ...Object.values(EVERYDAY),
  raw`^(\w{3}) +(\d+) (\d\d:\d\d:\d\d) (\S+) ([^:\[]+)(?:\[(\d+)\])?: (.*)$`,
  raw`^\[(.*?)\] \[(\w+)\] (.*)$`,
  raw`^(\S+) (\S+) (\S+) \[(.+?)\] "(.*?)" (\d+) (\S+)`,
  raw`(?i)\b(error|warn(?:ing)?|fatal)\b`,
  raw`^[\w-.]+@([\w-]+\.)+[\w-]{2,4}$`,
  raw`(?i)\b[A-Z0-9._%+-]+@[A-Z0-9.-]+\.[A-Z]{2,}\b`,
  raw`^[^\s@]+@[^\s@]+\.[^\s@]+$`,
  raw`^\w+([.-]?\w+)*@\w+([.-]?\w+)*(\.\w{2,3})+$`,
  raw`^(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,}$`,
  raw`(\d{1,3}\.){3}\d{1,3}`,
  '(?:[[:xdigit:]]{1,4}:){7}[[:xdigit:]]{1,4}',
  '(?:[0-9A-Fa-f]{2}[:-]){5}[0-9A-Fa-f]{2}',
  raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)`,
  raw`\b(0?[1-9]|[12]\d|3[01])[/.-](0?[1-9]|1[0-2])[/.-](\d{4}|\d\d)\b`,
  raw`^(([^:/?#]+):)?(//([^/?#]*))?([^?#]*)(\?([^#]*))?(#(.*))?`,
  raw`https?://(www\.)?[-\w@:%.+~#=]{1,256}\.[a-zA-Z0-9()]{1,6}\b([-\w()@:%+.~#?&/=]*)`,
  '[?&]([^=&]+)=([^&]*)',
  raw`(["'])(.*?)\1`,
  '"([^"]*+)"',
  '(?:^|,)("(?:[^"]|"")*"|[^,]*)',
  raw`(?s)/\*.*?\*/`,
  raw`<(\w+)[^>]*>(.*?)</\1>`,
  '<[^>]+>',
  raw`\[([^\]]+)\]\(([^)]+)\)`,
  '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}',
  raw`^v?(\d+)\.(\d+)\.(\d+)(?:-([\w.-]+))?(?:\+([\w.-]+))?$`,
  raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`,
  raw`\(?\d{3}\)?[-. ]?\d{3}[-. ]?\d{4}`,
  raw`(?<=\$)\d{1,3}(?:,\d{3})*(?:\.\d\d)?`,
  raw`^(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,}$`,
  raw`^\s+|\s+$`,
  raw`(?m)^\s*(\w+)\s*=\s*(.*?)\s*$`,
  raw`\p{Lu}\p{Ll}+`,
  raw`(?i)\b(\w+)\s+\1\b`,
];
