import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRejection, seeded } from '../../../tools/testing/expect.js';
import { weekday, whiteNoise } from '../../../tools/testing/markets.js';
import { describeReading, readAllSeries, readEvents, readSeries, toReturns } from '../src/index.js';

const DAYS = 120;

/** Calm bars, each of which `change` may alter. */
function bars(change = (bar) => bar, seed = 1) {
  let close = 400;
  return Array.from(whiteNoise(DAYS, seed), (move, day) => {
    const open = close * Math.exp(move / 400);
    close *= Math.exp(move / 100);
    const [high, low] = [1.004 * Math.max(open, close), 0.996 * Math.min(open, close)];
    return change({ date: weekday(day), open, high, low, close, volume: 1e6 }, day);
  });
}

const scale = (bar, factor, volume = 1) => ({
  ...bar,
  open: bar.open * factor,
  high: bar.high * factor,
  low: bar.low * factor,
  close: bar.close * factor,
  volume: bar.volume * volume,
});
const toCsv = (rows, fields = Object.keys(rows[0])) =>
  [fields, ...rows.map((row) => fields.map((field) => row[field]))].join('\n');
const CLOSES = ['date', 'close'];
const CLEAN = await readSeries(toCsv(bars()));
const splitAt = (at, ratio) => bars((bar, day) => (day < at ? scale(bar, ratio, 1 / ratio) : bar));

describe('a repair', () => {
  test('undoes a split by any usual ratio, with its highs and lows, and nothing is changed unasked', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 10, max: DAYS - 1 }),
        fc.constantFrom(1.25, 1.5, 2, 3, 7, 20, 1 / 2, 1 / 10),
        async (day, ratio) => {
          const text = toCsv(splitAt(day, ratio));
          const [left, mended] = await Promise.all([readSeries(text), readSeries(text, { repair: true })]);
          expectClose(left.values[0], ratio * CLEAN.values[0]);
          expect([left.adjustments, left.suspects.length, left.warnings.length]).toEqual([[], 1, 1]);
          expect(mended.adjustments).toMatchObject([{ date: weekday(day), kind: 'split' }]);
          expectClose([...mended.values, ...mended.ranges.low], [...CLEAN.values, ...CLEAN.ranges.low]);
          expectClose(toReturns(left).mended.returns, toReturns(CLEAN).returns, 1e-9, 1e-12);
          expect(mended.warnings).toEqual(ratio === 1 / 10 ? [expect.stringContaining('nearest usual')] : []);
        },
      ),
      seeded(100),
    ));

  test.each([
    ['unit', (bar, day) => (day < 60 ? scale(bar, 100) : bar)],
    ['misprint', (bar, day) => (day === 60 ? scale(bar, 10) : bar)],
    ['misprint', (bar, day) => (day === 60 || day === 61 ? scale(bar, 0.01) : bar)],
    ['inversion', (bar, day) => (day >= 100 ? { ...bar, close: 1 / bar.close } : bar)],
    ['inversion', (bar, day) => (day < 30 ? { ...bar, close: 1 / bar.close } : bar)],
  ])('mends a fault of the kind %s from closes alone', async (kind, change) => {
    const mended = await readSeries(toCsv(bars(change), CLOSES), { repair: true });
    expect(mended.adjustments.map((each) => each.kind)).toEqual([kind]);
    expectClose(mended.values, CLEAN.values);
  });

  test('puts any other misprint between its neighbours, and says so', async () => {
    const mended = await readSeries(
      toCsv(
        bars((bar, day) => (day === 60 ? scale(bar, 1.7) : bar)),
        CLOSES,
      ),
      { repair: true },
    );
    expectClose(mended.values[60] ** 2, mended.values[59] * mended.values[61]);
    expect(describeReading(mended)).toContain(`Adjusted for a misprint on ${weekday(60)}.`);
  });

  test.each([
    ['on huge volume', (bar, day) => (day < 60 ? bar : scale(bar, 0.5, day === 60 ? 20 : 2))],
    [
      'that was traded through',
      (bar, day) =>
        day < 60 ? bar : { ...scale(bar, 0.5), ...(day === 60 && { open: bar.open, high: bar.high }) },
    ],
    [
      'with wild days after it',
      (bar, day) => (day < 60 ? bar : scale(bar, day > 60 && day < 72 && day % 2 ? 0.55 : 0.5)),
    ],
  ])('leaves a fall by half %s, and does not call it a split', async (_, change) => {
    const { adjustments, warnings } = await readSeries(toCsv(bars(change)), { repair: true });
    expect([adjustments, warnings]).toEqual([[], [expect.stringMatching(/a large move/)]]);
  });

  test('leaves a split that closes alone cannot prove, and gives the flag for it', async () => {
    const { adjustments, warnings } = await readSeries(toCsv(splitAt(60, 1.5), CLOSES), { repair: true });
    expect([adjustments, warnings]).toEqual([[], [expect.stringContaining(`--split ${weekday(60)}=3:2`)]]);
  });

  const wild = (bar, day) => scale(bar, day % 2 ? 1.035 : 1);
  test.each([
    ['on a day that moved 6% besides', (bar, day) => (day < 60 ? scale(bar, 2.12, 0.5) : bar)],
    ['where trading all but stopped', (bar, day) => (day < 60 ? scale(bar, 10, 500) : bar)],
    ['of a wild share without volumes', (bar, day) => scale(wild(bar, day), day < 60 ? 5.8 : 1), CLOSES],
  ])('only suspects a split %s', async (_, change, fields) => {
    const { adjustments, suspects } = await readSeries(toCsv(bars(change), fields), { repair: true });
    expect([adjustments, suspects]).toMatchObject([[], [{ kind: 'split', row: 60, isCertain: false }]]);
  });

  test('does not turn over a wild share whose reverse split crosses a price of 1', async () => {
    const rows = bars((bar, day) => scale(wild(bar, day), (day < 60 ? 0.04 : 28) / CLEAN.values[60]));
    const { values } = await readSeries(toCsv(rows, CLOSES), { repair: true });
    expectClose(values.at(-1), rows.at(-1).close);
  });

  test('names every jump that it leaves', async () => {
    const { warnings } = await readSeries(
      toCsv(
        bars((bar, day) => scale(bar, 0.58 ** Math.floor(day / 40))),
        CLOSES,
      ),
      { repair: true },
    );
    expect(warnings).toEqual([expect.stringMatching(`${weekday(40)}.*${weekday(80)}`)]);
  });
});

