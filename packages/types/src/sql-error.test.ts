import { expect, test, vi } from 'vitest';
import { SqlError } from './index.js';

test('a SqlError is an Error with its state, code and cause', () => {
  const cause = new Error('disk');
  const error = new SqlError('22023', 'SR008', 'f: bad', { cause });
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ name: 'SqlError', sqlState: '22023', code: 'SR008', message: 'f: bad', cause });
  expect(error.stack).toMatch(/^SqlError: f: bad\n/);
});

test('instanceof holds across two copies of the module', async () => {
  vi.resetModules();
  const other = await import('./index.js');
  expect(other.SqlError).not.toBe(SqlError);
  expect(new other.SqlError('22023', 'SR008', 'x')).toBeInstanceOf(SqlError);
});

test('instanceof refuses look-alikes, and a subclass claims only its own', () => {
  class Special extends SqlError {}
  for (const value of [null, 'SqlError', new Error('x'), { sqlState: '22023', code: 'SR008' }]) {
    expect(value instanceof SqlError).toBe(false);
  }
  expect(new Special('1', '2', '3')).toBeInstanceOf(SqlError);
  expect(new Special('1', '2', '3')).toBeInstanceOf(Special);
  expect(new SqlError('1', '2', '3')).not.toBeInstanceOf(Special);
});
