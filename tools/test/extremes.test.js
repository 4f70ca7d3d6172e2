// Odd orders, empty lags and extreme scales, through every public function that reaches the kernel.
import * as backtest from '@tailrisk/backtest';
import * as copulas from '@tailrisk/copulas';
import * as stats from '@tailrisk/core-stats';
import * as entropy from '@tailrisk/entropy';
import * as evt from '@tailrisk/evt-pot';
import * as garch from '@tailrisk/garch';
import * as portfolio from '@tailrisk/portfolio';
import * as measures from '@tailrisk/risk-measures';
import * as laws from '@tailrisk/skewed-dists';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../testing/expect.js';
import { simulateReturns } from '../testing/markets.js';

const SHAPES = {
  plain: (x) => x,
  ticks: (x) => Math.round(x),
  halt: (x, t) => (t > 30 && t < 70 ? 0 : x),
  crash: (x, t, { length }) => (t === length - 1 - (length % 9) ? -1e4 : x),
  gains: (x) => Math.abs(x) + 1,
  peg: (x, t, { length }) => (t < length - 5 ? 1e-6 * x : x),
};
const pick = (...values) => fc.constantFrom(...values);
const whole = (min, max) => fc.integer({ min, max });
const sample = fc.record({
  length: fc.oneof({ weight: 1, arbitrary: whole(0, 12) }, { weight: 6, arbitrary: whole(101, 190) }),
  seed: whole(1, 1e6),
  shape: pick(...Object.keys(SHAPES)),
  exponent: pick(0, 0, 0, -2, 4, -30, 30, -100, 100, -135, 135, -200, 200, -310, 303),
});
const draw = ({ length, seed, shape, exponent }, shift = 0) =>
  simulateReturns(length, seed + shift)
    .map(SHAPES[shape])
    .map((x) => x * 10 ** exponent);
const level = pick(0.5, 0.9, 0.99, 1 - 1e-9);
const dist = pick(...laws.LAW_NAMES);
const model = pick('garch', 'gjr', 'egarch', 'aparch');

/** The paths of every NaN, and of every infinity that no warning above it speaks of. */
function findFaults(value, path, isExplained) {
  if (typeof value === 'number')
    return Number.isFinite(value) || (isExplained && !Number.isNaN(value)) ? [] : [`${path} is ${value}`];
  if (typeof value !== 'object' || value === null) return [];
  const explained =
    isExplained || /infinit|no mean|do not fade|impossible/i.test(value.warnings?.join() ?? '');
  const failed = new Set(value.failures?.map(({ index }) => index));
  return Object.entries(value).flatMap(([key, each]) =>
    findFaults(
      failed.size > 0 && ArrayBuffer.isView(each) ? each.filter((_, t) => !failed.has(t)) : each,
      `${path}.${key}`,
      explained,
    ),
  );
}

/** The result, which must be sound, or undefined after a RiskError. `mayBeInfinite` is for documented infinities. */
function attempt(name, compute, mayBeInfinite = false) {
  let result;
  try {
    result = compute();
  } catch (error) {
    if (error.name !== 'RiskError') throw error;
  }
  expect(findFaults(result, name, mayBeInfinite).slice(0, 3)).toEqual([]);
  return result;
}

const check = (runs, arbitraries, body) =>
  fc.assert(fc.property(fc.record(arbitraries), body), { ...seeded(runs), endOnFailure: true });

function useState(state, { level: q, horizon, regressors }) {
  const options = { horizon, paths: 7, regressors };
  attempt('forecastGarch', () => garch.forecastGarch(state, options));
  attempt('simulateGarch', () => garch.simulateGarch(state, options));
  attempt('garchRisk', () => garch.garchRisk(state, { ...options, level: q }));
  attempt('updateGarch', () =>
    garch.updateGarch(state, -3 * state.next.volatility, { regressors: regressors?.map(() => 1) }),
  );
  attempt('newsImpactCurve', () => garch.newsImpactCurve(state));
  attempt('garchDiagnostics', () => garch.garchDiagnostics(state));
}

