import { describe, expect, test } from 'vitest';
import { expectClose } from '../../../../tools/testing/expect.js';
import {
  breaches,
  byRecord,
  constant,
  countsOf,
  DAYS,
  evaluate,
  refusalOf,
  rowsOf,
  simulateBook,
  tableOf,
  times,
  written,
} from './book.js';

const { pnl, var95, var99, es99 } = simulateBook(3);
const [AT_95, AT_99] = [
  [0.95, breaches(pnl, var95)],
  [0.99, breaches(pnl, var99)],
];
const losses = times(pnl, -1);
const settingsOf = async (table, options) => (await refusalOf(table, options)).remedy.settings;

describe('signs', () => {
  test.each(['Loss', 'Daily losses', 'Loss/(Gain)', '(Profit)/Loss', 'P&L (loss positive)'])(
    '%s has losses positive',
    async (name) => {
      const evaluation = await evaluate({ [name]: losses, VaR99: var99 });
      expect(evaluation.records[0].returns).toEqual(Float64Array.from(pnl));
      expect(evaluation.notes[0]).toContain('losses positive');
    },
  );

  test.each([
    ['Loss', times(var99, -1)],
    ['Loss/Profit', var99],
    ['neg_return', var99],
  ])('%s may be in doubt', async (name, VaR99) => {
    expect((await settingsOf({ [name]: pnl, VaR99 }))[0].option).toBe('returnSign');
    expect(countsOf(await evaluate({ [name]: pnl, VaR99 }, { returnSign: 'gain' }))).toEqual([AT_99]);
    expect(countsOf(await evaluate({ [name]: losses, VaR99 }, { returnSign: 'loss' }))).toEqual([AT_99]);
  });

  test('a title that has losses positive is a doubt, and losses alone are too few', async () => {
    const titled = `Losses are shown as positive\n\n${tableOf({ PnL: losses, VaR99: var99 })}`;
    expect((await settingsOf(titled))[0].option).toBe('returnSign');
    const Loss = written(losses, (loss) => (loss > 0 ? loss : ''));
    expect((await refusalOf({ Loss, VaR99: var99 })).message).toMatch(/every day/);
  });

  test('losses are not turned over twice for a short position', async () => {
    expect(countsOf(await evaluate({ Loss: losses, VaR99: var99 }, { side: 'short' }))).toEqual([AT_99]);
  });

  test('accounting brackets and currency signs are read', async () => {
    const money = (value) =>
      `${value < 0 ? '(' : ''}$${Math.abs(1e8 * value).toLocaleString('en-US')}${value < 0 ? ')' : ''}`;
    const evaluation = await evaluate({
      'P&L': written(pnl, money),
      VaR99: written(times(var99, -1), money),
    });
    expect(countsOf(evaluation)).toEqual([AT_99]);
    expect(evaluation.notes[0]).toContain('negative for a loss');
  });

  test('a VaR that changes sign is refused, but one that forecasts a gain is kept', async () => {
    const flipped = { PnL: pnl, VaR99: var99.with(9, -var99[9]) };
    expect(await refusalOf(flipped)).toMatchObject({
      line: 11,
      remedy: { settings: [{ option: 'varSign', value: 'positive' }] },
    });
    expect(countsOf(await evaluate(flipped, { varSign: 'positive' }))).toEqual([
      [0.99, breaches(pnl, flipped.VaR99)],
    ]);
    const gains = {
      PnL: written(pnl, (value) => value + 0.1),
      VaR99: written(var99, (value) => value - 0.1),
    };
    expect(countsOf(await evaluate(gains))).toEqual([AT_99]);
  });

  test('of two tails, the position’s own is tested', async () => {
    const upper = times(var99, 0.8);
    for (const [low, high] of [
      ['alpha(1%)', 'alpha(99%)'],
      ['VaR 1%', 'VaR 99%'],
    ]) {
      const table = { realized: pnl, [low]: times(var99, -1), [high]: upper };
      expect(countsOf(await evaluate(table))).toEqual([AT_99]);
      expect(countsOf(await evaluate(table, { side: 'short' }))).toEqual([[0.99, breaches(losses, upper)]]);
    }
    expect((await settingsOf({ realized: pnl, q99: upper }))[0].option).toBe('side');
    expect((await settingsOf({ realized: pnl, q01: times(var99, -1) }, { side: 'short' }))[0].option).toBe(
      'side',
    );
    expect(countsOf(await evaluate({ Loss: losses, q99: var99 }))).toEqual([AT_99]);
  });
});

