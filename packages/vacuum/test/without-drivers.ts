/** The environment for a process, and for its children, in which these drivers do not load. */
export function withoutDrivers(...names: string[]) {
  return { HIDDEN_DRIVERS: names.join(), NODE_OPTIONS: `--import=${new URL('./hide-drivers.js', import.meta.url)}` };
}
