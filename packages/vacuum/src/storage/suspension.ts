// A process that is stopped inside a transaction keeps its locks. So the worker is never stopped: it waits here.
let suspension: Promise<void> | undefined;

/** Lets no transaction begin until `end` has settled. */
export function suspendUntil(end: Promise<void>): void {
  suspension = end;
}

export async function resumed(): Promise<void> {
  await suspension;
}
