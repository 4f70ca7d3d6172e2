import { describe, expect, test } from 'vitest';
import {
  breaches,
  byRecord,
  constant,
  countsOf,
  evaluate,
  refusalOf,
  rowsOf,
  simulateBook,
  tableOf,
  times,
  written,
} from './book.js';

const { pnl, var95, var975, var99, es975, es99 } = simulateBook(3);
const [AT_95, AT_975, AT_99] = [
  [0.95, breaches(pnl, var95)],
  [0.975, breaches(pnl, var975)],
  [0.99, breaches(pnl, var99)],
];
const list = (text) => text.trim().split(/ *[|\n] */);

describe('levels', () => {
  test.each(
    list(`
      VaR 1% | VaR_0.01 | 99% VaR | VaR99 | var99 | VAR_99 | 1d 99 VaR | VaR(99) | q01 | Q1 | p01 | alpha(1%) | alpha.1..
      X99..VaR | VaR.99. | VaR.0.01 | VaR_0_01 | VaR01 | VaR 0,99 | VaR@99 | Value-at-Risk (99%, 1 day) | ValueAtRisk99
      VaR_99_1d | VaR_1d_99 | VaR1D99 | VaR_1_99 | VaR(1,99) | VaR 99pct | 99th percentile VaR | VaR(alpha=0.01) | HVaR 99
      MCVaR99 | hsvar_99 | HS250 VaR 99 | VaR 99% 250d | EWMA 0.94 VaR 99 | GARCH(1,1) VaR 1% | One-day VaR, 99 % confidence
      Daily VaR 99% | 1% quantile | Normal99 | 1% | 0.01 | VaR990 | Delta-normal VaR 99 | 1-Tages-VaR 99% | VaR 99% (USD)`),
  )('99 is read from %s', async (name) => {
    expect(countsOf(await evaluate({ PnL: pnl, [name]: var99 }))).toEqual([AT_99]);
  });

  test.each(
    list('VaR975 | VaR(97.5) | VaR 97,5% | var_97_5 | VaR97p5 | VaR 2.5% | VaR_0.025 | q025 | VaR 2.5'),
  )('97.5 is read from %s', async (name) => {
    expect(countsOf(await evaluate({ PnL: pnl, [name]: var975 }))).toEqual([AT_975]);
  });

  test.each(list('VaR | VaR1 | VaR_5 | VaR 10 | VaR250 | VaR 0.5 | VaR_001 | EWMA94 VaR | VaR 95 99'))(
    '%s needs a level',
    async (name) => {
      const table = { PnL: pnl, [name]: var99 };
      expect(await refusalOf(table)).toMatchObject({ code: 'INVALID_LEVEL', option: 'level' });
      expect(countsOf(await evaluate(table, { level: 0.99 }))).toEqual([AT_99]);
    },
  );

  test('VaR_1 beside a smaller VaR_5 are tails, and beside a larger one are not', async () => {
    expect(countsOf(await evaluate({ PnL: pnl, VaR_1: var99, VaR_5: var95 }))).toEqual([AT_99, AT_95]);
    const horizons = { PnL: pnl, VaR_1: var99, VaR_5: times(var99, Math.sqrt(5)) };
    expect(await refusalOf(horizons)).toMatchObject({ option: 'level' });
    expect(countsOf(await evaluate(horizons, { level: 0.99 }))).toEqual([AT_99]);
  });

  test.each([
    ['Confidence', 0.99],
    ['Conf. level', '99%'],
    ['VaRLevel', 99],
    ['alpha', 0.01],
  ])('a column %s of %s gives the level', async (name, value) => {
    expect(countsOf(await evaluate({ PnL: pnl, VaR: var99, [name]: constant(value) }))).toEqual([AT_99]);
  });

  test('a level chooses among those named, and never relabels one', async () => {
    expect(countsOf(await evaluate({ PnL: pnl, VaR95: var95, VaR99: var99 }, { level: 0.95 }))).toEqual([
      AT_95,
    ]);
    const { remedy } = await refusalOf({ PnL: pnl, VaR95: var95 }, { level: 0.99 });
    expect(remedy.settings).toEqual([{ option: 'level', value: 0.95 }]);
  });

  test('levels may stand under a merged cell, or over an unnamed index', async () => {
    const rows = rowsOf([pnl, var95, var99]);
    for (const header of [
      'Date\tP&L\tVaR\t\n\t\t95%\t99%',
      '\treturns\t5%\t1%',
      '\t\tVaR\t\nDate\tP&L\t95%\t99%',
    ])
      expect(countsOf(await evaluate([header, ...rows].join('\n'))), header).toEqual([AT_95, AT_99]);
  });

  test('a title may give the level', async () => {
    const table = (title) => `${title}\n\n${tableOf({ PnL: pnl, VaR: var99 })}`;
    expect(countsOf(await evaluate(table('Monthly VaR report (99%), 2020-09-10')))).toEqual([AT_99]);
    for (const title of ['VaR report of desk 99', 'VaR at 95% and 99%'])
      expect(await refusalOf(table(title))).toMatchObject({ option: 'level' });
  });

  test('levels that seem swapped get a warning', async () => {
    expect((await evaluate({ PnL: pnl, VaR99: var95, VaR95: var99 })).warnings[0]).toMatch(
      /"VaR99" is below "VaR95"/,
    );
  });

  test('R’s header may be one name short', async () => {
    const table = ['"alpha(1%)"\t"realized"', ...rowsOf([times(var99, -1), pnl])];
    expect(countsOf(await evaluate(table.join('\n')))).toEqual([AT_99]);
  });

  test('a table with no dates may have a "1-day VaR"', async () => {
    const rows = pnl.map((value, t) => `${value},${var99[t]}`);
    expect(countsOf(await evaluate(['PnL,1-day VaR 99%', ...rows].join('\n')))).toEqual([AT_99]);
  });
});