describe('units', () => {
  test.each([
    ['Return', 1, 'VaR 99 (%)', 100],
    ['Return', 100, 'VaR 99 (%)', 100],
    ['Return %', 100, 'VaR 99%', 1],
    ['Return', 1, 'VaR99_bps', 1e4],
    ['Return (pct)', 100, 'VaR 99 (bp)', 1e4],
    ['P&L', 1e8, 'VaR 99 (k)', 1e5],
    ['P&L ($000s)', 1e5, 'VaR 99 ($m)', 100],
    ["P&L (EUR '000)", 1e5, 'VaR 99 EUR mn', 100],
    ['GuV TEUR', 1e5, 'VaR 99 in Mio. €', 100],
    ['P&L USDm', 100, 'VaR 99 US$', 1e8],
  ])('%s at %d and %s at %d agree', async (pnlName, pnlSize, varName, varSize) => {
    const { records } = await evaluate({ [pnlName]: times(pnl, pnlSize), [varName]: times(var99, varSize) });
    expectClose(records[0].forecasts[0].valueAtRisk, times(var99, pnlSize));
  });

  test.each([
    ['%', 100, 1],
    [' bp', 1e4, 1],
    ['k', 1e5, 1e8],
    ['M', 100, 1e8],
  ])('cells may end in "%s"', async (suffix, size, pnlSize) => {
    const cells = (values) => written(values, (value) => `${(size * value).toFixed(6)}${suffix}`);
    const { records } = await evaluate({
      Return: times(pnl, pnlSize),
      VaR99: cells(var99),
      ES99: cells(es99),
    });
    expectClose(records[0].forecasts[0].expectedShortfall, times(es99, pnlSize), 1e-6);
  });

  test.each(['en-US', 'de-DE'])('whole amounts below a million are read in %s', async (locale) => {
    const amounts = (values) => written(values, (value) => Math.round(1e6 * value).toLocaleString(locale));
    const { records } = await evaluate({ PnL: amounts(pnl), VaR99: amounts(var99) });
    expectClose(records[0].returns, times(pnl, 1e6), 0, 0.5);
  });

  test('a column with percent signs on some rows only is refused', async () => {
    const VaR99 = written(var99, (value, t) => (t === 4 ? value : `${100 * value}%`));
    expect(await refusalOf({ PnL: pnl, VaR99 })).toMatchObject({ code: 'INVALID_NUMBER', line: 6 });
  });

  test('a unit in both the header and the cells counts once', async () => {
    const table = { PnL: times(pnl, 1e8), 'VaR99 (k)': written(var99, (value) => `${1e5 * value} k`) };
    expect(countsOf(await evaluate(table))).toEqual([AT_99]);
  });

  test('a row of units is read', async () => {
    const table = ['Date\tP&L\tVaR 99\n\tUSD\tkUSD', ...rowsOf([times(pnl, 1e8), times(var99, 1e5)])];
    expect(countsOf(await evaluate(table.join('\n')))).toEqual([AT_99]);
  });

  test.each([
    [100, 1],
    [1, 100],
    [1e8, 1e5],
    [1e5, 1e8],
  ])('unmarked sizes of %d and %d are refused, and the advice is right', async (pnlSize, varSize) => {
    const table = { PnL: times(pnl, pnlSize), VaR99: times(var99, varSize) };
    const [{ option, value }] = await settingsOf(table);
    expect(countsOf(await evaluate(table, { [option]: value }))).toEqual([AT_99]);
  });

  test.each([
    ['money and a fraction', { PnL: times(pnl, 1200), VaR99: var99 }],
    ['money and percent of a like size', { 'PnL ($m)': times(pnl, 80), 'VaR99 (%)': times(var99, 100) }],
    ['two currencies', { 'PnL EUR': pnl, 'VaR99 USD': var99 }],
  ])('no factor is guessed for %s', async (_, table) => {
    expect(await settingsOf(table)).toEqual([{ option: 'varScale' }]);
  });

  test.each([1 / 5, 1 / 3, 1 / 2, 3, 6])('a VaR of %d times the truth is judged', async (factor) => {
    expect(countsOf(await evaluate({ PnL: pnl, VaR99: times(var99, factor) }))).toEqual([
      [0.99, breaches(pnl, times(var99, factor))],
    ]);
  });

  test('money goes with money, and returns with returns', async () => {
    const table = {
      Return: pnl,
      'P&L': times(pnl, 3e7),
      'VaR99 (%)': times(var99, 100),
      'VaR99 ($)': times(var99, 3e7),
    };
    expect(byRecord(await evaluate(table))).toEqual({ Return: [AT_99], 'P&L': [AT_99] });
  });

  test('a zero VaR, a leap in units and a running total get warnings', async () => {
    let total = 0;
    const warningOf = async (PnL, VaR99) => (await evaluate({ PnL, VaR99 })).warnings[0];
    expect(await warningOf(pnl, var99.with(3, 0))).toMatch(/is 0 on 1 of the days, from line 5/);
    expect(
      await warningOf(
        pnl,
        written(var99, (value, t) => (t < 380 ? value : 100 * value)),
      ),
    ).toMatch(/line 382/);
    expect(
      await warningOf(
        written(pnl, (value) => (total += value)),
        times(var99, 5),
      ),
    ).toMatch(/running total/);
  });
});

