import type { Resource } from '../io/resource.js';
import type { Task } from '../io/task.js';
import type { ParseOptions } from '../options/parse-options.js';
import type { Settings } from '../options/settings.js';

/** All that a decoder or parser is told about the document at hand. */
export interface Job {
  /** The function's name, for messages. */
  readonly caller: string;
  readonly settings: Settings;
  readonly options: ParseOptions;
  /** Where the text came from, for messages. */
  readonly location: string | null;
  /** The URI that relative ones resolve against. */
  readonly uri: string | null;
  readonly scopes: readonly string[];
  /** The URI to which HTML links on its origin become relative. */
  readonly linkBase: string | null;
  /** Reads an external entity under the loading rule. */
  readEntity(systemId: string, declaredIn: string | null): Task<Resource>;
}
