import { analyze } from '@tailrisk/analysis';
import { readAllSeries } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';
import { aboutAnalysis, aboutFile, inWords } from '../src/plan/problems.js';
import { toProblem } from '../src/worker/to-problem.js';

const prices = priceCsv({ A: simulateReturns(400), B: simulateReturns(400, 2) });

async function problemWith(content, reading, options) {
  const series = await readAllSeries(content, reading);
  if (series[0].error) throw series[0].error;
  await analyze(series, options);
}

test.each([
  ['dateOrder', 'date,close\n01/02/2020,1\n'],
  ['decimal', 'date;close\n2020-01-02;1,234\n'],
  ['duplicates', 'date,close\n2020-01-02,1\n2020-01-02,2\n'],
  ['missing', 'date,close\n2020-01-02,1\n2020-01-03,weights\n'],
  ['file', 'date,close\n2020-01-02,1\n2020-13-45,2\n'],
  ['skipNonPositive', 'date,close\n2020-01-02,1\n2020-01-03,0\n'],
  ['column', 'date,open,high\n2020-01-02,1,2\n'],
  ['input', `x\n${simulateReturns(50).join('\n')}`],
  ['from', prices, { from: '2030' }],
  ['window', prices, {}, { window: 20 }],
  ['tailSize', prices, {}, { tailSize: 3 }],
  ['methods', prices, {}, { methods: [] }],
  ['weights', prices, {}, { weights: [60, 40] }],
])(
  'a real error goes to the %s control, without command-line flags',
  async (control, content, reading = {}, options = {}) => {
    const problem = await problemWith(content, reading, options).catch((error) => error);
    const [{ field }] =
      Object.keys(options).length > 0
        ? aboutAnalysis(problem, 'files')
        : [aboutFile({ id: 'a', name: 'a.csv' }, problem)];
    expect(field.replace(/-a$/, '')).toBe(control);
    expect(inWords(problem)).not.toMatch(/--\w|[a-z][A-Z]|\{|the option|\b(dmy|mdy)\b|series\./);
  },
);

test('each thing that a book lacks gets a line, whatever its name holds', async () => {
  const names = ['Odd. The fund "X', 'Missing'];
  const book = { positions: names.map((name) => ({ name, quantity: 1 })) };
  const lines = aboutAnalysis(await problemWith(prices, {}, { book }).catch(toProblem), 'book');
  expect(lines.map(({ text }) => text)).toEqual([
    ...names.map((name) => expect.stringContaining(`The holding ${JSON.stringify(name)} has no prices.`)),
    expect.stringMatching(/^A holding's name must be/),
  ]);
});
