import { expectedShortfall, valueAtRisk } from '@tailrisk/risk-measures';
import { fitPot, potRisk } from '@tailrisk/evt-pot';
import { filterGarch, fitGarch, garchRisk } from '@tailrisk/garch';
import { expect, test } from 'vitest';
import { market } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal, IS_THOROUGH } from '../../../tools/testing/expect.js';
import { simulateReturns, uniformSource } from '../../../tools/testing/markets.js';
import { ALL_METHODS, backtest, nextForecasts, rollingForecasts } from '../src/index.js';

const returns = simulateReturns(620);
const options = { methods: ALL_METHODS, window: 500, levels: [0.95, 0.99] };
const base = rollingForecasts(returns, options);
const riskOn = (row, i) => [row.valueAtRisk[i], row.expectedShortfall[i]];
const figuresOf = (risk) => [risk.valueAtRisk, risk.expectedShortfall];
const find = (rows, method) => rows.find((row) => row.method === method && row.level === 0.99);

test.each(['normal', 't', 'skew-t'])(
  'rolling %s fits equal fresh ones on the S&P 500, through 2008 and 2020',
  (dist) => {
    const [parametric, evt] = rollingForecasts(market, { methods: [`garch-${dist}`, `garch-evt-${dist}`] });
    expect(parametric.failures).toEqual([]);
    for (let i = 0; i < parametric.valueAtRisk.length; i += (i > 1150 && i < 1300) || i > 4040 ? 1 : 9) {
      const fit = fitGarch(market.subarray(i, i + 1000), { ar: 1, dist });
      const tail = Object.values(
        potRisk(
          fitPot(
            fit.residuals.map((z) => -z),
            { tailSize: 100 },
          ),
          { level: 0.99 },
        ),
      );
      expectClose(parametric.logLikelihood[i], fit.logLikelihood, 0, 1e-7, `window ${i}`);
      expectClose(riskOn(parametric, i), figuresOf(garchRisk(fit, { level: 0.99 })), 1e-5);
      expectClose(
        riskOn(evt, i),
        tail.map((z) => fit.next.volatility * z - fit.next.mean),
        1e-5,
      );
    }
  },
);

test.each([{}, { refitEvery: 7, expanding: true, side: 'short' }])(
  'changing day t changes no forecast up to day t, bit for bit: %o',
  (more) => {
    const [before, after] = [returns, returns.with(560, -15)].map((x) =>
      rollingForecasts(x, { ...options, ...more }),
    );
    before.forEach((row, k) => {
      for (const name of ['valueAtRisk', 'expectedShortfall'])
        expect(after[k][name].slice(0, 61)).toEqual(row[name].slice(0, 61));
    });
    expect(after[0].valueAtRisk[61]).not.toBe(before[0].valueAtRisk[61]);
  },
);

test.each([1e-4, 100, 1e4])('returns times %f give the same exceedances, and a scaled VaR', (unit) => {
  const [ours, scaled] = [1, unit].map((factor) =>
    backtest(
      returns.map((value) => factor * value),
      options,
    ),
  );
  expect(scaled.results.map((row) => [row.exceedances, row.rank, row.verdict])).toEqual(
    ours.results.map((row) => [row.exceedances, row.rank, row.verdict]),
  );
  scaled.rolling.forEach((row, k) =>
    expectClose(
      row.valueAtRisk.map((value) => value / unit),
      base[k].valueAtRisk,
      1e-5,
    ),
  );
});

test('after a day of -23% every window fits, and forecasts recover when it leaves', () => {
  const calm = simulateReturns(1120, 4)
    .map((value) => value / 2)
    .slice(90);
  const [clean, crashed] = [calm, calm.with(510, -23)].map((x) =>
    rollingForecasts(x, { methods: IS_THOROUGH ? ALL_METHODS : undefined, window: 500 }),
  );
  crashed.forEach((row, k) => {
    expect(row.failures).toEqual([]);
    expectClose(row.valueAtRisk.slice(511), clean[k].valueAtRisk.slice(511), 1e-5, 0, row.method);
  });
});

test('a thin stock gives forecasts with a warning, and a suspension gives explained gaps', () => {
  const uniform = uniformSource(1);
  const thin = backtest(
    returns.map((value) => (uniform() < 0.6 ? 0 : value)),
    options,
  );
  expect(thin.warnings[0]).toMatch(/exactly zero/);
  expect(thin.results.map((row) => row.failedWindows)).toEqual(thin.results.map(() => 0));
  const { rolling, results } = backtest(
    [...returns.slice(0, 200), ...new Array(110).fill(0), ...returns.slice(200)],
    { methods: ['historical', 'garch-t'], window: 100 },
  );
  // Eleven windows are constant, and 49 on either side of them have fewer than 50 days of trading.
  expect(rolling[0].failures).toHaveLength(109);
  for (const row of rolling)
    expect([...row.valueAtRisk.keys()].filter((i) => Number.isNaN(row.valueAtRisk[i]))).toEqual(
      row.failures.map(({ index }) => index),
    );
  expect(results[0]).toMatchObject({ failedWindows: 109, observations: 521 });
});

