import { loadDriver } from '../src/storage/load-driver.js';

/** False on the stable driver: under `--mode stable`, and wherever the prerelease has no binary. */
export const CAN_SHRINK = loadDriver().canInsert;
