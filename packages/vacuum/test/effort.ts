/** The soak runs the same tests as `npm test`, this many times longer, and from a seed of its own. */
export const EFFORT = Number(process.env.SOAK_EFFORT ?? 1);
export const SEED = Number(process.env.SOAK_SEED ?? 20260);