describe('time', () => {
  const tenDays = written(pnl, (_, t) => pnl.slice(t, t + 10).reduce((a, b) => a + b));
  const tenDayVar = times(var95, 2);
  const everyTenth = (values) => values.filter((_, t) => t % 10 === 0);
  const periods = {
    horizon: 10,
    forecasts: DAYS / 10,
    results: [{ horizon: 10, exceedances: breaches(everyTenth(tenDays), everyTenth(tenDayVar)) }],
  };

  test.each(['10d VaR 95', 'VaR_95_10', 'Ten-day VaR 95%', 'VaR95 h=10'])(
    '%s needs a horizon beside daily P&L',
    async (name) => {
      const table = { PnL: pnl, [name]: tenDayVar };
      expect(await settingsOf(table)).toEqual([{ option: 'horizon', value: 10 }]);
      expect(await evaluate(table, { horizon: 10 })).toMatchObject(periods);
    },
  );

  test('a column or a title may name the horizon', async () => {
    const table = { PnL: pnl, VaR95: tenDayVar };
    for (const each of [{ ...table, Horizon: constant('10D') }, `10-day VaR\n\n${tableOf(table)}`])
      expect(await settingsOf(each)).toEqual([{ option: 'horizon', value: 10 }]);
  });

  test('sums that overlap are thinned, and rows that are periods are kept', async () => {
    for (const name of ['10d PnL', 'PnL'])
      expect(await evaluate({ [name]: tenDays, '10d VaR 95': tenDayVar })).toMatchObject(periods);
    const spaced = [
      'Date\tPnL\tVaR 95\tHolding period',
      ...everyTenth(rowsOf([tenDays, tenDayVar, constant(10)])),
    ];
    expect(await evaluate(spaced.join('\n'))).toMatchObject(periods);
    expect((await settingsOf({ '10d PnL': tenDays, VaR95: tenDayVar }))[0].option).toBe('horizon');
  });

  test('a VaR made at the day’s close is refused, and a lag puts it right', async () => {
    const table = { PnL: pnl.slice(0, -1), VaR95: var95.slice(1) };
    expect(await settingsOf(table)).toEqual([{ option: 'lag', value: 1 }]);
    const { records } = await evaluate(table, { lag: 1 });
    expect([[...records[0].returns], [...records[0].forecasts[0].valueAtRisk]]).toEqual([
      pnl.slice(1, -1),
      var95.slice(1, -1),
    ]);
    expect(await evaluate(table, { lag: 0 })).toMatchObject({ forecasts: DAYS - 1 });
    expect(
      countsOf(await evaluate({ PnL: pnl, VaR95: [...var95.slice(1), ''], 'VaR95 T-1': var95 })),
    ).toEqual([AT_95]);
  });

  test('the same among changes of position gets a warning', async () => {
    const sizes = written(simulateBook(5).pnl, (value) => Math.exp(9 * value));
    const [PnL, early, timely] = [pnl, var95.slice(1), var95].map((values) =>
      written(values.slice(0, DAYS - 1), (value, t) => value * sizes[t]),
    );
    expect((await evaluate({ PnL, VaR95: early })).warnings).toEqual([expect.stringMatching(/lag of 1/)]);
    expect((await evaluate({ PnL, VaR95: timely })).warnings).toEqual([]);
  });

  test('rows may be newest first, and days may be missing', async () => {
    const [header, ...rows] = tableOf({ PnL: pnl.with(0, ''), VaR99: var99 }).split('\n');
    const { records, warnings } = await evaluate([header, ...rows.toSpliced(5, 3).reverse()].join('\n'));
    expect([...records[0].returns]).toEqual(pnl.with(0, NaN).toSpliced(5, 3));
    expect(warnings).toEqual([
      `forecast is not judged on 1 days with a missing value, from line ${DAYS - 2}.`,
    ]);
  });
});

