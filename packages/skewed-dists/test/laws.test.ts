import { expect, test } from 'vitest';
import {
  expectClose,
  expectPrinted,
  expectRefusal,
  expectSelfConsistent,
} from '../../../tools/testing/expect.js';
import {
  azzaliniSkewNormal,
  ged,
  johnsonSu,
  normal,
  skew,
  skewGed,
  skewNormal,
  skewT,
  studentT,
} from '../src/index.js';
import johnson from './reference/johnson-su.json';
import exact from './reference/laws.json';
import fromR from './reference/r-packages.json';

const LAWS = [...exact.laws, ...johnson.laws];
const CREATE = {
  normal,
  t: studentT,
  ged,
  'skew-normal': skewNormal,
  'skew-t': skewT,
  'skew-ged': skewGed,
  'hansen-t': ({ nu, xi }) => skew(studentT({ nu }), { xi, pair: 'hansen' }),
  jsu: johnsonSu,
  azzalini: azzaliniSkewNormal,
};

test.each(LAWS)(
  '$law $params matches mpmath to 1e-10, beyond probabilities of 1e-12',
  ({ law: name, params, skewness, kurtosis, points }) => {
    const law = CREATE[name](params);
    for (const [side, p, x, pdf, tailMean] of points) {
      const ours =
        side < 0
          ? [law.cdf(x), law.quantile(p), law.lowerTailMean(p)]
          : [law.survival(x), law.upperQuantile(p), law.upperTailMean(p)];
      expectClose([...ours, law.pdf(x)], [p, x, tailMean, pdf], 1e-10, 0, `side ${side}, p ${p}`);
    }
    if (kurtosis !== null) expectClose([law.skewness, law.kurtosis], [skewness, kurtosis], 1e-10, 1e-14);
    expectSelfConsistent(law);
  },
);

test('the parameters mean what they do in fGarch and sn', () => {
  for (const [name, nu] of [['skew-normal'], ['skew-t', 4.5], ['skew-ged', 1.3]]) {
    const law = CREATE[name]({ mean: 1, sd: 2, xi: 1.7, ...(nu && { nu }) });
    for (const [p, x, pdf] of fromR[name]) expectClose([law.quantile(p), law.pdf(x)], [x, pdf], 1e-10);
  }
  const law = azzaliniSkewNormal({ location: 1, scale: 2, alpha: 3 });
  for (const [x, cdf, pdf] of fromR.azzalini) expectClose([law.cdf(x), law.pdf(x)], [cdf, pdf], 1e-10);
});

test('the unit-variance t has the exact VaR and ES', () => {
  expectPrinted(studentT({ nu: 5 }).upperQuantile(0.01), '2.606463569');
  expectPrinted(studentT({ nu: 5 }).upperTailMean(0.01), '3.448836760');
});

test('the asymmetry paper’s law for gold has fGarch’s quantiles', () => {
  const gold = skewT({ mean: 0.000409, sd: 0.011791, nu: 3.726653, xi: 0.977999 });
  ['-0.03147042', '-0.01725617', '0.01769282', '0.03117654'].forEach((printed, i) =>
    expectPrinted(gold.quantile([0.01, 0.05, 0.95, 0.99][i]), printed),
  );
});

test('skewing any symmetric law agrees with the ready-made ones', () => {
  const [general, ready] = [
    skew(ged({ nu: 1.5, mean: 2, sd: 3 }), { xi: 0.7 }),
    skewGed({ nu: 1.5, xi: 0.7, mean: 2, sd: 3 }),
  ];
  const figures = (law) => [
    law.mean,
    law.variance,
    law.skewness,
    law.kurtosis,
    law.pdf(1),
    law.quantile(0.01),
    law.upperTailMean(0.2),
  ];
  expectClose(figures(general), figures(ready), 1e-10);
  expectRefusal(() => skew(ready, { xi: 2 }), 'INVALID_ARGUMENT', /symmetric/);
});

test('moments that do not exist are null or infinite, never NaN', () => {
  expect(
    [skewT({ nu: 2.5, xi: 1 }), skewT({ nu: 3.5, xi: 1 })].map((law) => [law.skewness, law.kurtosis]),
  ).toEqual([
    [null, Infinity],
    [0, Infinity],
  ]);
});

test('the ends of every law are exact', () => {
  for (const { law: name, params } of LAWS) {
    const law = CREATE[name](params);
    expect([law.quantile(0), law.quantile(1), law.cdf(Infinity), law.pdf(-Infinity)]).toEqual([
      -Infinity,
      Infinity,
      1,
      0,
    ]);
    expectClose(
      [law.lowerTailMean(1), law.cdf(1e200), law.cdf(-1e200), law.pdf(1e200)],
      [law.mean, 1, 0, 0],
      1e-14,
      1e-14,
    );
  }
});

test('bad parameters are named', () => {
  expectRefusal(() => studentT({ nu: 2 }), 'INVALID_ARGUMENT', /nu must be a finite number above 2/);
  expectRefusal(() => skewNormal({ xi: 0 }), 'INVALID_ARGUMENT', /xi/);
  expectRefusal(() => johnsonSu({ skew: 0, shape: 0 }), 'INVALID_ARGUMENT', /shape must be/);
  expectRefusal(() => johnsonSu({ shape: 2 }), 'INVALID_ARGUMENT', /skew must be/);
  expectRefusal(() => normal({ sigma: 2 }), 'INVALID_ARGUMENT', /Unknown option "sigma"/);
  expectRefusal(() => normal().lowerTailMean(0), 'INVALID_ARGUMENT', /p must be/);
});
