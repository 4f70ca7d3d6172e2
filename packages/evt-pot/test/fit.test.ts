import fc from 'fast-check';
import { expect, test } from 'vitest';
import { market } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal, seeded } from '../../../tools/testing/expect.js';
import { fitPot, generalizedPareto, potIntervals, potRisk } from '../src/index.js';
import reference from './reference/r-packages.json';

const losses = market.map((value) => -value);
const logLikelihood = (excesses, shape, scale) => {
  const law = generalizedPareto({ shape, scale });
  return excesses.reduce((total, y) => total + law.logPdf(y), 0);
};

test('matches evd on the S&P 500', () => {
  const fit = fitPot(losses, { threshold: 2 });
  expectClose([fit.scale, fit.shape], Object.values(reference.estimate), 1e-5);
  expectClose(
    [fit.standardErrors.scale, fit.standardErrors.shape],
    Object.values(reference.standardErrors),
    1e-4,
  );
  expectClose(fit.logLikelihood, reference.logLikelihood, 1e-10);
});

test('profile intervals match evd’s, and bracket ES', () => {
  const { shape, valueAtRisk, expectedShortfall } = potIntervals(fitPot(losses, { threshold: 2 }), {
    level: 0.999,
  });
  expectClose([shape.lower, shape.upper], reference.shapeInterval, 1e-3);
  expectClose(Object.values(valueAtRisk), reference.valueAtRisk, 1e-3);
  expect(expectedShortfall.lower).toBeGreaterThan(valueAtRisk.lower);
  expect(expectedShortfall.upper - expectedShortfall.estimate).toBeGreaterThan(
    expectedShortfall.estimate - expectedShortfall.lower,
  );
});

test('the ES interval covers the truth about as often as it claims', () => {
  const law = generalizedPareto({ shape: 0.2 });
  const covered = Array.from({ length: 120 }, (_, seed) => {
    const { lower, upper } = potIntervals(fitPot(law.sample(100, { seed }), { threshold: 0 }), {
      level: 0.95,
      confidence: 0.8,
    }).expectedShortfall;
    return lower < law.upperTailMean(0.05) && law.upperTailMean(0.05) < upper;
  });
  expectClose(covered.filter(Boolean).length / 120, 0.8, 0, 0.11);
});

test('the threshold is the next largest loss, and VaR and ES follow the formulas', () => {
  const fit = fitPot(losses, { tailSize: 100 });
  const { threshold, shape, scale } = fit;
  expect(threshold).toBe(losses.toSorted().at(-101));
  const valueAtRisk = threshold + (scale / shape) * (((0.005 * losses.length) / 100) ** -shape - 1);
  expectClose(Object.values(potRisk(fit, { level: 0.995 })), [
    valueAtRisk,
    (valueAtRisk + scale - shape * threshold) / (1 - shape),
  ]);
});

test('units do not matter', () => {
  const base = fitPot(losses);
  for (const unit of [1e-4, 100, 1e4]) {
    const fit = fitPot(losses.map((loss) => unit * loss));
    expectClose([fit.shape, fit.scale / unit], [base.shape, base.scale], 1e-11);
  }
});

test('no shape and scale on a grid beats the fit', () => {
  const property = fc.property(
    fc.constantFrom(-0.95, -0.6, -0.2, 0, 0.02, 0.5, 1.5, 3),
    fc.constantFrom(10, 15, 40, 150),
    fc.nat(),
    (shape, k, seed) => {
      const excesses = generalizedPareto({ shape }).sample(k, { seed });
      const fit = fitPot(excesses, { threshold: 0 });
      expectClose(logLikelihood(excesses, fit.shape, fit.scale * (1 + 1e-15)), fit.logLikelihood, 1e-9, 1e-9);
      // At each theta = shape/scale, the best shape has a closed form.
      const rivals = Array.from({ length: 400 }, (_, i) => {
        const theta = Math.expm1((i - 100.5) / 10) / Math.max(...excesses);
        const best = excesses.reduce((total, y) => total + Math.log1p(theta * y), 0) / k;
        return best < -1 || best > 10 ? -Infinity : logLikelihood(excesses, best, best / theta);
      });
      expect(Math.max(...rivals)).toBeLessThan(fit.logLikelihood + 1e-8);
    },
  );
  fc.assert(property, seeded(400));
});

test('evenly spaced excesses end on the bound, without standard errors', () => {
  const fit = fitPot(
    Array.from({ length: 101 }, (_, i) => i),
    { tailSize: 100 },
  );
  expect(fit).toMatchObject({ status: 'boundary', shape: -1, scale: 100, standardErrors: null });
  expect(fitPot(generalizedPareto({ shape: -0.7 }).sample(2000), { threshold: 0 })).toMatchObject({
    status: 'converged',
    standardErrors: null,
  });
});

test('a shape of 1 or more gives an infinite ES, and says so', () => {
  const fit = fitPot(generalizedPareto({ shape: 1.5 }).sample(1000), { tailSize: 200 });
  expect(potRisk(fit, { level: 0.99 }).expectedShortfall).toBe(Infinity);
  expect(potIntervals(fit, { level: 0.99 }).expectedShortfall.upper).toBe(Infinity);
  expect(fit.warnings.join()).toMatch(/infinite/);
});

test('a level below the threshold is refused, and the threshold’s own is not', () => {
  const fit = fitPot(losses.slice(0, 1000), { tailSize: 100 });
  expectRefusal(() => potRisk(fit, { level: 0.8 }), 'LEVEL_OUTSIDE_TAIL', /from 0.9 up.*tailSize: 200/);
  expectClose(potRisk(fit, { level: 0.9 }).valueAtRisk, fit.threshold);
});

test('probability-weighted moments recover the law, with honest standard errors', () => {
  const fits = Array.from({ length: 300 }, (_, seed) =>
    fitPot(generalizedPareto({ shape: 0.1, scale: 2 }).sample(500, { seed }), {
      threshold: 0,
      method: 'moments',
    }),
  );
  for (const [name, truth] of [
    ['shape', 0.1],
    ['scale', 2],
  ]) {
    const error = Math.sqrt(fits.reduce((total, fit) => total + (fit[name] - truth) ** 2, 0) / 300);
    expectClose(fits.reduce((total, fit) => total + fit.standardErrors[name], 0) / 300, error, 0.12);
  }
});

test('ties at the threshold are warned of, and bad input is named', () => {
  expect(fitPot(losses.map((loss) => Math.round(5 * loss) / 5)).warnings.join()).toMatch(
    /tied with the threshold/,
  );
  expectRefusal(() => fitPot(new Array(100).fill(1)), 'CONSTANT_SERIES');
  expectRefusal(() => fitPot(losses, { threshold: 11 }), 'TOO_FEW_OBSERVATIONS', /Only 1 losses/);
  expectRefusal(() => fitPot(losses, { tailSize: 1e4 }), 'INVALID_ARGUMENT', /tailSize/);
  expectRefusal(() => fitPot(losses, { tailSize: 50, threshold: 1 }), 'INVALID_ARGUMENT', /not both/);
});
