import { expect, test } from 'vitest';
import { expectClose } from '../../../tools/testing/expect.js';
import {
  findRoot,
  findRootFrom,
  integrate,
  integrateToInfinity,
  maximize,
  maximizeBetween,
} from '../src/internal.js';

test('quadrature finds jumps and kinks', () => {
  expectClose(
    [integrate((x) => Number(x > 0.001), 0, 1), integrate((x) => Math.abs(x - 1 / 3), 0, 1)],
    [0.999, 5 / 18],
    1e-10,
  );
});

test('quadrature sums a slow power tail, and sees one that diverges', () => {
  expectClose(
    [1.05, 3, 1, 0.5].map((power) => integrateToInfinity((x) => (1 + x) ** -power, 2)),
    [20, 0.5, Infinity, Infinity],
    1e-9,
  );
});

test('roots come to full precision', () => {
  expectClose(
    [findRoot((x) => x * x - 2, 0, 5), findRootFrom((x) => Math.log(1 + Math.exp(x)) - 300, 0, 1)],
    [Math.SQRT2, 300],
    1e-15,
  );
  expect(findRootFrom(() => -1, 0, 1)).toBe(Infinity);
});

test('the optimiser follows a curved valley, and stops on a bound', () => {
  const valley = ([x, y]) => -((1 - x) ** 2 + 100 * (y - x * x) ** 2);
  const free = maximize(valley, [{ start: -1.2 }, { start: 1 }], true);
  expect(free.status).toBe('converged');
  expectClose(free.x, [1, 1], 1e-5);
  expectClose(free.standardErrors, [Math.sqrt(0.5), Math.sqrt(2.005)], 1e-2);
  const bounded = maximize(valley, [{ start: 0, upper: 0.5 }, { start: 1 }], true);
  expect([bounded.status, bounded.x[0], bounded.standardErrors[0]]).toEqual(['boundary', 0.5, null]);
  expect(maximize(() => NaN, [{ start: 0 }]).status).toBe('failed');
  expectClose(maximizeBetween((x) => -Math.abs(x - 0.3), 0, 1).x, 0.3, 1e-7);
});
