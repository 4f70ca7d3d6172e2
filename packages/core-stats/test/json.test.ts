import { expect, test } from 'vitest';
import { toJson } from '../src/index.js';

test('typed arrays become lists, and an infinite figure is told from a missing one', () => {
  const result = { tail: Float64Array.of(1.5, Infinity, NaN), days: Int32Array.of(3), least: -Infinity };
  expect(JSON.parse(toJson(result))).toEqual({
    tail: [1.5, 'Infinity', null],
    days: [3],
    least: '-Infinity',
  });
});
