import { expect, test } from 'vitest';
import { market } from '../../../tools/reference/inputs.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { filterGarch, fitGarch, forecastGarch, garchDiagnostics } from '../src/index.js';
import { flatten } from './processes.js';
import arch from './reference/arch-fits.json';
import fGarch from './reference/r-packages.json';

const withinErrors = (ours, theirs, errors, share) =>
  ours.forEach((value, i) =>
    expectClose(
      value,
      theirs[i],
      0,
      Math.max(share * errors[i], 3e-4 * Math.abs(value), 1e-7),
      `parameter ${i}`,
    ),
  );

test.each(arch.fits)(
  'agrees with arch on the S&P 500: $options.model($options.archLags,$options.garchLags), $options.dist',
  ({ options, ...theirs }) => {
    const fit = fitGarch(market, options);
    const errors = flatten(fit.standardErrors);
    // arch's pre-sample APARCH shock has no asymmetry, which moves the likelihood of the first weeks.
    const isApprox = options.model === 'aparch';
    expectClose(fit.logLikelihood, theirs.logLikelihood, 0, isApprox ? 0.1 : 0.002);
    withinErrors(flatten(fit.params), theirs.params, errors, isApprox ? 0.2 : 0.02);
    const { variance } = forecastGarch(fit, { horizon: theirs.variance.length });
    // arch takes half of a GJR shock's variance to come from falls, under a skewed law too.
    const days = options.model === 'gjr' && options.dist === 'skew-t' ? 1 : 10;
    expectClose(variance.slice(0, days), theirs.variance.slice(0, days), isApprox ? 0.01 : 0.001);
    if (options.model !== 'garch') return;
    // arch's skew is another parameter. Under the GED, its curvature in the mean is that of the shocks nearest zero.
    const comparable = (list) =>
      list.slice(options.dist === 'ged' ? 2 : 0, options.dist === 'skew-t' ? -1 : undefined);
    expectClose(comparable(errors), comparable(theirs.standardErrors), 0.05);
    expectClose(comparable(flatten(fit.robustStandardErrors)), comparable(theirs.robustStandardErrors), 0.05);
  },
);

test('agrees with arch on an estimated EWMA', () => {
  const fit = fitGarch(market, { model: 'ewma', decay: 'estimate' });
  expectClose([fit.params.beta[0], fit.logLikelihood], arch.ewma, 1e-6);
  expect(fit).toMatchObject({
    status: 'converged',
    warnings: [],
    params: { mu: 0, omega: 0 },
    aic: 2 - 2 * fit.logLikelihood,
    halfLife: Infinity,
  });
});

test.each(fGarch.fits)(
  'agrees with fGarch on the S&P 500: $options',
  ({ options, params, standardErrors, nextVolatility }) => {
    const fit = fitGarch(market, options);
    // fGarch lists the skew before the shape.
    const inOrder = ({ shape, skew, ...rest }) =>
      [...Object.values(rest), shape, skew].filter((value) => value !== undefined);
    withinErrors(flatten(fit.params), inOrder(params), inOrder(standardErrors), 0.15);
    // fGarch starts its recursions differently, so its optimum is a little off ours; at its own, the forecasts are equal.
    const values = inOrder(params);
    const take = (value) => (Array.isArray(value) ? values.splice(0, value.length) : values.shift());
    const theirs = filterGarch(market, {
      ...fit,
      params: Object.fromEntries(Object.entries(fit.params).map(([name, value]) => [name, take(value)])),
    });
    expectClose(theirs.next.volatility, nextVolatility, 1e-12);
    expect(fit.logLikelihood).toBeGreaterThan(theirs.logLikelihood);
  },
);

test('the sign-bias tests agree with statsmodels, and the others see unmodelled clustering', () => {
  const [mu, ar, omega, alpha, beta] = arch.fits[0].params;
  const plain = {
    model: 'garch',
    dist: 'normal',
    params: { mu, ar: [ar], ma: [], omega, alpha: [alpha], beta: [beta] },
  };
  const { signBias } = garchDiagnostics(filterGarch(market, plain));
  expectClose(
    Object.values(signBias).map(({ statistic }) => statistic),
    arch.signBias,
    1e-4,
  );
  const { params, ...rest } = fitGarch(market, { model: 'gjr' });
  const flat = filterGarch(market, {
    ...rest,
    params: { ...params, omega: 1.5, alpha: [0], gamma: [0], beta: [0] },
  });
  expect(garchDiagnostics(flat).archLm.pValue).toBeLessThan(1e-100);
  expect(garchDiagnostics({ params, ...rest }).ljungBoxSquared.pValue).toBeGreaterThan(0.05);
});
