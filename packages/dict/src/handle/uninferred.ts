/** `T`, but no source of inference for it. The built-in `NoInfer` needs TypeScript 5.4. */
export type Uninferred<T> = [T][T extends unknown ? 0 : never];
