// A program written against what release 0.3.0 added. Never edit it; see CONTRIBUTING.md.
import * as analysis from '@tailrisk/analysis';
import * as backtest from '@tailrisk/backtest';
import * as books from '@tailrisk/books';
import * as checks from '@tailrisk/core-stats/checks';
import * as instruments from '@tailrisk/instruments';
import * as market from '@tailrisk/market';
import * as report from '@tailrisk/report';
import * as page from '@tailrisk/report/page';
import * as measures from '@tailrisk/risk-measures';
import * as scenarios from '@tailrisk/scenarios';
import * as series from '@tailrisk/series';
import * as csvOnly from '@tailrisk/series/csv';
import { FORECASTER } from './saved.js';

const BOOK = "name,type,quantity,currency,underlying,multiplier,strike,expiry,coupon,frequency,volatility,desk\nA,stock,900,EUR,,,,,,,,Shares\nB,stock,700,USD,,,,,,,,Shares\nPut,put,4,USD,B,100,137,2002-12-20,,,25,Hedges\nFuture,future,-10,EUR,A,25,,,,,,Hedges\nForward,forward,30000,USD,EURUSD,,1.2,2003-01-15,,,,Hedges\nBond,bond,50000,USD,,,,2009-05-15,4,2,,Bonds\nCash,cash,20000,EUR,,,,,,,,\n";

/** `csv` holds the prices of A and B, and the rate EURUSD. */
export async function run(csv: string): Promise<Record<string, unknown>> {
  const all = csvOnly.readAllCsv(csv) as series.SeriesReading[];
  const { returns } = csvOnly.toReturns(csvOnly.readCsv(csv, { column: 'A' }));
  const rows = series.formatTimes(all[0].times ?? []).map((date, t) => `${date},${3 + all[0].values[t] / 200},${4 + all[1].values[t] / 300}`);
  const curves = { USD: await series.readYields(['date,2y,10y', ...rows].join('\n')) };
  const book = analysis.settleBook(await books.readBook(BOOK), all);
  const held = { book, base: 'EUR', curves };
  const terms = { ...held, method: 'historical', level: 0.95 } as const;

  const put = { type: 'put', spot: 100, strike: 95, years: 0.5, rate: 0.04 } as const;
  const curve = instruments.createCurve({ kind: 'par', tenors: [0.5, 2, 10], yields: [0.05, 0.042, 0.036] });
  const future = { kind: 'future', underlying: 'A', settledAt: 100, currency: 'USD' } as const;
  const dollar = market.findExchangeRates(all, 'EUR').factorFor('USD');
  const priced = scenarios.priceBook(all, held);
  const state = backtest.updateForecaster(backtest.fitForecaster(returns, { method: 'ewma', window: 300 }), -1.2);
  const restored = backtest.updateForecaster(FORECASTER, 0.5);
  const limits = [{ name: 'var', limit: 1, unit: 'percent' }, { name: 'ratio', limit: 2 }] as const;
  const review = analysis.reviewBook(all, { ...terms, limits, benchmark: 'A', trades: [{ name: 'B', quantity: -100 }], hedge: 'Future', groupBy: 'desk' });
  const cache = new Map<string, unknown>();
  const whole = await analysis.analyze(all, { ...held, methods: ['historical'], levels: [0.95], limits: [limits[0]], cache });
  const tail = analysis.analyzeTail(returns, { tailSize: 40 });
  const ranking = analysis.rankModels(returns, [{ model: 'garch' }, { model: 'gjr' }]);
  const tables = [...report.fundTables(review, 'EUR'), ...report.instrumentTables(review.book), ...report.tailTables(tail), report.rankingTable(ranking)];
  const refusal = await books.readBook('name,quantity\nA,2o\n').catch((error: unknown) => error instanceof books.RiskError && [error.code, error.line]);

  return {
    refusal,
    checks: [checks.checkLevel(0.99), [...checks.toSample([1, 2], 'x')]],
    series: {
      plain: series.toReturns([100, 101, 99.5]).returns,
      events: await series.readEvents('Date,Dividends\n2001-03-01,0.5\n'),
      adjustments: (await series.readSeries('date,close\n2001-01-01,100\n2001-01-02,101\n2001-01-03,25\n', { events: [{ date: '2001-01-03', split: 4 }] })).adjustments,
    },
    books: { book, cash: books.recognizeCash({ name: 'Cash USD' }), again: (await books.readBook(report.toCsv(report.holdingsTable(book)))).positions.length },
    instruments: {
      greeks: instruments.optionGreeks({ ...put, volatility: 0.25 }),
      values: instruments.optionValues({ ...put, spot: [90, 100], volatility: 0.25 }),
      implied: instruments.impliedVolatility(put, instruments.optionValue({ ...put, volatility: 0.3 })),
      bond: instruments.analyzeBond({ maturity: '2033-02-15', coupon: 0.035 }, { date: '2023-04-19', price: 99.2, curve }),
      curve: [curve.discount(5), curve.zeroYield(5)],
      future: [instruments.factorsOf(future), instruments.valueInstrument(future, { count: 2, levels: { 'price:A': [100, 90], 'fx:USD': 0.9 } })],
      sensitivities: instruments.sensitivitiesOf(future, { levels: { 'price:A': 100, 'fx:USD': 0.9 } }),
      currency: [instruments.parseCurrency('GBp'), instruments.isCurrencyCode('EUR')],
    },
    market: market.createMarket([market.toFactor(all[0]), dollar]).factors,
    scenarios: {
      forecast: scenarios.forecastBook(priced, { method: 'historical', levels: [0.95] }),
      table: scenarios.revalue(priced, scenarios.forecastScenarios(priced.market, { method: 'historical' })),
      shock: scenarios.stressBook(priced, all, { shocks: { B: -20, 'rates:USD': 100, 'vol:B': 10 }, others: 'still' }).scenarios[0],
    },
    live: {
      risk: backtest.forecasterRisk(state, { level: 0.99 }),
      chance: backtest.forecasterLaw(state).cdf(-3),
      restored: [restored.format, restored.days, backtest.forecasterRisk(restored, { side: 'short' })],
    },
    measures: {
      cornishFisher: measures.cornishFisherRisk(returns, { level: 0.95 }),
      drawdowns: measures.drawdowns(returns, { units: 'percent-log-returns' }),
      drawdownRisk: measures.drawdownRisk(returns, { units: 'percent-log-returns', level: 0.95 }),
    },
    analysis: { review, morning: analysis.monitorBook(all, { ...terms, limits: [limits[0]] }), tail, limits: whole.fund?.limits, keys: typeof whole.keys?.fund },
    report: {
      areTables: tables.every(({ columns, rows: cells }) => columns.length > 0 && cells.length > 0),
      paragraph: typeof report.describeFund(review, 'EUR')[0],
      workbook: [...(await page.renderWorkbook(whole)).subarray(0, 2)],
    },
  };
}
