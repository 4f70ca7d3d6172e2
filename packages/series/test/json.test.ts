import { gzipSync } from 'node:zlib';
import { RiskError } from '@tailrisk/core-stats';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectRejection } from '../../../tools/testing/expect.js';
import { encode, zip } from '../../../tools/testing/files.js';
import { readAllSeries, readSeries } from '../src/index.js';
import { openGrid, settle } from '../src/internal.js';
import { read } from './read.js';
import frames from './reference/data-frames.json';

const { days, close, other } = frames;
const expected = days.map((day, i) => `${day}=${close[i]}`).join(' ');
const json = (value) => JSON.stringify(value, null, 1);
const bars = days.map((date, i) => {
  const [c, o] = [close[i], close[i - 1] ?? 155];
  const [h, l] = [Math.ceil(Math.max(o, c)) + 0.25, Math.floor(Math.min(o, c)) - 0.25];
  return { date, ms: Date.parse(date), s: Date.parse(date) / 1000, o, h, l, c, v: 90_000 + 371 * i };
});
const named = bars.map(({ date, o, h, l, c, v }) => ({
  date,
  open: o,
  high: h,
  low: l,
  close: c,
  volume: v,
}));
const others = days.map((date, i) => ({ date, close: other[i] }));
const list = (key) => bars.map((bar) => bar[key]);
const HOUR = 3600;

async function expectPair(content) {
  const all = await readAllSeries(content);
  expect(all.map(({ name, values }) => [name, ...values])).toEqual([
    ['AAA', ...close],
    ['BBB', ...other],
  ]);
}

describe('data frames', () => {
  test.each(frames.json)('$name', async ({ name, content }) =>
    expect(await read(content, name.startsWith('values') ? { column: '2' } : {})).toBe(expected),
  );
  test.each(frames.pairsInJson)('two assets: $name', ({ content }) => expectPair(content));

  test('milliseconds around 1970 are not taken for seconds', async () => {
    const times = [-400, -2, 0, 1, 90, 400, 401, 402].map((day) => day * 864e5);
    const { times: found } = await readSeries(
      json({ Close: Object.fromEntries(times.map((time) => [time, 5.5])) }),
    );
    expect([...found]).toEqual(times);
  });

  test('numbers as tickers are not dates', async () => {
    const byDay = (prices) => Object.fromEntries(days.map((day, i) => [day, prices[i]]));
    expect(await read(json({ 19250101: byDay(close), 19260101: byDay(other) }), { column: '2' })).toBe(
      expected,
    );
  });

  test('an afternoon in UTC keeps its day', async () =>
    expect(await read(json(bars.map(({ s, c }) => ({ time: s + 21 * HOUR, close: c }))))).toBe(expected));

  test("Python's NaN is a missing value, and stays text inside a string", async () => {
    const text =
      '[{"date":"2020-03-05","NaN":1.5},{"date":"2020-03-06","NaN":NaN},{"date":"2020-03-09","NaN":2.5}]';
    expect(await read(text)).toBe('2020-03-05=1.5 2020-03-09=2.5');
  });
});

const chart = (meta, lead) => ({
  chart: {
    result: [
      {
        meta: {
          symbol: 'AAA',
          ...meta,
          regularMarketPrice: 154.09,
          validRanges: days.map((_, i) => `${i}mo`),
        },
        timestamp: bars.map(({ s }) => s + lead * HOUR),
        events: { dividends: { [bars[1].s]: { amount: 0.2, date: bars[1].s } } },
        indicators: {
          quote: [{ volume: list('v'), close: list('o') }],
          adjclose: [{ adjclose: close }],
        },
      },
    ],
    error: null,
  },
});

