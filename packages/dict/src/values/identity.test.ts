import { expect, test } from 'vitest';
import { identityOf } from './identity.js';

test('identityOf(object) is distinct and lasting, past the first map of the ring', () => {
  const objects = Array.from({ length: 600_000 }, () => ({}));
  const identities = objects.map(identityOf);
  expect(new Set(identities).size).toBe(objects.length);
  expect(objects.every((object, index) => identityOf(object) === identities[index])).toBe(true);
});
