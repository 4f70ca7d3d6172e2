// A forecaster's update beside a fresh forecast, on the S&P 500 sample with its ranges.
import { readFileSync } from 'node:fs';
import { fitForecaster, forecasterRisk, nextForecasts, updateForecaster } from '@tailrisk/backtest';
import { readSeries, toReturns } from '@tailrisk/series';
import { SAMPLE } from '../sample.js';
import { figure, measure, printHeader, printRow } from './harness.js';

const WINDOW = 1000;

export async function run() {
  const { returns, ranges } = toReturns(await readSeries(readFileSync(SAMPLE)));
  const days = returns.length - WINDOW;
  const before = (values, day) => values.subarray(day - WINDOW, day);
  const timeDays = async (step) => {
    const { ms } = await measure(() => {
      let state = fitForecaster(before(returns, WINDOW), { ranges: before(ranges, WINDOW) });
      for (let day = WINDOW; day < returns.length; day++) state = step(state, day) ?? state;
    }, 5);
    return (1000 * ms) / days;
  };
  const update = (state, day) => updateForecaster(state, returns[day], { range: ranges[day] });
  const withRisk = (state) => forecasterRisk(state) && state;
  const fresh = await timeDays(
    (_, day) => void nextForecasts(before(returns, day), { methods: ['auto'], ranges: before(ranges, day) }),
  );
  printHeader('A day of auto', 'Job', 'µs', 'Times as quick as a fresh forecast');
  printRow('A fresh forecast', figure(fresh), '');
  for (const [name, step] of [
    ['An update', update],
    ['An update and its risk', (state, day) => withRisk(update(state, day))],
    ['The same from JSON and back', (state, day) => withRisk(update(JSON.parse(JSON.stringify(state)), day))],
  ]) {
    const time = await timeDays(step);
    printRow(name, figure(time), figure(fresh / time));
  }
}