test('GARCH fits of any order', () => {
  const orders = { ar: whole(0, 3), ma: whole(0, 3), archLags: whole(1, 3), garchLags: whole(0, 3) };
  check(
    150,
    { sample, model, dist, level, horizon: whole(1, 9), count: whole(0, 2), orders: fc.record(orders) },
    (drawn) => {
      const x = draw(drawn.sample);
      const regressors = Array.from({ length: drawn.count }, (_, j) =>
        draw(drawn.sample, j + 1).map(Math.abs),
      );
      const fit = attempt('fitGarch', () =>
        garch.fitGarch(x, { model: drawn.model, dist: drawn.dist, ...drawn.orders, regressors }),
      );
      if (fit) useState(fit, { ...drawn, regressors });
    },
  );
});

// Some models take no other order, and no regressors. EWMA's half-life is infinite by design.
test.each(garch.VARIANCE_MODELS)('%s at its default order, fitted once and rolled', (model) => {
  check(20, { sample, dist, level, horizon: whole(1, 9) }, (drawn) => {
    const [x, filter] = [draw(drawn.sample), { model, dist: drawn.dist }];
    const fit = attempt('fitGarch', () => garch.fitGarch(x, filter), model === 'ewma');
    if (fit) useState(fit, drawn);
    const methods = [{ name: model, filter, tail: 'parametric' }];
    attempt('rollingForecasts', () =>
      backtest.rollingForecasts(x, { methods, window: Math.max(2, x.length - 3) }),
    );
  });
});

test('GARCH models written by hand, with any list of lags empty', () => {
  const lags = fc.array(pick(0, 0.05, 0.3, 0.9), { maxLength: 3 });
  const params = fc.record({
    mu: pick(0, 1),
    ar: lags,
    ma: lags,
    omega: pick(0, 0.1, 1e-200, 1e200),
    alpha: lags,
    beta: lags,
  });
  check(500, { sample, model, params, level, horizon: whole(1, 9) }, (drawn) => {
    const more = {
      ...(drawn.model !== 'garch' && { gamma: drawn.params.alpha.map(() => 0.1) }),
      ...(drawn.model === 'aparch' && { delta: 1.3 }),
    };
    const written = { model: drawn.model, dist: 't', params: { ...drawn.params, ...more, nu: 5 } };
    const state = attempt('filterGarch', () => garch.filterGarch(draw(drawn.sample), written));
    if (state) useState(state, drawn);
  });
});

test('forecasts and backtests', () => {
  const options = { refitEvery: pick(1, 4), side: pick('long', 'short') };
  check(
    120,
    {
      sample,
      level,
      method: pick('auto', 'auto', 'auto', ...backtest.ALL_METHODS),
      horizon: pick(1, 3),
      options: fc.record(options),
    },
    (drawn) => {
      const x = draw(drawn.sample);
      const noise = draw(drawn.sample, 1);
      const { refitEvery, side } = drawn.options;
      const ranges = x.map((value, t) => Math.abs(value) + Math.abs(noise[t]));
      const common = {
        methods: [drawn.method],
        levels: [drawn.level],
        window: Math.max(2, x.length - 15),
        side,
        ranges,
      };
      const position = { value: 1, units: 'percent-returns' };
      attempt('nextForecasts', () =>
        backtest.nextForecasts(x, { ...common, horizon: drawn.horizon, paths: 50, position }),
      );
      attempt('backtest', () => backtest.backtest(x, { ...common, refitEvery, replications: 100 }));
    },
  );
});

test('tails, laws and risk measures', () => {
  check(150, { sample, dist: fc.oneof(dist, pick('azzalini')), level }, (drawn) => {
    const x = draw(drawn.sample);
    const options = { level: drawn.level };
    const tail = attempt('fitPot', () => evt.fitPot(x));
    if (tail) attempt('potRisk', () => evt.potRisk(tail, options), tail.shape >= 1);
    attempt('thresholdDiagnostics', () => evt.thresholdDiagnostics(x, { tailSizes: [10, 21] }));
    attempt('chooseThreshold', () => evt.chooseThreshold(x, { replications: 2, tailSizes: [10, 21] }));
    attempt('fitTwoTails', () => evt.fitTwoTails(x).quantile(drawn.level));
    const fit = attempt('fitDistribution', () => {
      const { distribution, ...rest } = laws.fitDistribution(x, { dist: drawn.dist });
      return { ...rest, draws: distribution.sample(3), quantile: distribution.quantile(drawn.level) };
    });
    if (fit) attempt('expectedShortfall', () => measures.expectedShortfall(laws.fittedLaw(fit), options));
    attempt('valueAtRisk', () => [measures.valueAtRisk(x, options), measures.medianShortfall(x, options)]);
  });
});

