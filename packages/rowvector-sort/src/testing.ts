// Helpers for the tests. Nothing here is published.
import { expect } from 'vitest';

/** Matches the `SqlError` with this code. */
export const error = (code: string) => expect.objectContaining({ name: 'SqlError', sqlState: '22023', code });
