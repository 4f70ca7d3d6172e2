import { expect, test } from 'vitest';
import { expectClose } from '../../../tools/testing/expect.js';
import { chooseThreshold, fitPot, generalizedPareto, potRisk, thresholdDiagnostics } from '../src/index.js';

test('on an exact Pareto tail every diagnostic has its theoretical value', () => {
  const losses = generalizedPareto({ shape: 0.25, scale: 0.25, threshold: 1 }).sample(40000);
  const rows = thresholdDiagnostics(losses);
  expect(rows).toHaveLength(40);
  for (const { threshold, meanExcess, shape, hill } of rows) {
    for (const [{ estimate, standardError }, truth] of [
      [meanExcess, threshold / 3],
      [shape, 0.25],
      [hill, 0.25],
    ])
      expectClose(estimate, truth, 0, 4 * standardError);
  }
  const fit = fitPot(losses, { tailSize: rows[5].tailSize });
  expectClose(
    [rows[5].threshold, rows[5].modifiedScale],
    [fit.threshold, fit.scale - fit.shape * fit.threshold],
    1e-9,
  );
});

test('Hill’s estimate is absent below a positive threshold', () => {
  expect(
    thresholdDiagnostics(generalizedPareto({ shape: 0, threshold: -50 }).sample(200), { tailSizes: [30] })[0]
      .hill,
  ).toBeNull();
});

test('the automatic threshold lands near where a Pareto tail begins', () => {
  const body = Array.from({ length: 3500 }, (_, i) => i / 3500);
  const losses = [...body, ...generalizedPareto({ shape: 0.1, scale: 1, threshold: 1 }).sample(500)];
  const choice = chooseThreshold(losses);
  expect(choice.tailSize).toBeGreaterThan(250);
  expect(choice.tailSize).toBeLessThan(560);
  expect(chooseThreshold(losses)).toEqual(choice);
});

test('the search goes past a quarter of the sample, and says when it ends at its edge', () => {
  const losses = generalizedPareto({ shape: 0.3, scale: 1, threshold: 1 }).sample(2000);
  expect(chooseThreshold(losses).tailSize).toBeGreaterThan(500);
  expect(chooseThreshold(losses, { tailSizes: [20, 100, 500] }).warnings).toEqual([
    expect.stringMatching(/largest.*edge/),
  ]);
});

test.each([0, 1e-4, 1e-2])(
  'losses in ticks, each off by up to %f of itself, do not give a huge shape',
  (blur) => {
    const losses = generalizedPareto({ shape: 0, scale: 1 })
      .sample(1000)
      .map((loss, i) => Math.round(loss) * (1 + (blur * i) / 1000));
    for (let tailSize = 30; tailSize < 400; tailSize += 10) {
      const fit = fitPot(losses, { tailSize });
      expectClose(potRisk(fit, { level: 0.99 }).valueAtRisk, Math.log(100), 0.3, 0, `a tail of ${tailSize}`);
    }
  },
);