describe('stated events', () => {
  const events = [{ date: weekday(60), split: 7 }];

  test('count where the prices show them, and are passed over with a warning where they do not', async () => {
    expectClose((await readSeries(toCsv(splitAt(60, 7)), { events })).values, CLEAN.values);
    const adjusted = await readSeries(toCsv(bars()), { events });
    expect([adjusted.values, adjusted.notices.map(({ code }) => code)]).toEqual([
      CLEAN.values,
      ['EVENT_UNUSED'],
    ]);
  });

  test('find their split in weeks that are dated by their first day', async () => {
    const rows = splitAt(60, 7).map((bar, week) => ({ ...bar, date: weekday(5 * week) }));
    const { values } = await readSeries(toCsv(rows), { events: [{ date: weekday(302), split: 7 }] });
    expectClose(values, CLEAN.values);
  });

  test("have dividends for today's shares, whether a split is repaired or comes after the last price", async () => {
    const dividend = { date: weekday(30), dividend: 2 };
    const first = CLEAN.values[0] - (2 * CLEAN.values[0]) / CLEAN.values[29];
    const text = toCsv(splitAt(60, 7));
    expectClose((await readSeries(text, { events: [dividend], repair: true })).values[0], first);
    const later = await readSeries(text, {
      events: [{ ...dividend, dividend: 0.5 }, ...events, { date: weekday(200), split: 4 }],
    });
    expectClose(later.values[0], first);
    expect(later.warnings).toEqual([expect.stringContaining('after the last price')]);
  });

  test('may name their series', async () => {
    const rows = splitAt(60, 7).map(({ date, close }, day) => ({ date, A: close, B: close + day }));
    const all = await readAllSeries(toCsv(rows), { events: [{ ...events[0], name: 'b' }] });
    expect(all.map(({ adjustments }) => adjustments.length)).toEqual([0, 1]);
  });

  test("a file's own columns count only if its prices are raw", async () => {
    const paid = 1 - 14 / (7 * CLEAN.values[29]);
    const withColumns = (rows) =>
      toCsv(
        rows.map((bar, day) => ({
          ...bar,
          Dividends: day === 30 ? 14 : 0,
          'Stock Splits': day === 60 ? 7 : 0,
        })),
      );
    const raw = await readSeries(withColumns(splitAt(60, 7)));
    expect(raw.adjustments.map(({ kind }) => kind)).toEqual(['dividend', 'split']);
    expectClose(
      raw.values,
      CLEAN.values.map((close, day) => (day < 30 ? paid * close : close)),
    );
    expect((await readSeries(withColumns(bars()))).values).toEqual(CLEAN.values);
  });

  test.each([
    [
      'Date,Stock Splits\n2014-06-09,7:1\n2009-07-01,1/20',
      [
        { date: '2014-06-09', split: 7 },
        { date: '2009-07-01', split: 0.05 },
      ],
    ],
    ['Date,Dividends\n2020-02-07,0.1925', [{ date: '2020-02-07', dividend: 0.1925 }]],
    [
      'Date,Dividends,Stock Splits\n2020-08-07 00:00:00-04:00,0.205,0.0\n2020-08-31 00:00:00-04:00,0.0,4.0',
      [{ dividend: 0.205 }, { date: '2020-08-31', split: 4 }],
    ],
  ])('are read from %j', async (text, expected) => expect(await readEvents(text)).toMatchObject(expected));

  test.each([
    [readEvents.bind(null, 'Date,Close\n2020-01-02,5'), 'COLUMN_NOT_FOUND', /Stock Splits or Dividends/],
    [readEvents.bind(null, 'Date,Stock Splits\n2020-01-02,two'), 'INVALID_NUMBER', /Line 2/],
    [
      readSeries.bind(null, toCsv(bars()), { events: [{ date: '2020-01-02', split: 0 }] }),
      'INVALID_ARGUMENT',
      /split/,
    ],
  ])('that are faulty are refused (%#)', (call, code, pattern) => expectRejection(call(), code, pattern));
});

