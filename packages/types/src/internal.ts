// Helpers that the builtins share. Packages of different versions meet here, so exports are only ever added.
export { badArgument, flagArgument, integerArgument, isInt64, isRef } from './arguments.js';
export { decodeLatin1, isBytes } from './bytes.js';
export { describeValue } from './describe-value.js';
export { isAbortSignal, isDate, isError, isMap, isPlainObject, isThenable, isUrl } from './guards.js';
