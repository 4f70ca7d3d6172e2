import { describe, expect, test } from 'vitest';
import { expectClose } from '../testing/expect.js';

test('a table with no rows is an error', () => {
  for (const api of [test, describe]) expect(() => api.each([])).toThrow(/is empty/);
});

test('a comparison of no numbers fails', () => {
  expect(() => expectClose([], [])).toThrow(/nothing to compare/);
});
