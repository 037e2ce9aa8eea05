import { SqlError } from '@virtuoso-builtins/types';
import { isError } from '@virtuoso-builtins/types/internal';
import { UsageError } from './arguments.js';

export const COMMAND = 'xpath-document';

/** The library's advice names its own arguments and options, and here they are flags. */
const FLAGS: readonly [words: string, flag: string][] = [
  ['the "allow" option of xml_context', '--allow'],
  ['the "namespaces" option', '--ns'],
  ['in named_params', 'with --var'],
  ['parser_mode 1 or 2', '--html or --mode html5'],
  ['parser_mode 2', '--html'],
  ['parser_mode', '--mode'],
  ['content_encoding', '--encoding'],
  ['dtd_validator_config', '--dtd-config'],
  ['maxBytes', '--max-bytes'],
  ['maxDepth', '--max-depth'],
  ['timeoutMs', '--timeout-ms'],
];

/** What to write on standard error. */
export function describe(error: unknown, label = ''): string {
  const message = (isError(error) ? error.message : String(error)).replace(`${COMMAND}: `, '');
  if (error instanceof UsageError) return `${COMMAND}: ${message}\nTry "${COMMAND} --help".\n`;
  const code = error instanceof SqlError ? `${error.code}: ` : '';
  // Further lines quote the document or the expression.
  return `${COMMAND}: ${label}${code}${message.replace(/.*/, withFlags)}\n`;
}

function withFlags(line: string): string {
  return FLAGS.reduce((text, [words, flag]) => text.replace(words, flag), line);
}
