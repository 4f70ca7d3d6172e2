// Files that are not prices, read by following the advice that they get.
import { describeReturns } from '@tailrisk/analysis';
import { readSeries, toReturns } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { expectClose } from '../testing/expect.js';
import { readColumns, readReference } from './reference.js';

const load = async (path, options) => toReturns(await readSeries(readReference(path), options));
const adviceOn = (path, options) => load(path, options).catch(({ remedy }) => remedy.settings);

function historicalVar({ returns, input }) {
  const { risks } = describeReturns(returns, { levels: [0.99], input });
  return risks.find(({ source, side }) => source === 'empirical' && side === 'long').valueAtRisk;
}

test('a P&L is sent to changes, and its VaR is money', async () => {
  const path = 'cases/profit-and-loss.csv';
  for (const options of [
    {},
    { skipNonPositive: true },
    { input: 'percent-log-returns' },
    { input: 'returns' },
  ])
    expect(await adviceOn(path, options)).toEqual([{ option: 'input', value: 'changes' }]);
  // 12 of the 1,200 days lose more.
  expectClose(historicalVar(await load(path, { input: 'changes' })), -readColumns(path).PnL.sort()[12]);
});

test('a yield through zero is sent to levels, and its VaR is 0.069 points', async () => {
  const path = 'cases/yield-through-zero.csv';
  for (const options of [{}, { skipNonPositive: true }, { input: 'percent-returns' }, { input: 'changes' }])
    expect(await adviceOn(path, options)).toEqual([{ option: 'input', value: 'levels' }]);
  expect(historicalVar(await load(path, { input: 'levels' }))).toBe(0.069);
});

test('oil is sent to levels, which keep its fall from 18.31 to -36.98', async () => {
  const path = 'downloads/fred_empty_DCOILWTICO.csv';
  expect(await adviceOn(path)).toEqual([{ option: 'input', value: 'levels' }]);
  expect(Math.min(...(await load(path, { input: 'levels' })).returns)).toBe(-55.29);
});

test('zeros for days without trading are to be skipped', async () => {
  const [path, column] = ['downloads/world/netease_gbk_600519.csv', '收盘价'];
  expect(await adviceOn(path, { column })).toEqual([{ option: 'skipNonPositive', value: true }]);
  expect((await load(path, { column, skipNonPositive: true })).returns).toHaveLength(4506);
});
