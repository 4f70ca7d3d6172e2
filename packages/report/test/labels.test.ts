import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shortenNames } from '../src/charts/labels.js';

test('a short name stays, and names that begin alike keep their difference', () => {
  const stem = 'Northern Lights Global Equity Fund';
  expect(shortenNames(['DAX', `${stem} Acc`, `${stem} Dist`], 20)).toEqual([
    'DAX',
    'North…Acc',
    'North…Dist',
  ]);
});

test('a wide script takes twice the room, and a right-to-left name is isolated', () => {
  expect(shortenNames(['全世界株式インデックス', 'קרן 500'], 10)).toEqual([
    '全世界株…',
    '\u2068קרן 500\u2069',
  ]);
});

test('no two labels are the same', () => {
  const name = fc.string({
    unit: fc.constantFrom('a', 'b', ' ', '株'),
    minLength: 1,
    maxLength: 40,
    size: 'max',
  });
  fc.assert(
    fc.property(fc.uniqueArray(name, { maxLength: 8 }), (ends) => {
      const labels = shortenNames(
        ends.map((end) => `Fund of funds ${end}`),
        16,
      );
      expect(new Set(labels).size).toBe(ends.length);
    }),
    { seed: 1 },
  );
});