describe('columns', () => {
  test.each(
    list(`
      P&L | P/L | PL | P.L | P and L | pnl_usd | DailyPnL | Profit & Loss | Profit/Loss | Gain (Loss) | Hypo P&L | HPL | Actual
      log_return | logret | Portfolio Return | Realized | Excess return | PortfolioData | Rendite | 1d P&L | P&L (losses negative)`),
  )('%s is the P&L', async (name) => {
    expect(countsOf(await evaluate({ [name]: pnl, VaR99: var99 }))).toEqual([AT_99]);
  });

  test.each(
    list(`
      VaR Limit | VaR 99% limit | VaR utilisation % | VaR99 Breach | Excess over VaR | P&L / VaR | VaR change | cond_var | Stressed VaR 99%
      sVaR | 60-day avg VaR 99% | 10d VaR 99% | IR VaR 99% | Component VaR 99 | Cumulative P&L | YTD P&L | Expected return | Stop loss
      Unexplained P&L | Fees P&L | Realized volatility | Quantile loss | Notional | 10-day P&L`),
  )('%s is not tested', async (name) => {
    const evaluation = await evaluate(
      { [name]: times(/P&L$|return|loss/.test(name) ? pnl : var99, 2), 'P&L': pnl, 'VaR 99%': var99 },
      { level: 0.99 },
    );
    expect(byRecord(evaluation)).toEqual({ 'P&L': [AT_99] });
  });

  test('each P&L is tested, against its own desk’s VaR if it has one', async () => {
    const other = simulateBook(4);
    const hypothetical = times(pnl, 1.3);
    expect(byRecord(await evaluate({ 'Actual P&L': pnl, Hypothetical: hypothetical, VaR99: var99 }))).toEqual(
      {
        'Actual P&L': [AT_99],
        Hypothetical: [[0.99, breaches(hypothetical, var99)]],
      },
    );
    const expected = { 'Rates P&L': [AT_99], 'FX P&L': [[0.99, breaches(other.pnl, other.var99)]] };
    expect(
      byRecord(
        await evaluate({
          'Rates P&L': pnl,
          'FX P&L': other.pnl,
          'FX VaR 99': other.var99,
          'Rates VaR 99': var99,
        }),
      ),
    ).toEqual(expected);
    const stacked = [
      '\tRates\t\tFX\t',
      'Date\tP&L\tVaR 99\tP&L\tVaR 99',
      ...rowsOf([pnl, var99, other.pnl, other.var99]),
    ];
    expect(byRecord(await evaluate(stacked.join('\n')))).toEqual(expected);
  });

  test('a chosen P&L, or a copy that pandas renamed, keeps to its own VaR', async () => {
    const [doubled, doubledVar] = [times(pnl, 2), times(var99, 2)];
    const assets = { SPX: pnl, 'SPX VaR 99': var99, DAX: doubled, 'DAX VaR 99': doubledVar };
    expect(byRecord(await evaluate(assets, { returnColumn: 'SPX' }))).toEqual({ SPX: [AT_99] });
    const copies = { PnL: pnl, 'VaR 99': var99, 'PnL.1': doubled, 'VaR 99.1': doubledVar };
    expect(byRecord(await evaluate(copies))).toEqual({ PnL: [AT_99], 'PnL.1': [AT_99] });
  });

  test('models keep their names', async () => {
    const { results } = await evaluate({
      ret: pnl,
      'RiskMetrics VaR 99': var99,
      'VaR99_garch-t': times(var99, 1.1),
      '99% VaR': var99,
    });
    expect(results.map(({ method }) => method)).toEqual(['RiskMetrics', 'garch-t', 'forecast']);
  });

  test('a faulty column matters only if it is needed', async () => {
    const late = (text) => written(pnl, (_, t) => (t === 350 ? text : ''));
    const faulty = written(var99, (value, t) => (t === 5 ? '#DIV/0!' : value));
    expect(countsOf(await evaluate({ PnL: pnl, VaR99: var99, Comment: late('Fed'), Usage: faulty }))).toEqual(
      [AT_99],
    );
    expect(await refusalOf({ PnL: pnl, VaR99: faulty })).toMatchObject({ code: 'INVALID_NUMBER', line: 7 });
    expect(await refusalOf({ PnL: pnl.with(1, '-inf'), VaR99: var99 })).toMatchObject({ line: 3 });
  });

  test('profits and losses in separate columns are refused', async () => {
    const part = (sign) => written(pnl, (value) => Math.max(0, sign * value));
    expect(await refusalOf({ Profit: part(1), Loss: part(-1), VaR99: var99 })).toMatchObject({
      code: 'COLUMN_NOT_FOUND',
    });
  });
});

