import { evaluateTable } from '@tailrisk/analysis';
import { compareForecasts } from '@tailrisk/backtest';
import { readTable } from '@tailrisk/series';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { weekday } from '../../../tools/testing/markets.js';
import { flatten, rescale, trueRecord } from '../../../tools/testing/true-forecasts.js';
import { comparisonTables, describeComparison } from '../src/index.js';
import { renderEvaluation } from '../src/page/index.js';

const truth = trueRecord({ days: 5000, level: 0.95, seed: 3 });
const compare = (record) => compareForecasts(record.returns, [{ ...record, method: 'ours' }]);

test.each([
  ['true', truth, /It passed its backtest: .* The right VaR would have been (0\.9|1\.0)\d times/],
  ['off by a hair', rescale(truth, 0.93), /It failed its backtest \(too many.*but the fault is small/],
  ['grossly off', rescale(truth, 0.6), /It FAILED its backtest badly .* do not rely on it.* 1\.[67]\d times/],
  [
    'blind to volatility',
    flatten(truth),
    /breaches cluster.* Soon after a breach, \d+\.\d% of days had another/,
  ],
])('a record that is %s reads so', (_, record, pattern) => {
  const [text] = describeComparison(compare(record));
  expect(text).toMatch(pattern);
  expect(text).toMatch(/The last 250 days had \d+ breaches for 12.5 expected\.$/);
});

test("the traffic light by year has each year's last and largest count", () => {
  // Breaches on the first six days of 2002, which leave the count before that year's 261st day.
  const returns = new Float64Array(700).fill(-2, 261, 267);
  const times = returns.map((_, t) => Date.parse(weekday(t)));
  const comparison = compare({ returns, valueAtRisk: returns.map(() => 1), level: 0.99 });
  expect(comparisonTables(comparison, 0.99, times).at(-1).rows).toEqual([
    [2001, 0, 'green', 1.5, 0, 'green'],
    [2002, 0, 'green', 1.5, 6, 'yellow'],
    [2003, 0, 'green', 1.5, 0, 'green'],
  ]);
});

test("a desk's page draws every breach, and keeps names as text", async () => {
  const { returns, valueAtRisk } = trueRecord({ days: 400, level: 0.99, seed: 2 });
  const rows = Array.from(returns, (value, t) => `${weekday(t)},${value},${valueAtRisk[t]}`);
  const table = await readTable(['date,<img src=x>,VaR 99%', ...rows].join('\n'));
  const evaluation = evaluateTable(table, { returnColumn: '<img src=x>' });
  const html = await renderEvaluation(evaluation, { name: '</title><script>' });
  const { document } = parseHTML(html);
  expect(html).not.toMatch(/<script|<img|NaN|undefined|not available/);
  expect(document.querySelector('h1').textContent).toBe('</title><script>');
  expect(document.querySelectorAll('figure')).toHaveLength(2);
  expect(document.querySelectorAll('.wide .breaches circle')).toHaveLength(evaluation.results[0].exceedances);
});
