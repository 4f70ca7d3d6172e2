import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateReturns } from '../../../tools/testing/markets.js';
import { analyzePortfolio, backtestPortfolio } from '../src/index.js';
import { fitGarch, forecastGarch } from '@tailrisk/garch';
import { valueAtRisk } from '@tailrisk/risk-measures';
import { createRandom } from '@tailrisk/core-stats';

const hold = (returns, weights) => ({
  names: weights.map((_, j) => `A${j}`),
  weights,
  returns,
  times: null,
  droppedDays: 0,
  warnings: [],
});
const [market, ...own] = [1, 2, 3, 4].map((seed) => Float64Array.from(simulateReturns(400, seed)));
const assets = own.map((column) => column.map((value, t) => value + market[t]));
const weights = [0.7, 0.6, -0.3];
const options = { window: 300, refitEvery: 50, levels: [0.95] };
const whole = backtestPortfolio(hold(assets, weights), options);

test('no forecast sees its own day or a later one', () => {
  const shocked = assets.map((column) => column.map((value, t) => (t >= 370 ? -3 * value : value)));
  const { rolling } = backtestPortfolio(hold(shocked, weights), options);
  expect(rolling.map(({ method }) => method).join()).toBe('auto,copula,garch-copula,garch-vine,dcc,fhs');
  rolling.forEach((row, i) => {
    expect(row.valueAtRisk.subarray(0, 71)).toEqual(whole.rolling[i].valueAtRisk.subarray(0, 71));
    expect(row.valueAtRisk[71] !== whole.rolling[i].valueAtRisk[71]).toBe(row.method !== 'copula');
  });
});

test("filtered historical simulation is the quantile of each asset's own rescaled residuals", () => {
  const fits = assets.map((column) => fitGarch(column.subarray(0, 300), { ar: 1, dist: 't' }));
  const next = fits.map((fit) => forecastGarch(fit));
  const totals = fits[0].residuals.map((_, t) =>
    weights.reduce(
      (sum, w, j) => sum + w * (next[j].mean[0] + Math.sqrt(next[j].variance[0]) * fits[j].residuals[t]),
      0,
    ),
  );
  expectClose(whole.rolling.at(-1).valueAtRisk[0], valueAtRisk(totals, { level: 0.95 }), 1e-4);
});

test('on normal returns every model is near the true VaR, with cash and a duplicate in the book', () => {
  const { normal } = createRandom(5);
  const [x, y] = [0, 1].map(() => new Float64Array(2020).map(normal));
  const second = x.map((value, t) => 0.6 * value + 0.8 * y[t]);
  const holdings = hold([x, second, x, new Float64Array(2020)], [0.5, -0.5, 0.5, 0.5]);
  const { rolling } = backtestPortfolio(holdings, { window: 2000, levels: [0.95] });
  expect(rolling).toHaveLength(6);
  for (const row of rolling)
    expectClose(row.valueAtRisk.reduce((a, b) => a + b) / 20, 1.6449 * Math.hypot(0.7, 0.4), 0.15);
});

test('a static model of a market that has grown wilder says that its record is poor', () => {
  const growing = [1, 2].map((seed) =>
    new Float64Array(700).map(createRandom(seed).normal).map((value, t) => value * (t < 450 ? 1 : 3)),
  );
  const settings = { paths: 2000, levels: [0.99] };
  const { record, warnings } = analyzePortfolio(hold(growing, [0.5, 0.5]), settings);
  expect(record[0].verdict).toBe('too many breaches');
  expect(warnings.join()).toMatch(/failed its backtest at 99%/);
  expect(analyzePortfolio(hold(growing, [0.5, 0.5]), { ...settings, record: false }).record).toBeNull();
});

test('too little history and unknown methods are refused', () => {
  expectRefusal(() => backtestPortfolio(hold(assets, weights), { window: 400 }), 'TOO_FEW_OBSERVATIONS');
  expectRefusal(() => backtestPortfolio(hold(assets, weights), { methods: ['vine'] }), 'INVALID_ARGUMENT');
});

test('one asset beside cash has a forecast from every model', () => {
  const { rolling, warnings } = backtestPortfolio(hold([market, new Float64Array(400)], [0.5, 0.5]), options);
  expect(rolling).toHaveLength(6);
  expect(warnings.join()).not.toMatch(/no forecast/);
});

test("the record is of the model's own tails, and progress runs once through the whole analysis", () => {
  const holdings = hold(
    [1, 2].map((seed) => Float64Array.from(simulateReturns(500, seed))),
    [0.5, 0.5],
  );
  const seen = [];
  const settings = { margins: 'garch-evt', family: 'gaussian', paths: 2000, levels: [0.99] };
  const usual = analyzePortfolio(holdings, {
    ...settings,
    onProgress: (done, total) => seen.push(done / total),
  });
  expect(analyzePortfolio(holdings, { ...settings, tailSize: 120 }).record).not.toEqual(usual.record);
  expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
  expect([seen.length > 20, seen.at(-1)]).toEqual([true, 1]);
});

test('a truncated vine says how far its VaR is from that of a whole copula', () => {
  const { normal } = createRandom(2);
  const draw = () => new Float64Array(200).map(normal);
  const factor = draw();
  const many = Array.from({ length: 10 }, () => draw().map((value, t) => value + factor[t]));
  const settings = { family: 'vine', truncation: 1, paths: 20_000, levels: [0.95] };
  const { warnings } = analyzePortfolio(hold(many, new Array(10).fill(0.1)), settings);
  expect(warnings.join()).toMatch(/vine's VaR is \d+% below that of the t copula/);
});