describe('a desk’s own breach flags', () => {
  const Breach = written(pnl, (value, t) => Number(-value > var95[t]));

  test('are checked', async () => {
    expect((await evaluate({ PnL: pnl, VaR95: var95, Breach })).warnings).toEqual([]);
    expect(
      (await evaluate({ PnL: pnl, VaR95: var95, Breach: Breach.with(2, 1 - Breach[2]) })).warnings[0],
    ).toMatch(/"Breach" disagrees.*line 4/);
  });

  test('show a P&L that is a loss', async () => {
    for (const Exception of [Breach, written(Breach, (mark) => (mark ? 'Yes' : 'No'))])
      expect((await settingsOf({ PnL: losses, VaR95: var95, Exception }))[0].option).toBe('returnSign');
  });
});

describe('long tables', () => {
  const other = simulateBook(4);
  const OTHER = [0.99, breaches(other.pnl, other.var99)];
  const stack = (header, ...blocks) =>
    [
      header,
      ...blocks.flatMap((block) =>
        rowsOf(block.map((each) => (Array.isArray(each) ? each : constant(each)))),
      ),
    ].join('\n');

  test.each([
    ['Rates', 'FX'],
    [101, 102],
  ])('desks %s and %s each have a record', async (a, b) => {
    const table = stack(
      'Date\tCurrency\tDesk\tLimit\tPnL\tVaR99',
      ['USD', a, 1, pnl, var99],
      ['USD', b, 2, other.pnl, other.var99],
    );
    expect(byRecord(await evaluate(table))).toEqual({ [`${a} PnL`]: [AT_99], [`${b} PnL`]: [OTHER] });
    expect(byRecord(await evaluate(table, {}, { ticker: String(b) }))).toEqual({ PnL: [OTHER] });
  });

  test('models and levels of one P&L make one record', async () => {
    const table = stack(
      'Date\tModel\tConfidence\tPnL\tVaR',
      ['HS', 0.95, pnl, var95],
      ['HS', 0.99, pnl, var99],
      ['MC', 0.99, pnl, var99],
    );
    const evaluation = await evaluate(table);
    expect(byRecord(evaluation)).toEqual({ PnL: [AT_95, AT_99, AT_99] });
    expect(evaluation.results.map(({ method }) => method)).toEqual(['HS', 'HS', 'MC']);
  });

  test('a level or a horizon may be part of a key', async () => {
    const levels = stack('Date\tType\tPnL\tVaR', ['HS 99', pnl, var99], ['HS 95', pnl, var95]);
    expect(countsOf(await evaluate(levels))).toEqual([AT_99, AT_95]);
    const horizons = stack('Date\tType\tPnL\tVaR99', ['10D', pnl, times(var99, 3)], ['1D', pnl, var99]);
    expect(countsOf(await evaluate(horizons))).toEqual([AT_99]);
  });

  test('a desk’s name may vary in spelling, but it must be there', async () => {
    const table = stack('Date\tDesk\tPnL\tVaR99', ['Rates', pnl, var99], ['FX', other.pnl, other.var99]);
    expect(byRecord(await evaluate(table.replace('FX', 'fx.')))).toEqual({
      'Rates PnL': [AT_99],
      'fx. PnL': [OTHER],
    });
    const { records } = await evaluate(table.replace('Rates', 'Ratse'));
    expect(records.map(({ name }) => name)).toEqual(['Rates PnL', 'FX PnL', 'Ratse PnL']);
    expect(await refusalOf(table.replace(String(pnl[0]), '#REF!'))).toMatchObject({ line: 2 });
    const { code, remedy } = await refusalOf(table.replaceAll('FX', 'Rates'));
    expect([code, remedy.settings]).toEqual(['DUPLICATE_DATE', undefined]);
  });

  test('a desk with a few days is no duplicate', async () => {
    const table = stack('Date\tDesk\tPnL\tVaR99', ['A', pnl, var99], ['B', other.pnl, other.var99]);
    const { records } = await evaluate(
      table
        .split('\n')
        .slice(0, DAYS + 11)
        .join('\n'),
    );
    expect(records.map(({ returns }) => returns.length)).toEqual([DAYS, 10]);
  });

  test('measures may have a row each', async () => {
    const table = stack(
      'Date\tDesk\tMeasure\tValue',
      ['A', 'P&L', pnl],
      ['A', 'VaR 99%', var99],
      ['B', 'VaR 99%', other.var99],
      ['B', 'P&L', other.pnl],
    );
    expect(byRecord(await evaluate(table))).toEqual({ 'A P&L': [AT_99], 'B P&L': [OTHER] });
  });

  test('a desk that cannot be read does not stop the others', async () => {
    const evaluation = await evaluate(
      stack('Date\tDesk\tPnL\tVaR99', ['A', times(pnl, 100), var99], ['B', other.pnl, other.var99]),
    );
    expect(byRecord(evaluation)).toEqual({ 'B PnL': [OTHER] });
    expect(evaluation.warnings[0]).toMatch(/^"A" is not tested.*units/);
  });
});

