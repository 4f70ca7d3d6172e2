import { rollingWindow, standardDeviation, variance, variationalMean } from '@tailrisk/core-stats';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { returns, tied } from '../../../tools/reference/inputs.js';
import { expectClose, expectPrinted, expectRefusal, seeded } from '../../../tools/testing/expect.js';
import { whiteNoise } from '../../../tools/testing/markets.js';
import { naiveApproximateEntropy, naiveMatchingPairs } from '../../../tools/testing/oracles.js';
import {
  approximateEntropy,
  dynamicRiskProfile,
  rollingApproximateEntropy,
  sampleEntropy,
  spacingEntropy,
  vasicekEntropy,
} from '../src/index.js';
import reference from './reference/samples.json';

describe('the paper’s example', () => {
  const ramp = Array.from({ length: 120 }, (_, i) => 1.01 + i / 100);
  const measures = (x) => [
    variance(x),
    variationalMean(x),
    spacingEntropy(x),
    approximateEntropy(x, { m: 1, r: 0.15 }),
  ];

  test('gives the checked row', () => {
    measures(ramp).forEach((value, i) => expectPrinted(value, ['0.121', '0.01', '0.755365', '-0.008134'][i]));
  });

  test('when shuffled, changes only in the two measures that see order', () => {
    const keys = whiteNoise(120);
    const [spread, variation, entropy, irregularity] = measures(
      [...ramp.keys()].sort((i, j) => keys[i] - keys[j]).map((i) => ramp[i]),
    );
    expectClose([spread, entropy], [0.121, spacingEntropy(ramp)]);
    expectClose([variation, irregularity], [0.5, 1.9], 0.1);
  });
});

describe('approximate and sample entropy', () => {
  test('match antropy', () => {
    expectClose(
      [2, 3].map((m) => approximateEntropy(tied, { m, tolerance: 0.25 })),
      reference.approximate,
    );
    expectClose(sampleEntropy(returns, { tolerance: 0.3 }), reference.sample);
  });

  test('equal their definitions, with ties and distances equal to the tolerance', () => {
    const lengths = fc.oneof(
      fc.integer({ min: 7, max: 140 }),
      fc.constantFrom(127, 128, 129, 511, 512, 513, 1100),
    );
    const property = fc.property(
      lengths,
      fc.nat(),
      fc.integer({ min: 1, max: 5 }),
      fc.constantFrom(1, 3, 10, 1e6),
      fc.constantFrom(0, 0.1, 0.3, 1, 9),
      (n, seed, m, grid, tolerance) => {
        const x = whiteNoise(n, seed).map((z) => Math.round(grid * z) / grid);
        expectClose(
          approximateEntropy(x, { m, tolerance }),
          naiveApproximateEntropy(x, m, tolerance),
          0,
          1e-12,
        );
        const { short, long } = naiveMatchingPairs(x, m, tolerance);
        if (short > 0) expectClose(sampleEntropy(x, { m, tolerance }), Math.log(short / long), 0, 1e-12);
        else expectRefusal(() => sampleEntropy(x, { m, tolerance }), 'TOO_FEW_OBSERVATIONS', /undefined/);
      },
    );
    fc.assert(property, seeded(400));
  });

  test('stay exact over many blocks', () => {
    const x = whiteNoise(6000).map((z) => Math.round(50 * z) / 50);
    expectClose(approximateEntropy(x, { tolerance: 0.5 }), naiveApproximateEntropy(x, 2, 0.5), 0, 1e-12);
  });

  test('do not depend on units under a relative r', () => {
    expect(approximateEntropy(returns.map((value) => 100 * value))).toBe(approximateEntropy(returns));
    const onTheEdge = [0, 1, 2, 0, 2];
    expect(standardDeviation(onTheEdge)).toBe(1);
    for (const unit of [0.1, 0.07, 100])
      expect(
        approximateEntropy(
          onTheEdge.map((value) => unit * value),
          { m: 1, r: 1 },
        ),
      ).toBe(approximateEntropy(onTheEdge, { m: 1, tolerance: 1 }));
  });

  test.each([
    [120, 1],
    [30, 7],
    [200, 250],
  ])('on a window of %i with step %i equal separate calls', (window, step) => {
    expectClose(
      rollingApproximateEntropy(tied, { window, step }),
      rollingWindow(tied, (x) => approximateEntropy(x), { window, step }),
      0,
      1e-13,
    );
  });

  test('name bad options', () => {
    expectRefusal(
      () => approximateEntropy(returns, { r: 0.2, tolerance: 1 }),
      'INVALID_ARGUMENT',
      /not both/,
    );
    expectRefusal(() => approximateEntropy(returns, { m: 0 }), 'INVALID_ARGUMENT', /m must be/);
    expectRefusal(() => approximateEntropy([1, 2]), 'TOO_FEW_OBSERVATIONS');
  });
});

describe('spacing entropy', () => {
  const NORMAL = 0.5 * Math.log(2 * Math.PI * Math.E);

  test('nears the normal law’s entropy, and shifts by ln c with the units', () => {
    const x = whiteNoise(50000);
    expectClose(spacingEntropy(x), NORMAL, 0.015);
    expectClose(spacingEntropy(tied.map((value) => 7 - 100 * value)), spacingEntropy(tied) + Math.log(100));
  });

  test('spreads ties over the distance to the nearest value', () => {
    expectClose(spacingEntropy([0, 3, 3, 3, 9]), spacingEntropy([0, 2, 3, 4, 9]));
    expectClose(spacingEntropy([0, 0, 4, 4]), spacingEntropy([-1, 1, 3, 5]));
    expectClose(spacingEntropy([0.1 + 0.2, 0.3, 1]), spacingEntropy([0.3, 0.3, 1]));
    expectRefusal(() => spacingEntropy([2, 2, 2]), 'CONSTANT_SERIES');
  });

  test('in Vasicek’s form matches SciPy, and stays finite with ties', () => {
    expectClose([vasicekEntropy(returns), vasicekEntropy(returns, { m: 3 })], reference.vasicek);
    expectClose(vasicekEntropy(whiteNoise(5000).map((z) => Math.round(4 * z) / 4)), NORMAL, 0.03);
  });
});

describe('the dynamic risk profile', () => {
  const x = returns.slice(0, 470);

  test('has 351 windows for 470 values, each dated by its last day', () => {
    const profile = dynamicRiskProfile(x, { times: x.map((_, t) => 1000 + t) });
    expect([profile.ends.length, profile.ends[0], profile.times.at(-1)]).toEqual([351, 119, 1469]);
    const last = x.slice(-120);
    const ours = ['variance', 'variationalMean', 'entropy', 'approximateEntropy'].map((name) =>
      profile[name].values.at(-1),
    );
    expectClose(ours, [
      variance(last),
      variationalMean(last),
      spacingEntropy(last),
      approximateEntropy(last, { m: 1, r: 0.15 }),
    ]);
  });

  test('has instabilities that do not depend on units', () => {
    const instabilities = (values) =>
      Object.values(dynamicRiskProfile(values)).flatMap((path) => path?.instability ?? []);
    expect(instabilities(x)).toHaveLength(4);
    expectClose(instabilities(x.map((value) => value / 100)), instabilities(x), 1e-9);
  });

  test('explains constant windows', () => {
    const profile = dynamicRiskProfile([...x, ...new Array(125).fill(0)]);
    expect(profile.warnings[0]).toMatch(/6 windows are constant/);
    expect(profile.entropy.instability).toBeGreaterThan(0);
  });
});
