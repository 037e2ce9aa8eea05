let isV8: boolean | undefined;

/**
 * Whether the host's RegExp is known to throw at its own limits, as V8's does. That of JavaScriptCore reports no match
 * instead. Provoking a limit would take half a second, so V8 is known by its habit of quoting a bad pattern.
 */
export function throwsAtLimits(): boolean {
  isV8 ??= errorFor(')))').includes('/)))/');
  return isV8;
}

function errorFor(source: string): string {
  try {
    new RegExp(source);
    return '';
  } catch (error) {
    return String(error);
  }
}
