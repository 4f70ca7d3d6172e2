import { expect, test } from 'vitest';
import { rivalLosses } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { whiteNoise } from '../../../tools/testing/markets.js';
import { rescale, trueRecord } from '../../../tools/testing/true-forecasts.js';
import { compareForecasts, modelConfidenceSet } from '../src/index.js';
import reference from './reference/records.json';

const pValues = (losses, options) => modelConfidenceSet(losses, options).map(({ pValue }) => pValue);

// Two bootstraps of 20,000 differ by at most 0.005 in standard error.
test.each(['range', 'max'])('the %s statistic gives the p-values of arch’s MCS', (statistic) => {
  expectClose(
    pValues(rivalLosses, { statistic, replications: 20000 }),
    reference.confidenceSets[statistic],
    0,
    0.015,
  );
});

test('of equally good methods, all stay about 95% of the time', () => {
  let whole = 0;
  for (let run = 0; run < 300; run++) {
    const losses = [1, 2, 3].map((m) => whiteNoise(400, 3 * run + m));
    whole += Number(
      modelConfidenceSet(losses, { replications: 199, blockLength: 2, seed: run }).every(
        ({ included }) => included,
      ),
    );
  }
  expect(Math.abs(whole / 300 - 0.95)).toBeLessThan(0.038);
});

test('it does not depend on units or order, and twins share their fate', () => {
  const [a, b, c] = rivalLosses;
  const ours = pValues([a, b, c]);
  expect(pValues([c, a, b].map((daily) => daily.map((loss) => 1e-6 * loss)))).toEqual([
    ours[2],
    ours[0],
    ours[1],
  ]);
  expect(pValues([a, a, a.map((loss) => loss + 1)])).toEqual([1, 1, 0]);
  expect(pValues([a])).toEqual([1]);
  expectRefusal(() => modelConfidenceSet([a, b.slice(1)]), 'LENGTH_MISMATCH');
  expectRefusal(() => modelConfidenceSet([a.slice(0, 5)]), 'TOO_FEW_OBSERVATIONS');
});

test('a comparison leaves out a poor method, and keeps a near twin of the best', () => {
  const record = trueRecord({ days: 3000, level: 0.95, seed: 1 });
  const methods = [1, 1.01, 1.6].map((factor) => ({ ...rescale(record, factor), method: `times ${factor}` }));
  expect(
    compareForecasts(record.returns, methods).results.map(({ confidenceSet }) => confidenceSet.included),
  ).toEqual([true, true, false]);
});
