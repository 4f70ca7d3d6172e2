import { readAllSeries } from '@tailrisk/series';
import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal, seeded } from '../../../tools/testing/expect.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';
import { thinLine } from '../src/charts/thin.js';
import { analyze, chooseHeadline, createHoldings, formatCell, portfolioTables, toCsv } from '../src/index.js';
import { renderReport } from '../src/page/index.js';

async function report(columns, options) {
  const analysis = await analyze(await readAllSeries(priceCsv(columns)), options);
  const html = await renderReport(analysis);
  return { analysis, html, document: parseHTML(html).document };
}
const texts = (document, selector) =>
  [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);

describe('a report on 5,000 days', async () => {
  const { analysis, html, document } = await report({ ACME: simulateReturns(5000) });
  const { forecast, result } = chooseHeadline(analysis.forecasts, 0.99);

  test('leads with the recommended method’s figures', () => {
    expect(forecast.method).toBe(analysis.forecasts.backtest.data.recommendations[0].method);
    expect(texts(document, 'section:first-child .big')).toEqual(
      Object.values(forecast.money).map((share) => `${(100 * share).toFixed(2)}%`),
    );
    expect(texts(document, '[data-money]')[0]).toBe(
      formatCell(1e6 * (1 - Math.exp(-forecast.valueAtRisk / 100)), 'money'),
    );
  });

  test('is small, self-contained and complete', () => {
    expect(Buffer.byteLength(html)).toBeLessThan(2e6);
    expect(html).not.toMatch(/<script|<link|\bsrc=|url\(http|NaN|undefined|not available/);
    expect(document.querySelectorAll('figure')).toHaveLength(14);
  });

  test('draws every breach', () => {
    expect(document.querySelectorAll('.wide .breaches circle')).toHaveLength(result.exceedances);
  });

  test('gives each chart a reading and labelled axes', () => {
    for (const figure of document.querySelectorAll('figure')) {
      expect(figure.querySelector('figcaption p').textContent).toMatch(/\.$/);
      expect(texts(figure, '[data-mark$="axis label"], .bars .measure').join()).toMatch(/\(.+\)/);
    }
  });

  test('is plain data', () => expect(structuredClone(analysis)).toEqual(analysis));
});

test('thinning keeps every extreme and whatever it is told to', () => {
  const property = fc.property(
    fc.array(fc.integer(), { minLength: 1, maxLength: 400, size: 'max' }),
    fc.integer({ min: 1, max: 50 }),
    (values, buckets) => {
      const kept = thinLine(values, buckets, [values.length >> 1]);
      expect(kept).toEqual(
        expect.arrayContaining([
          values.indexOf(Math.min(...values)),
          values.indexOf(Math.max(...values)),
          values.length >> 1,
        ]),
      );
      expect(kept.length).toBeLessThanOrEqual(2 * buckets + 3);
    },
  );
  fc.assert(property, seeded());
});

test.each([
  [1, 0],
  [5, 0],
  [30, 4],
  [120, 8],
  [260, 12],
  [400, 13],
])('%i returns get %i charts, and the reason for each part that is missing', async (days, charts) => {
  const { document, html } = await report({ X: simulateReturns(days) });
  expect(document.querySelectorAll('figure')).toHaveLength(charts);
  expect(document.querySelectorAll('.missing').length > 0).toBe(charts < 13);
  for (const reason of texts(document, '.missing p')) expect(reason).toMatch(/needs at least \d+ days/);
  expect(texts(document, '.verdict .badge')).toEqual(days < 100 ? [] : ['Not enough history to judge']);
  expect(html).not.toMatch(/NaN|undefined/);
});

test('a constant price gets reasons, not a crash', async () => {
  expect(texts((await report({ X: new Float64Array(400) })).document, '.missing p').join()).toMatch(
    /constant/,
  );
});

describe('a portfolio', async () => {
  const names = ['<img src=x onerror=alert(1)>', '=1+1', '</title></style>"\''];
  const common = simulateReturns(600, 9);
  const columns = Object.fromEntries(
    names.map((name, j) => [name, simulateReturns(600, j + 1).map((value, t) => value + common[t])]),
  );
  const { analysis, document } = await report(columns, { weights: [0.5, 0.7, -0.2] });

  test('is analysed on its rebalanced simple returns, and gets its own charts', () => {
    const simple = names.map((name) => Math.expm1(columns[name][5] / 100));
    expectClose(
      analysis.subject.returns[5],
      100 * Math.log1p(0.5 * simple[0] + 0.7 * simple[1] - 0.2 * simple[2]),
      1e-6,
    );
    expect(document.querySelectorAll('figure')).toHaveLength(19);
  });

  test('charts the average correlation through time, and the pairs of its largest positions', () => {
    const figure = [...document.querySelectorAll('figure')].find((each) =>
      each.textContent.includes('Correlation through time'),
    );
    const plot = figure.querySelector('[data-mark="line"]').closest('svg');
    expect(texts(plot, '[data-mark="line"] path')).toHaveLength(4);
    expect(figure.textContent).toContain(`${names[1]} and ${names[0]}`);
  });

  test('keeps hostile names as text in the page and in CSV', () => {
    expect(document.querySelectorAll('img, [onerror]')).toHaveLength(0);
    expect(texts(document, 'h1')).toEqual([`Portfolio of ${names.join(', ')}`]);
    const csv = toCsv(portfolioTables(analysis.assets.portfolio.data, analysis.subject.holdings)[1]);
    expect(csv).toContain('\n"\'=1+1",0.7,');
    expect(csv).toContain(',-0.2,');
  });

  test('matches weights by name, and names a mismatch', async () => {
    const series = await readAllSeries(priceCsv({ A: common, B: simulateReturns(600) }));
    expect(createHoldings(series, { weights: { B: 0.25, A: 0.75 } }).weights).toEqual([0.75, 0.25]);
    expect(createHoldings([series[0], series[0]]).names).toEqual(['A', 'A (2)']);
    for (const [weights, message] of [
      [{ A: 1, C: 0 }, /name "C", but/],
      [{ A: 1 }, /leave out "B"/],
      [[1], /1 weights for 2/],
      [[60, 40], /fractions/],
    ]) {
      expectRefusal(() => createHoldings(series, { weights }), 'INVALID_ARGUMENT', message);
    }
  });
});

test('figures are written the same everywhere, and infinity is not a gap', () => {
  expect([
    formatCell(1234567.891, 2),
    formatCell(-1e-9, 3),
    formatCell(0.12345678, 5),
    formatCell(1e-5, 'p'),
    formatCell(Infinity, 2),
    formatCell(null),
  ]).toEqual(['1,234,567.89', '0.000', '0.12346', '<0.001', 'infinite', 'n/a']);
  expect(toCsv({ columns: [{ label: '@a' }, { label: 'b' }], rows: [[Infinity, NaN]] })).toBe(
    '"\'@a",b\nInfinity,\n',
  );
});