describe('periods', () => {
  const every = (step) =>
    toCsv(bars((bar, i) => ({ ...bar, date: new Date(Date.UTC(2020, 0, 1) + i * step).toISOString() })));
  const HOUR = 3_600_000;

  test.each([
    [HOUR / 12, '5-minute bar'],
    [HOUR, 'hour'],
    [24 * HOUR, 'day'],
    [168 * HOUR, 'week'],
    [720 * HOUR, 'month'],
  ])('rows %d ms apart are each a %s', async (step, period) =>
    expect((await readSeries(every(step))).period).toBe(period),
  );

  test('hours become days, with the highest high and the lowest low', async () => {
    const { period, values, ranges } = await readSeries(every(HOUR), { daily: true });
    const second = bars().slice(24, 48);
    expect([period, values.length]).toEqual(['day', 5]);
    expectClose(
      [values[1], ranges.open[1], ranges.high[1], ranges.low[1]],
      [
        second[23].close,
        second[0].open,
        Math.max(...second.map(({ high }) => high)),
        Math.min(...second.map(({ low }) => low)),
      ],
    );
  });

  test('the price of this moment after daily prices is left out, and reported', async () => {
    const { values, skipped } = await readSeries(
      '{"prices":[[1704067200000,5.1],[1704153600000,5.2],[1704195871000,5.3]]}',
    );
    expect([[...values], skipped]).toEqual([[5.1, 5.2], [{ reason: 'unfinished', count: 1, firstLine: 3 }]]);
  });

  test('a last row with next to no trading is named as unfinished, and a half day is not', async () => {
    const endingWith = (share) =>
      readSeries(
        toCsv(
          bars((bar, day) =>
            day < DAYS - 1 ? bar : { ...bar, high: bar.close * 1.001, low: bar.close, volume: share * 1e6 },
          ),
        ),
      );
    expect([(await endingWith(0.01)).isUnfinished, (await endingWith(0.35)).isUnfinished]).toEqual([
      true,
      undefined,
    ]);
  });
});

test.each([
  ['day', (row) => (row < 70 ? 5 * row : 280 + row), 'weeks until about'],
  ['week', (row) => (row < 70 ? row : 5 * row - 280), 'days until about'],
])('a series that changes its period has the latest, %s, and says so', async (period, dayOf, said) => {
  const reading = await readSeries(toCsv(bars((bar, row) => ({ ...bar, date: weekday(dayOf(row)) }))));
  expect([reading.period, reading.warnings.join()]).toEqual([period, expect.stringContaining(said)]);
});
