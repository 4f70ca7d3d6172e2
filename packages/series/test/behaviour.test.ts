import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectRejection } from '../../../tools/testing/expect.js';
import { normalSource, weekday } from '../../../tools/testing/markets.js';
import { readAllSeries, readSeries } from '../src/index.js';
import { foreign, simulateBars, toCsv } from './bars.js';

const BAR = ['open', 'high', 'low', 'close'];
const EXTRAS = 'previous volume average turnover capitalisation change percent limitUp limitDown'.split(' ');
const bars = simulateBars(120);
const columnsOf = async (content, options) =>
  (await readAllSeries(content, options)).map((each) => each.column ?? each.error);
const RUNS = { seed: 18, numRuns: 60 };

describe('the prices of one asset are one series', () => {
  test('in any order, direction and company, under any names or none', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 1e6 }),
        fc.constantFrom(30, 100, 700),
        fc.constantFrom(0, 0.2, 0.4),
        fc
          .subarray(EXTRAS)
          .chain((extras) => fc.shuffledSubarray([...BAR, ...extras], { minLength: 4 + extras.length })),
        fc.boolean(),
        fc.boolean(),
        async (seed, count, gap, fields, isNewestFirst, hasHeader) => {
          const days = simulateBars(count, seed, { gap });
          const content = toCsv(
            isNewestFirst ? days.toReversed() : days,
            ['date', ...fields],
            hasHeader ? foreign : null,
          );
          const all = await readAllSeries(content, { name: 'file' });
          expect(
            all.map(({ name, values, ranges }) => [name, [...values], [...ranges.high], [...ranges.low]]),
          ).toEqual([['file', ...['close', 'high', 'low'].map((field) => days.map((day) => day[field]))]]);
        },
      ),
      RUNS,
    ));

  test('and the notes say what was chosen', async () => {
    const { notes } = await readSeries(
      toCsv(bars, ['date', 'close', 'open', 'high', 'low'], (name) => `ж${name.length}${name[0]}`),
    );
    expect(notes).toEqual([
      'by their behaviour, "ж5c" is the close, "ж4o" the open, "ж4h" the high, "ж3l" the low',
    ]);
  });

  test.each([
    'open close',
    'close previous',
    'high low close',
    'close volume',
    'percent close change',
    'close open volume percent',
  ])('with only %s', async (fields) =>
    expect(await columnsOf(toCsv(bars, ['date', ...fields.split(' ')]))).toEqual([foreign('close')]),
  );

  test('an adjusted close is preferred, and its ranges are rescaled', async () => {
    const days = simulateBars(700);
    const { column, ranges } = await readSeries(toCsv(days, ['date', ...BAR, 'adjusted', 'volume']));
    expect(column).toBe(foreign('adjusted'));
    expect(ranges.high[0]).toBeCloseTo((days[0].high * days[0].adjusted) / days[0].close, 10);
  });

  test.each([
    ['at first', (day) => day < 600],
    ['at both ends', (day) => day < 400 || day > 600],
    ['always', () => true],
  ])('where the four are one price %s', async (_, isFlat) => {
    const days = simulateBars(1000).map((bar, day) =>
      isFlat(day) ? { ...bar, open: bar.close, high: bar.close, low: bar.close } : bar,
    );
    const all = await readAllSeries(toCsv(days, ['date', ...BAR]));
    expect(all.map(({ values }) => [...values])).toEqual([days.map(({ close }) => close)]);
  });

  test('a yield through zero has its close too', async () => {
    const days = bars.map((bar) => ({
      ...bar,
      ...Object.fromEntries(BAR.map((field) => [field, (bar[field] - bars[60].close).toFixed(2)])),
    }));
    expect(await columnsOf(toCsv(days, ['date', ...BAR]), { input: 'levels' })).toEqual([foreign('close')]);
  });

  test('several assets side by side have a close each', async () => {
    const other = simulateBars(120, 2, { start: 40 });
    const days = bars.map((bar, i) => ({
      ...bar,
      ...Object.fromEntries(BAR.map((field) => [`${field}B`, other[i][field]])),
    }));
    const fields = ['date', ...BAR.flatMap((field) => [field, `${field}B`])];
    expect((await columnsOf(toCsv(days, fields))).sort()).toEqual(
      [foreign('closeB'), foreign('close')].sort(),
    );
  });

  test.each([
    ['Apertura,Massimo,Min,Chiusura,Valor', 'Chiusura'],
    ['Abertura,Máxima,Mínima,Último,Hacim', 'Último'],
    ['Cena otevírací,Cena nejvyšší,Cena nejnižší,Cena závěrečná,Objem', 'Cena závěrečná'],
  ])('names that are half known help, and do not mislead: %s', async (header, column) => {
    const reading = await readSeries(`date,${header}\n${toCsv(bars, ['date', ...BAR, 'turnover'], null)}`);
    expect([reading.column, reading.ranges.low[5]]).toEqual([column, bars[5].low]);
  });

  test('a close that is asked for by number has its ranges', async () => {
    expect((await readSeries(toCsv(bars, ['date', ...BAR]), { column: '5' })).ranges.high[3]).toBe(
      bars[3].high,
    );
  });
});

