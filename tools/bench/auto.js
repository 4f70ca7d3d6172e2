// `auto` beside the seven methods that it is compared with, on the S&P 500 sample with its ranges.
import { readFileSync } from 'node:fs';
import { backtest } from '@tailrisk/backtest';
import { readSeries, toReturns } from '@tailrisk/series';
import { SAMPLE } from '../sample.js';
import { figure, measure, printHeader, printRow } from './harness.js';

export async function run() {
  const { returns, ranges } = toReturns(await readSeries(readFileSync(SAMPLE)));
  printHeader('A backtest of auto', 'Window', 'auto, ms', 'The seven, ms', 'Share', 'Target');
  for (const window of [250, 1000, 2500]) {
    const time = async (methods) =>
      (await measure(() => backtest(returns, { methods, ranges, window, levels: [0.95, 0.99] }), 5)).ms;
    const [auto, seven] = [await time(['auto']), await time(undefined)];
    printRow(
      window.toLocaleString('en-US'),
      figure(auto),
      figure(seven),
      (auto / seven).toFixed(2),
      'At most 1',
    );
  }
}