test('entropies and kernel densities', () => {
  check(
    200,
    { sample, m: whole(1, 5), r: pick(1e-9, 0.2, 50), window: whole(3, 120) },
    ({ sample: drawn, m, r, window }) => {
      const x = draw(drawn);
      attempt('approximateEntropy', () => entropy.approximateEntropy(x, { m, r }));
      attempt('sampleEntropy', () => entropy.sampleEntropy(x, { m, r }), true);
      attempt('rollingApproximateEntropy', () =>
        entropy.rollingApproximateEntropy(x, { m, r, window, step: 7 }),
      );
      attempt('dynamicRiskProfile', () => entropy.dynamicRiskProfile(x, { window, step: 7 }));
      attempt('kernelDensity', () => {
        const law = stats.kernelDensity(x);
        return [law.pdfs(x), law.cdfs(x), law.quantiles([1e-9, 0.5]), law.sample(3)];
      });
    },
  );
});

test('moving correlations', () => {
  const options = fc.record({
    dist: pick('normal', 't'),
    asymmetric: fc.boolean(),
    likelihood: pick('full', 'composite'),
    units: pick(undefined, 'percent-returns', 'log-returns'),
    margins: fc.record({ model, ar: whole(0, 1) }),
  });
  const shifts = fc.array(whole(0, 5), { minLength: 2, maxLength: 5 });
  check(40, { sample, shifts, options, horizon: whole(1, 5) }, ({ horizon, ...drawn }) => {
    const columns = drawn.shifts.map((shift) => draw(drawn.sample, shift));
    const fit = attempt('fitDcc', () => portfolio.fitDcc(columns, drawn.options));
    if (!fit) return;
    attempt('filterDcc', () => portfolio.filterDcc(columns, fit));
    attempt('correlationPath', () => portfolio.correlationPath(fit));
    attempt('updateDcc', () =>
      portfolio.updateDcc(
        fit,
        columns.map((column) => -3 * column[0]),
      ),
    );
    attempt('forecastDcc', () => portfolio.forecastDcc(fit, { horizon, paths: 7 }));
    attempt('simulateDcc', () => portfolio.simulateDcc(fit, { horizon, paths: 7 }));
  });
});

test('special functions', () => {
  const size = pick(1e-300, 1e-100, 1e-9, 0.3, 1, 7.5, 1e9, 1e100, 1e300);
  check(300, { a: size, b: size, p: pick(0, 1e-300, 0.3, 1 - 1e-16, 1) }, ({ a, b, p }) => {
    attempt('logGamma', () => [stats.logGamma(a), stats.digamma(a), stats.normalCdf(-a)]);
    attempt('studentCdf', () => stats.studentCdf(-a, b));
    attempt('chiSquareSurvival', () => stats.chiSquareSurvival(a, b));
    attempt('incompleteBeta', () => stats.incompleteBeta(p, a, b));
    attempt('quantiles', () => [stats.normalQuantile(p), stats.studentQuantile(p, a)], true);
  });
});

test('copulas and portfolios', () => {
  const margins = pick('garch-evt', ...portfolio.MARGIN_KINDS);
  check(60, { sample, family: pick(...copulas.COPULA_FAMILIES), assets: whole(2, 3), margins }, (drawn) => {
    const columns = Array.from({ length: drawn.assets }, (_, j) => draw(drawn.sample, j));
    const { family } = drawn;
    const fit = attempt('fitCopula', () => copulas.fitCopula(columns, { family }));
    if (fit) attempt('createCopula', () => copulas.createCopula(fit).sample(5));
    if (fit) attempt('copulaDistances', () => copulas.copulaDistances(columns, fit));
    attempt('fitVine', () => copulas.createVine(copulas.fitVine(columns, { families: [family] })).sample(5));
    attempt('historicalPortfolioRisk', () => portfolio.historicalPortfolioRisk(columns));
    attempt('portfolioRisk', () => {
      const fitted = portfolio.fitPortfolio(columns, { family, margins: drawn.margins });
      return [
        portfolio.portfolioRisk(fitted, { paths: 1001 }),
        portfolio.simulateScenarios(fitted, { paths: 3 }),
      ];
    });
  });
});