describe('doubt is refused, with the choices', () => {
  test('two closes', async () => {
    const days = bars.map((bar) => ({ ...bar, last: Math.min(bar.high, bar.close + 0.01) }));
    const reading = readAllSeries(toCsv(days, ['date', ...BAR, 'last']));
    await expectRejection(reading, 'AMBIGUOUS_COLUMN', /not clear.*one of "ж\w+", "ж\w+" with/);
  });

  test.each(['open high low', 'high low'])('no close among %s', (fields) =>
    expectRejection(
      readAllSeries(toCsv(bars, ['date', ...fields.split(' ')])),
      'AMBIGUOUS_COLUMN',
      /one asset/,
    ),
  );

  test('rows that run backwards without dates', () =>
    expectRejection(readSeries(toCsv(bars.toReversed(), BAR, String)), 'INVALID_DATE', /newest first/));
});

describe('assets of their own are never one', () => {
  function wide(names, starts, { count = 300, seed = 1, own = 1 } = {}) {
    const normal = normalSource(seed);
    let prices = starts;
    const rows = Array.from({ length: count }, (_, day) => {
      const market = normal();
      prices = prices.map(
        (price) => price * Math.exp(0.01 * (Math.sqrt(1 - own ** 2) * market + own * normal())),
      );
      return `${weekday(day)},${prices.map((price) => price.toFixed(2))}\n`;
    });
    return `${names ? `date,${names}\n` : ''}${rows.join('')}`;
  }

  test('however near and alike, and in whatever order of size', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 1e6 }),
        fc.constantFrom(40, 100, 700),
        fc.constantFrom(1, 0.5, 0.2, 0.02),
        fc.constantFrom(0, 0.5, 2, 20),
        fc.constantFrom('A,B,C,D', ''),
        async (seed, count, own, spread, names) => {
          const starts = [0.3, 1, -1, -0.3].map((place) => 100 + spread * place);
          expect(await readAllSeries(wide(names, starts, { count, seed, own }))).toHaveLength(4);
        },
      ),
      RUNS,
    ));

  test.each([
    'HD,LOW,OPEN,DIA',
    'Value,Growth,Momentum,Quality',
    'Small Cap,Large Cap,High Yield,Gold',
    'Asset 1,Asset 2,Asset 3,Asset 4',
    'Gold,Bonds Total Return,Oil,Dow Jones Industrial Average',
  ])('even if they are called %s', async (names) => {
    expect(await columnsOf(wide(names, [300, 200, 5, 380]))).toEqual(names.split(','));
  });

  test('nor are pegs, cash, or prices that are large and whole', async () => {
    const normal = normalSource(3);
    const rows = simulateBars(200, 4, { start: 70_000, digits: 0 }).map(({ date, close }) => {
      const pegs = [1, 1, 1, 1].map((peg) => (peg + 0.0005 * normal()).toFixed(4));
      return `${date},10000,${pegs},${close}\n`;
    });
    expect(await columnsOf(`date,X,A,B,C,D,K\n${rows.join('')}`)).toEqual([...'XABCDK']);
  });
});

describe('tickers in digits', () => {
  const codes = ['000001', '600030', '002415'];
  const rows = codes.flatMap((code, i) =>
    simulateBars(400, i + 1).map((bar) => ({ ...bar, code, compact: bar.date.replaceAll('-', '') })),
  );
  const byDate = rows.toSorted((a, b) => a.date.localeCompare(b.date));

  test.each([
    ['one after another', rows, ['code', 'date', 'open', 'close']],
    ['day by day', byDate, ['date', 'code', ...BAR]],
    ['in the last column', rows, ['close', 'date', 'code']],
    ['before dates in digits', rows, ['code', 'compact', 'close']],
    ['day by day before dates in digits', byDate, ['code', 'compact', 'close', 'volume']],
  ])('%s', async (_, table, fields) => {
    const content = toCsv(table, fields);
    expect((await readAllSeries(content)).map(({ name, values }) => [name, values.at(-1)])).toEqual(
      codes.map((code, i) => [code, rows[400 * i + 399].close]),
    );
    expect((await readSeries(content, { ticker: '002415' })).values[0]).toBe(rows[800].close);
  });

  test('one code is a name, and no asset', async () => {
    const content = toCsv(
      bars.map((bar) => ({ ...bar, code: "'600519" })),
      ['date', 'code', 'close'],
    );
    expect((await readAllSeries(content)).map(({ name }) => name)).toEqual(['600519']);
  });

  test('a ticker may stand in the header', async () => {
    const content = 'Price,Close,Close,Open,Open\nTicker,A,B,A,B\n2020-03-12,1,2,3,4\n';
    expect((await readSeries(content, { ticker: 'B' })).values[0]).toBe(2);
    expect((await readSeries(content, { ticker: 'A', column: 'Open' })).values[0]).toBe(3);
  });
});
