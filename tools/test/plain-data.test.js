import { compareForecasts, rollingForecasts } from '@tailrisk/backtest';
import { COPULA_FAMILIES, copulaDistances, createCopula, fitCopula } from '@tailrisk/copulas';
import { fitPot, potIntervals, potRisk } from '@tailrisk/evt-pot';
import {
  fitGarch,
  forecastGarch,
  garchDiagnostics,
  garchRisk,
  newsImpactCurve,
  updateGarch,
  VARIANCE_MODELS,
} from '@tailrisk/garch';
import {
  correlationPath,
  filterDcc,
  fitDcc,
  fitPortfolio,
  forecastDcc,
  MARGIN_KINDS,
  portfolioRisk,
  simulateDcc,
  simulateScenarios,
  updateDcc,
} from '@tailrisk/portfolio';
import { fitDistribution, fittedLaw, LAW_NAMES } from '@tailrisk/skewed-dists';
import { expect, test } from 'vitest';
import { correlated, partner, returns } from '../reference/inputs.js';
import { expectRefusal } from '../testing/expect.js';

const viaJson = (value) =>
  JSON.parse(JSON.stringify(value, (_, each) => (ArrayBuffer.isView(each) ? [...each] : each)));
const level = { level: 0.99 };
const useGarch = (fit) => [
  garchDiagnostics(fit),
  newsImpactCurve(fit),
  forecastGarch(fit, { horizon: 3, paths: 50 }),
  garchRisk(updateGarch(fit, -2), level),
];
const usePortfolio = (model) => [
  portfolioRisk(model, { paths: 2000 }),
  simulateScenarios(model, { paths: 3 }),
];

const CASES = [
  ...VARIANCE_MODELS.map((model) => [
    model,
    () => fitGarch(returns, { model, ar: 1, dist: 'skew-t' }),
    useGarch,
  ]),
  ['a tail', () => fitPot(returns), (fit) => [potRisk(fit, level), potIntervals(fit, level)]],
  ...[...LAW_NAMES, 'azzalini'].map((dist) => [
    dist,
    () => fitDistribution(returns, { dist }),
    (fit) => (fit.distribution.quantile ? fit.distribution : fittedLaw(fit)).quantile(0.01),
  ]),
  ['a vine', () => fitPortfolio([returns, partner], { family: 'vine' }), usePortfolio],
  ...COPULA_FAMILIES.map((family) => [
    `a ${family} copula`,
    () => fitCopula([returns, partner], { family }),
    (fit) => [createCopula(fit).sample(3), copulaDistances([returns, partner], fit)],
  ]),
  ...MARGIN_KINDS.map((margins) => [
    `${margins} margins`,
    () => fitPortfolio([returns, partner], { margins }),
    usePortfolio,
  ]),
  [
    'moving correlations',
    () => fitDcc(correlated, { dist: 't', asymmetric: true, units: 'percent-returns' }),
    (fit) => [
      correlationPath(fit),
      filterDcc(correlated, fit).q,
      forecastDcc(updateDcc(fit, [-2, 1, 0, 1]), { horizon: 2 }),
      simulateDcc(fit, { horizon: 2, paths: 3 }),
    ],
  ],
  [
    'rolling forecasts',
    () => rollingForecasts(returns, { methods: ['auto', 'evt'], window: 400 }),
    (rows) => compareForecasts(returns.slice(400), rows),
  ],
];

test.each(CASES)('%s: the same figures after a clone, and after JSON', (_, create, use) => {
  const original = create();
  for (const trip of [structuredClone, viaJson]) expect(use(trip(original))).toEqual(use(original));
});

test.each(
  CASES.filter(([name]) =>
    ['garch', 'a tail', 'kernel margins', 'empirical margins', 'garch-evt margins'].includes(name),
  ),
)('%s: typed arrays that JSON has made into objects are refused', (_, create, use) =>
  expectRefusal(() => use(JSON.parse(JSON.stringify(create()))), 'INVALID_ARGUMENT', /array of numbers/),
);

test('a saved margin of format 1 opens, and one of a later format is refused', () => {
  const model = (format) => ({
    copula: { family: 'gaussian', params: { rho: 0 } },
    margins: [0, 1].map(() => ({
      recipe: { format, kind: 'law', dist: 'normal', params: { mean: 0, sd: Math.SQRT2 } },
    })),
  });
  expect(portfolioRisk(model(1))[0].valueAtRisk).toBeCloseTo(2.326, 1);
  expectRefusal(() => portfolioRisk(model(2)), 'INVALID_ARGUMENT', /format/);
});
