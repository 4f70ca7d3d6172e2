import { test } from 'vitest';
import { expectClose } from '../../../tools/testing/expect.js';
import { withDependence } from '../dist/internal.js';

// With no correlation a Gaussian conditional is Φ(Φ⁻¹(v)), and Φ⁻¹ is checked against mpmath elsewhere.
test.each([
  ['within the table', 1001, (i) => 4e-5 + (0.9999 * i) / 1000],
  [
    'in both tails, among others',
    333,
    (i) => [10 ** (-i / 20), 0.3, 1 - 2 ** -(1 + (i % 40))][i % 3] / (i ? 1 : 2),
  ],
  ['alone', 1, () => 0.2],
])('the tabulated normal CDF undoes the quantile %s', (_, n, valueAt) => {
  const values = Array.from({ length: n }, (_, i) => valueAt(i));
  withDependence((scope) => {
    const stride = (n + 4) & ~1;
    const columns = new Float64Array(2 * stride).fill(0.5);
    columns.set(values);
    const address = scope.copyIn(columns);
    scope.call.gaussianConditionals(address, n, 0, 0);
    expectClose(scope.copyOut(address, n), values, 1e-13, 0);
  });
});
