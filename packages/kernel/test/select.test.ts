import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../../tools/testing/expect.js';
import { withKernel } from '../dist/internal.js';

test('selection puts the k largest first, with any ties', () => {
  const values = fc.oneof(
    ...[3, 1000].map((max) =>
      fc.array(fc.integer({ min: -max, max }), { minLength: 1, maxLength: 200, size: 'max' }),
    ),
  );
  const property = fc.property(values, fc.nat(), (x, pick) => {
    const k = pick % x.length;
    const descending = (list) => [...list].sort((a, b) => b - a);
    withKernel((scope) => {
      const address = scope.copyIn(x);
      expect(scope.call.selectLargest(address, x.length, k)).toBe(descending(x)[k]);
      expect(descending(scope.copyOut(address, k))).toEqual(descending(x).slice(0, k));
    });
  });
  fc.assert(property, seeded(500));
});