describe('expected shortfall', () => {
  const shortfallsOf = async (columns, options) =>
    (await evaluate({ PnL: pnl, ...columns }, options)).records[0].forecasts.map(
      ({ expectedShortfall }) => expectedShortfall?.[0],
    );

  test.each(
    list('ES | ES 99% | ES_0.01 | CVaR99 | TVaR 99 | ETL 1% | Expected Shortfall | Conditional VaR 99%'),
  )('%s goes with the VaR, in either sign', async (name) => {
    for (const sign of [1, -1])
      expect(await shortfallsOf({ VaR99: var99, [name]: times(es99, sign) })).toEqual([es99[0]]);
  });

  test('it is tested at its own level, or a note says why not', async () => {
    expect(await shortfallsOf({ VaR99: var99, VaR975: var975, ES975: es975 })).toEqual([undefined, es975[0]]);
    const table = { VaR99: var99, 'ES 97.5%': es975 };
    expect(await shortfallsOf(table, { esColumn: 'ES 97.5%' })).toEqual([undefined]);
    expect((await evaluate({ PnL: pnl, ...table })).notes[1]).toMatch(/Not tested: "ES 97.5%".*own level/);
  });

  test('one with many gaps costs the VaR no days', async () => {
    const { results, warnings } = await evaluate({
      PnL: pnl,
      VaR99: var99,
      ES99: written(es99, (value, t) => (t < 100 ? '' : value)),
    });
    expect([results[0].observations, warnings]).toEqual([
      pnl.length,
      [expect.stringMatching(/"ES99".*100 days/)],
    ]);
  });

  test('one that names no level is left out where the level is in doubt', async () => {
    expect(await shortfallsOf({ VaR99: var99, ES: es975 })).toEqual([undefined]);
    expect(await shortfallsOf({ VaR95: var95, VaR99: var99, ES: es99 }, { level: 0.95 })).toEqual([
      undefined,
    ]);
    expect((await evaluate({ PnL: pnl, VaR99: var99, ES: var95 })).warnings[0]).toMatch(
      /below "VaR99" on line 2/,
    );
  });
});
