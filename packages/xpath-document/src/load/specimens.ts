import { HtmlReader } from '../html/parse-html.js';
import type { Job } from '../source/job.js';
import { Reporter } from '../source/reporter.js';
import { Content } from '../xml/content.js';
import { createState } from '../xml/parse-state.js';
import { Input } from '../xml/syntax/input.js';

const specimens: object[] = [];

/**
 * Keeps an idle parser of each kind alive. V8 drops a class's layout, and all code optimized for it, in any full
 * collection that finds no instance, so without these a parse or query after a pause takes twice as long.
 *
 * @param blankJob - Makes a job that holds nothing of the user's.
 */
export function keepSpecimens(blankJob: () => Job): void {
  if (specimens.length > 0) return;
  const reporter = new Reporter(blankJob());
  specimens.push(new Content(createState(new Input(reporter, '', null), null)), new HtmlReader(reporter, ''));
}