describe('saved forecasts', () => {
  const saved = (format, more) => ({
    return: pnl,
    'x-1 var 0.99': var99,
    ...more,
    position: constant(-1),
    format: constant(format),
  });

  test('format 2 has a horizon', async () => {
    const table = saved(2, { horizon: constant(10) });
    const expected = {
      horizon: 10,
      forecasts: DAYS,
      results: [{ horizon: 10, side: 'short', exceedances: breaches(losses, var99) }],
    };
    expect(await evaluate(table)).toMatchObject(expected);
    expect(await evaluate(table, { varColumn: 'x-1 var 0.99' })).toMatchObject(expected);
    expect(await refusalOf(saved(2))).toMatchObject({ code: 'COLUMN_NOT_FOUND' });
  });

  test.each([1, 2, 7])(
    "a desk's own column called format, with a %i, does not make it one of ours",
    async (format) => {
      const own = { 'P&L': pnl, 'VaR 99%': var99 };
      expect((await evaluate({ ...own, format: constant(format) })).results).toEqual(
        (await evaluate(own)).results,
      );
    },
  );

  test('a later format is refused', async () => {
    expect(await refusalOf(saved(3, { horizon: constant(10) }))).toMatchObject({ code: 'UNSUPPORTED_FILE' });
  });
});

test.each([
  { varScale: 0 },
  { lag: -1 },
  { horizon: 0 },
  { returnSign: 'up' },
  { varSign: -1 },
  { varColumn: 2 },
])('%o is refused', async (options) => {
  expect(await refusalOf({ PnL: pnl, VaR99: var99 }, options)).toMatchObject({
    code: 'INVALID_ARGUMENT',
    option: Object.keys(options)[0],
  });
});