describe('price services', () => {
  test.each(
    Object.entries({
      'Alpha Vantage': {
        'Meta Data': {
          '1. Information': 'Daily Prices',
          '3. Last Refreshed': days[6],
          '5. Time Zone': 'US/Eastern',
        },
        'Time Series (Daily)': Object.fromEntries(
          bars.toReversed().map(({ date, o, c }) => [date, { '1. open': `${o}`, '4. close': `${c}` }]),
        ),
      },
      'Yahoo, by its zone': chart({ gmtoffset: 0, exchangeTimezoneName: 'Pacific/Auckland' }, -2.9),
      'Yahoo, by its offset': chart({ gmtoffset: 11 * HOUR, timezone: 'AEDT' }, -0.9),
      'Twelve Data': {
        meta: { symbol: 'AAA', exchange_timezone: 'America/New_York' },
        values: bars.toReversed().map(({ date, c }) => ({ datetime: date, close: `${c}` })),
        status: 'ok',
      },
      Tiingo: bars.map(({ date, o, c }) => ({
        date: `${date}T00:00:00.000Z`,
        close: o,
        adjClose: c,
        splitFactor: 1,
      })),
      EODHD: bars.map(({ date, o, c }) => ({ date, close: o, adjusted_close: c })),
      FMP: { symbol: 'AAA', historical: named.toReversed() },
      FRED: {
        realtime_start: '2024-01-01',
        count: 7,
        observations: bars.map(({ date, c }) => ({ realtime_start: '2024-01-01', date, value: `${c}` })),
      },
      'Nasdaq Data Link, a data set': {
        dataset: { id: 97, column_names: ['Date', 'Close'], data: bars.map(({ date, c }) => [date, c]) },
      },
      'Nasdaq Data Link, a table': {
        datatable: {
          data: bars.map(({ date, c, o }) => ['AAA', date, o, c]),
          columns: ['ticker', 'date', 'open', 'close'].map((name) => ({ name, type: 'String' })),
        },
        meta: { next_cursor_id: null },
      },
      'NBP, one currency': {
        table: 'A',
        code: 'AAA',
        rates: bars.map(({ date, c }, i) => ({ no: `04${i}/A/NBP/2020`, effectiveDate: date, mid: c })),
      },
      MOEX: {
        history: {
          columns: ['SECID', 'TRADEDATE', 'OPEN', 'CLOSE'],
          data: bars.map(({ date, o, c }) => ['AAA', date, o, c]),
        },
        'history.cursor': { columns: ['INDEX', 'TOTAL', 'PAGESIZE'], data: [[0, 7, 100]] },
      },
      CoinGecko: {
        prices: bars.map(({ ms, c }) => [ms, c]),
        market_caps: bars.map(({ ms, c }) => [ms, 1e7 * c]),
        total_volumes: bars.map(({ ms, v }) => [ms, v]),
      },
      'prices in an inner object': {
        candles: bars.map(({ date, o, c }) => ({ time: date, mid: { open: o, close: c } })),
      },
      'prices beside a range of times': { range: [bars[0].s, bars[6].s], rows: named },
      'dates below their prices': { close: close.toReversed(), axis: { dates: days.toReversed() } },
      'midnights in UTC beside a zone': { timezone: 'America/New_York', time: list('s'), close },
      'pages after a summary': [{ pages: 2 }, named.slice(0, 4), named.slice(4)],
      'a header among the rows': [['Date', 'Close'], ...bars.map(({ date, c }) => [date, c])],
    }),
  )('%s', async (_, value) => expect(await read(json(value))).toBe(expected));

  const first = bars[0];
  test.each([
    [
      'Polygon',
      {
        ticker: 'AAA',
        resultsCount: 7,
        results: bars.map(({ ms, c, v }) => ({ v, c, t: ms + 5000 * HOUR })),
      },
      [
        ['v', 'c', 't'],
        [first.v, first.c, '2020-03-05T05:00:00'],
      ],
    ],
    [
      'Finnhub',
      { c: close, s: 'ok', t: list('s') },
      [
        ['c', 't'],
        [first.c, first.date],
      ],
    ],
    ['Binance', bars.map(({ ms, o, c }) => [ms, `${o}`, `${c}`]), [[first.date, '155', '155.02']]],
    [
      'Kraken',
      { error: [], result: { XXBTZUSD: bars.map(({ s, o, c }) => [s, `${o}`, `${c}`]), last: first.s } },
      [[first.date, '155', '155.02']],
    ],
  ])('%s keeps the names that it has', async (_, value, rows) => {
    const { head } = await openGrid(json(value), settle({}), []);
    expect(head.slice(0, rows.length).map(({ cells }) => cells)).toEqual(rows);
  });

  test.each(
    Object.entries({
      'lists keyed by ticker': { bars: { AAA: named, BBB: others }, next_page_token: null },
      'answers keyed by ticker': {
        AAA: { values: named, status: 'ok' },
        BBB: { values: others, status: 'ok' },
      },
      'parallel lists keyed by ticker': {
        AAA: { timestamp: list('s'), close },
        BBB: { timestamp: list('s').toReversed(), close: other.toReversed() },
      },
      'a list of histories': {
        historicalStockList: [
          { symbol: 'AAA', historical: named },
          { symbol: 'BBB', historical: others },
        ],
      },
      'a list of days': days.map((effectiveDate, i) => ({
        table: 'A',
        effectiveDate,
        rates: [
          { symbol: 'AAA', mid: close[i] },
          { symbol: 'BBB', mid: other[i] },
        ],
      })),
      'rates keyed by day': {
        amount: 1,
        rates: Object.fromEntries(days.map((day, i) => [day, { AAA: close[i], BBB: other[i] }])),
      },
    }),
  )('two assets as %s', (_, value) => expectPair(json(value)));
});

