import { analyze, analyzeForecasts, chooseHeadline, performTask, spreadForecasts } from '@tailrisk/analysis';
import { expect, test } from 'vitest';
import { simulateReturns } from '../../../tools/testing/markets.js';

const returns = simulateReturns(330);
const toSeries = (values, name = 'A') => ({ name, input: 'percent-log-returns', times: null, values });
const SETTINGS = { window: 250, methods: ['garch-t', 'evt', 'auto', 'garch-evt-t'], replications: 200 };

/** As threads would: on copies, and out of order. */
async function backwards(tasks) {
  const results = [];
  for (const task of tasks.toReversed())
    results.push(structuredClone(await performTask(structuredClone(task))));
  return results;
}

test.each([
  ['one day', {}],
  ['several days', { horizon: 5, paths: 2000, refitEvery: 3, methods: ['ewma', 'evt', 'garch-normal'] }],
  ['every interval, in own units', { interval: 0.8, input: 'levels', methods: ['historical', 'normal'] }],
])('forecasts made in parts are the same, and nothing is rolled twice: %s', async (_, more) => {
  const settings = { ...SETTINGS, ...more };
  let daysRolled = 0;
  const spread = await spreadForecasts(returns, { ...settings, onProgress: () => daysRolled++ }, backwards);
  expect(spread).toEqual(analyzeForecasts(returns, settings));
  expect([spread.backtest.data.forecasts > 0, daysRolled]).toEqual([true, 0]);
});

test('a method that fails on the last window is left out in the same words', async () => {
  const halted = returns.slice().fill(0, 110);
  const settings = { ...SETTINGS, methods: ['garch-normal', 'auto'] };
  const whole = analyzeForecasts(halted, settings);
  expect(whole.warnings.join()).toContain('garch-normal has no forecast:');
  expect(await spreadForecasts(halted, settings, backwards)).toEqual(whole);
});

test('a portfolio is the same in parts, and its progress covers the parts after the backtest', async () => {
  const series = [toSeries(returns), toSeries(simulateReturns(330, 2), 'B')];
  const options = { ...SETTINGS, methods: ['normal'], family: 'gaussian', paths: 2000 };
  const shares = [];
  const whole = await analyze(series, { ...options, onProgress: (done, total) => shares.push(done / total) });
  expect(await analyze(series, { ...options, runTasks: backwards })).toEqual(whole);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares.some((share) => share > 0.5 && share < 1), shares.at(-1)]).toEqual([true, 1]);
});

test('drafts hold the final figure, then its verdict, and change nothing', async () => {
  const drafts = [];
  const { forecasts } = await analyze([toSeries(returns)], {
    ...SETTINGS,
    onDraft: (each) => drafts.push(each),
  });
  expect({ ...forecasts, fan: undefined }).toEqual(analyzeForecasts(returns, SETTINGS));
  expect(drafts.map(({ awaits }) => awaits)).toEqual(['record', 'rivals', 'rest']);
  const [first, second, last] = drafts.map((draft) => chooseHeadline(draft.forecasts, 0.99));
  expect(first).toMatchObject({ forecast: { ...last.forecast, interval: null }, result: null });
  expect(second.forecast).toEqual(first.forecast);
  const { rank, versusBest, confidenceSet } = last.result;
  expect({ ...second.result, rank, versusBest, confidenceSet }).toEqual(last.result);
});

test("the fan starts at the headline's VaR, and widens", async () => {
  const { forecasts } = await analyze([toSeries(returns)], SETTINGS);
  const { method, days, probabilities, quantiles } = forecasts.fan;
  const lowest = quantiles.map((each) => each[probabilities.indexOf(0.01)]);
  expect([method, days.length]).toEqual(['auto', 10]);
  expect(lowest[0]).toBeCloseTo(-chooseHeadline(forecasts, 0.99).forecast.valueAtRisk, 10);
  expect(lowest[9] / lowest[0]).toBeGreaterThan(2);
});

test('the early drafts have no headline where another method will stand in', async () => {
  const absurd = { name: 'auto', forecast: () => [{ valueAtRisk: 1e6, expectedShortfall: 2e6 }] };
  const drafts = [];
  await analyze([{ ...toSeries(returns), input: 'changes' }], {
    ...SETTINGS,
    methods: [absurd, 'historical'],
    onDraft: (each) => drafts.push(each),
  });
  expect(drafts.map(({ forecasts }) => chooseHeadline(forecasts, 0.99)?.forecast.method)).toEqual([
    undefined,
    undefined,
    'historical',
  ]);
});
