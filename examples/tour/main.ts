// `npm start` tours all six builtins. `npm start -- FILE-OR-URL` profiles an XML or HTML document instead.
import { SqlError } from 'virtuoso-builtins';
import { reportOnCatalogue } from './catalogue.js';
import { compactOrders } from './orders.js';
import { profile } from './profile.js';

// npm runs scripts in the repository's root, but a relative path means the folder that the user is in.
process.chdir(process.env.INIT_CWD ?? '.');
const sources = process.argv.slice(2);

try {
  for (const source of sources) await profile(source);
  if (sources.length === 0) {
    await reportOnCatalogue();
    await compactOrders();
  }
} catch (error) {
  if (!(error instanceof SqlError)) throw error;
  console.error(`${error.message} (${error.sqlState} ${error.code})`);
  process.exitCode = 1;
}