test('a bare list of numbers is a series, and a header in brackets is not JSON', async () => {
  expect(await read('[1.5, 2.5, 2]')).toBe('1.5 2.5 2');
  expect(await read('[Date],[Close]\n2020-03-05,1.5\n2020-03-06,2.5\n')).toBe(
    '2020-03-05=1.5 2020-03-06=2.5',
  );
});

test.each([
  ['a .gz', gzipSync(json(named))],
  ['a .zip', zip({ 'prices.json': json(named) })],
  ['UTF-16', encode(`\uFEFF${json(named)}`, 'utf-16le')],
])('JSON reads in %s', async (_, content) => expect(await read(content)).toBe(expected));

test('beside a CSV file in a .zip, JSON is read only by name', async () => {
  const archive = zip({ 'about.json': json(named), 'prices.csv': '1.5\n2.5\n' });
  expect([await read(archive), await read(archive, { sheet: 'about.json' })]).toEqual(['1.5 2.5', expected]);
});

test('two tables of different things need a choice', async () => {
  const text = json({ daily: named, weekly: others });
  await expectRejection(read(text), 'AMBIGUOUS_COLUMN', /"daily", "weekly"/);
  await expectRejection(read(text, { sheet: 'dayly' }), 'AMBIGUOUS_COLUMN', /"daily", "weekly"/);
  expect(await read(text, { sheet: 'daily' })).toBe(expected);
  await expectRejection(
    read(json({ splits: { [days[1]]: 4 }, bars: named })),
    'AMBIGUOUS_COLUMN',
    /"splits", "bars"/,
  );
});

test.each([
  [
    json({ Information: 'The limit is 25 requests a day.' }),
    'NO_DATA',
    /message: "The limit is 25 requests a day."/,
  ],
  [
    json({ chart: { result: null, error: { code: 'Not Found', description: 'Delisted' } } }),
    'NO_DATA',
    /Not Found: Delisted/,
  ],
  [json({ error: ['EQuery:Unknown pair'] }), 'NO_DATA', /Unknown pair/],
  [json([{ code: 429, message: 'Slow\u001b[2J down' }]), 'NO_DATA', /"Slow \[2J down"/],
  [json({ s: 'no_data' }), 'NO_DATA', /no_data/],
  ['[\n{"close":1},\n]', 'MALFORMED_ROW', /not valid at line [23]/],
  [json({ results: [] }), 'NO_DATA', /no table/],
  [json(named).slice(0, -30), 'MALFORMED_ROW', /cut short/],
  ['{"close":1}\n{"close":2}\n{"close:3}\n', 'MALFORMED_ROW', /Line 3 is not valid JSON/],
  [
    json({ date: days, open: list('o'), close: close.slice(1) }),
    'MALFORMED_ROW',
    /"date" has 7 values and "close" has 6/,
  ],
  [json(named.with(3, { date: days[3], close: 'line 9' })), 'INVALID_NUMBER', /^Row 4: "line 9"/],
  [json(named.with(3, { date: days[3], close: [1] })), 'INVALID_NUMBER', /^Row 4/],
  [
    json(bars.map(({ date, c }) => ({ date: `${date.replace('03-27', '02-30')}T00:00:00Z`, close: c }))),
    'INVALID_DATE',
    /^Row 5/,
  ],
  [json([new Array(10_001).fill(1)]), 'TOO_LARGE', /columns/],
  [json([new Array(9000).fill(1), ...new Array(9000).fill([1])]), 'TOO_LARGE', /values/],
  ['['.repeat(5000) + ']'.repeat(5000), 'NO_DATA', /no table/],
])('refusal %# names its cause', (content, code, message) => expectRejection(read(content), code, message));

test('any JSON gives a result or a RiskError', () => {
  const leaf = fc.oneof(fc.constantFrom(null, 'x', 1.5, 0, ...days, ...list('s')), fc.double());
  const key = fc.constantFrom(
    '0',
    '1',
    'index',
    'data',
    'columns',
    'meta',
    'AAA',
    'date',
    "('a', 'b')",
    ...days.slice(5),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(leaf),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value'), { maxKeys: 3 }),
    ),
  }));
  const check = async (each) => {
    const outcome = await readAllSeries(JSON.stringify(each)).catch((error) => error);
    if (!Array.isArray(outcome)) expect(outcome).toBeInstanceOf(RiskError);
  };
  return fc.assert(fc.asyncProperty(value, check), { seed: 1, numRuns: 300 });
});