test('the simple presets are what their names say', () => {
  const window = returns.slice(100, 600);
  expect(riskOn(find(base, 'historical'), 100)).toEqual([
    valueAtRisk(window, { level: 0.99 }),
    expectedShortfall(window, { level: 0.99 }),
  ]);
  const variance = window.reduce((before, value) => 0.94 * before + 0.06 * value * value, 1);
  expectClose(find(base, 'ewma').valueAtRisk[100], 2.326347874 * Math.sqrt(variance), 1e-9);
  const fit = fitGarch(window, { ar: 1 });
  expectClose(
    find(base, 'filtered-historical').valueAtRisk[100],
    fit.next.volatility * valueAtRisk(fit.residuals, { level: 0.99 }) - fit.next.mean,
    1e-5,
  );
});

test('the short side is the long side of the negated returns', () => {
  const mirrored = rollingForecasts(
    returns.map((value) => -value),
    { ...options, side: 'short' },
  );
  // `auto` has learnt from many markets that falls differ from rises.
  mirrored
    .filter(({ method }) => method !== 'auto')
    .forEach((row, k) => expectClose(row.expectedShortfall, base[k].expectedShortfall, 1e-5, 0, row.method));
});

test('between refits the parameters stay and the volatility moves; an expanding window keeps its start', () => {
  const [row] = rollingForecasts(returns, {
    methods: ['garch-t'],
    window: 500,
    refitEvery: 50,
    expanding: true,
  });
  const fit = fitGarch(returns.slice(0, 550), { ar: 1, dist: 't' });
  expectClose(
    riskOn(row, 70),
    figuresOf(garchRisk(filterGarch(returns.slice(0, 570), fit), { level: 0.99 })),
    1e-5,
  );
});

test('any filter goes with any tail, and a user’s forecaster sees only a copy of the past', () => {
  const own = {
    name: 'worst',
    forecast: (history, { levels }) =>
      levels.map(() => ({ valueAtRisk: -history.sort()[0], expectedShortfall: 99 })),
  };
  const egarch = { name: 'egarch-fhs', filter: { model: 'egarch', dist: 'ged' }, tail: 'empirical' };
  const steps = [];
  const rows = rollingForecasts(returns, {
    methods: [own, egarch],
    window: 600,
    onProgress: (...step) => steps.push(step),
  });
  expect(rows[0].valueAtRisk[19]).toBe(-Math.min(...returns.slice(19, 619)));
  expectClose(rows[1].volatility[19], fitGarch(returns.slice(19, 619), egarch.filter).next.volatility, 1e-9);
  expect(steps.at(-1)).toEqual([20, 20]);
  expectRefusal(
    () =>
      rollingForecasts(returns, {
        window: 600,
        methods: [{ name: 'bad', forecast: () => [{ valueAtRisk: NaN }] }],
      }),
    'INVALID_ARGUMENT',
    /"bad" must return/,
  );
});

test('the next forecast is the rolling one of the following day, in money too', () => {
  const next = nextForecasts(returns.slice(0, 619), {
    ...options,
    position: { value: 1000, units: 'percent-log-returns' },
  });
  next.forEach(({ valueAtRisk: limit, expectedShortfall: shortfall, money }, k) => {
    expectClose([limit, shortfall], riskOn(base[k], 119), 1e-5);
    expectClose(money.valueAtRisk, 1000 * (1 - Math.exp(-limit / 100)), 1e-10);
    expect(money.expectedShortfall).toBeLessThan(1000 * (1 - Math.exp(-shortfall / 100)));
    expect(money.expectedShortfall).toBeGreaterThan(money.valueAtRisk);
  });
});

test('several days ahead, every method simulates its own law', () => {
  const [day, days] = [1, 9].map((horizon) =>
    nextForecasts(returns, { ...options, levels: [0.95], horizon, paths: 20000 }),
  );
  days.forEach(({ valueAtRisk: limit }, k) => expectClose(limit, 3 * day[k].valueAtRisk, 0.25));
});

test('bad options are refused before any fitting', () => {
  expectRefusal(() => rollingForecasts(returns, { window: 500, levels: [0.8] }), 'LEVEL_OUTSIDE_TAIL');
  expectRefusal(
    () => rollingForecasts(returns, { window: 620 }),
    'TOO_FEW_OBSERVATIONS',
    /needs at least 621/,
  );
  expectRefusal(() => rollingForecasts(returns, { window: 30 }), 'INVALID_ARGUMENT', /at least 50/);
  expectRefusal(
    () => rollingForecasts(returns, { methods: ['garch'] }),
    'INVALID_ARGUMENT',
    /one of garch-normal/,
  );
  expectRefusal(() => rollingForecasts(returns, { levels: [0.01] }), 'INVALID_LEVEL', /0.99/);
});
