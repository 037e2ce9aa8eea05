import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Server } from 'virtuoso-builtins-conformance/server';

const ROUNDS = 5;

/** Gives a function that times a numeric query inside the server, in milliseconds, parsing left out. */
export function virtuosoTimer(server: Server, text: string): (expression: string, expected: number) => number {
  const file = join(server.folder, 'catalogue.xml');
  writeFileSync(file, text);
  server.run(`create procedure time_xpath (in expression varchar, in expected double precision) {
    declare root, answer any;
    declare started, least_ms, i integer;
    root := xtree_doc (file_to_string ('${file}'));
    least_ms := 1000000;
    for (i := 0; i < ${ROUNDS}; i := i + 1) {
      started := msec_time ();
      answer := xpath_eval (expression, root);
      least_ms := __min (least_ms, msec_time () - started);
    }
    if (abs (answer - expected) > 0.01) signal ('22000', 'the results differ');
    return least_ms;
  };`);
  return (expression, expected) => server.number(`select time_xpath ('${expression}', ${expected});`);
}
