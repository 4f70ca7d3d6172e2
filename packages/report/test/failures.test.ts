import { expect, test } from 'vitest';
import { simulateReturns } from '../../../tools/testing/markets.js';
import { analyze, analyzeForecasts, chooseHeadline, forecastTable } from '../src/index.js';
import { renderReport } from '../src/page/index.js';

const series = (values, name = 'A') => ({ name, input: 'percent-returns', times: null, values });
const returns = simulateReturns(400);

test('a failed frontier, or a chart that cannot be drawn, costs the page that part alone', async () => {
  const analysis = await analyze([series(returns), series(simulateReturns(400, 2), 'B')], {
    methods: ['auto'],
    paths: 2000,
  });
  Object.assign(analysis.assets.frontier, { points: [], reason: 'The solver found no optimum.' });
  analysis.history.density.data.x = null;
  const page = await renderReport(analysis);
  expect(page.match(/: not available/g)).toHaveLength(2);
  expect(page).toMatch(
    /Value at risk[^]*Simulated risk[^]*The frontier: not available.*no optimum[^]*Risk through time/,
  );
});

test('an implausible forecast is shown as such, and never leads', async () => {
  const broken = Float64Array.of(...returns.map((x) => x / 20), -15);
  const wild = { name: 'wild', filter: { model: 'egarch', dist: 't' }, tail: 'parametric' };
  const both = analyzeForecasts(broken, { methods: [wild, 'historical'], window: 390 });
  expect(chooseHeadline(both, 0.99).forecast.method).toBe('historical');
  expect(forecastTable(both, 0.99).rows[0].at(-1)).toBe('implausible figure');

  const alone = await analyze([series(broken)], { methods: [wild], window: 390 });
  expect(chooseHeadline(alone.forecasts, 0.99)).toBeNull();
  expect(await renderReport(alone)).toMatch(/Forecast: not available[^]*wild is implausible.*broken peg/);
});
