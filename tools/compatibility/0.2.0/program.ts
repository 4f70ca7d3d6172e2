// A program written against what release 0.2.0 added. Never edit it; see CONTRIBUTING.md.
import * as analysis from '@tailrisk/analysis';
import * as backtest from '@tailrisk/backtest';
import * as copulas from '@tailrisk/copulas';
import * as stats from '@tailrisk/core-stats';
import * as garch from '@tailrisk/garch';
import * as portfolio from '@tailrisk/portfolio';
import * as report from '@tailrisk/report';
import * as page from '@tailrisk/report/page';
import * as series from '@tailrisk/series';
import * as laws from '@tailrisk/skewed-dists';
import { MARGINS, VINE } from './saved.js';

const BOOK = 'Symbol,Qty,Ccy\nA,200,EUR\nB,150,USD\nB,50,USD\nC,-80,EUR\nCash,2500,EUR\nCash,900,USD\n';

async function refusal(call: () => unknown): Promise<unknown> {
  try {
    return await call();
  } catch (error) {
    if (!(error instanceof stats.RiskError)) return false;
    const conflict = error instanceof portfolio.ConflictError && error.conflict;
    return [error.code, error.option ?? null, typeof error.problem, conflict];
  }
}

const runTasks: analysis.TaskRunner = (tasks) => Promise.all(tasks.map((task) => analysis.performTask(task)));

/** `csv` holds the prices of A, B and C, of which C lists late and has holidays, and the rate EURUSD. */
export async function run(csv: string): Promise<Record<string, unknown>> {
  const all = (await series.readAllSeries(csv, { columns: ['A,B', 'C', 'EURUSD'] })) as series.SeriesReading[];
  const [a, b, c] = all;
  const dated = series.toReturns(a);
  const x = dated.returns;
  const ranges = x.map((value, t) => 1.3 * Math.abs(value) + 0.3 + 0.05 * ((t * 7) % 11));
  const aligned = series.alignReturns([a, b, all[3]], { units: 'percent-returns' });
  const named = { methods: ['garch-t', 'historical'], window: 400, levels: [0.95], refitEvery: 20 } as const;
  const rows = backtest.rollingForecasts(x, named);

  const book: analysis.Book = await analysis.readBook(BOOK, { decimal: '.' });
  const held: analysis.BookOptions = { book, base: 'EUR' };
  const holdings: analysis.Holdings = analysis.createHoldings(all, held);
  const weighted = analysis.createHoldings([a, b, c], { weights: [0.9, 0.09, 0.01] });
  const byHand: analysis.Holdings = {
    names: ['A', 'B'],
    weights: [0.7, -0.3],
    times: null,
    returns: aligned.returns.slice(0, 2),
    droppedDays: 0,
    warnings: [],
  };
  const scenarios: analysis.ScenarioOptions = {
    replays: [{ from: '2001-03-01', to: '2001-04-02' }],
    shocks: { A: -20, USD: 5 },
    others: 'expected',
    reverse: 4000,
  };
  const options: analysis.AnalysisOptions = { ...named, ...held, ...scenarios, family: 'gaussian', paths: 2000 };
  const drafts: string[] = [];
  const whole = await analysis.analyze(all, { ...options, onDraft: ({ awaits }) => drafts.push(awaits) });
  const { subject, history, assets } = whole;
  const again = await analysis.analyze(
    all,
    { ...options, methods: ['auto'], runTasks },
    { subject, history, assets },
  );
  const summary = analysis.summarize(whole);
  const stress = analysis.stressTest(all, { ...held, ...scenarios });
  const simulated = analysis.analyzePortfolio(holdings, { family: 'vine', truncation: 2, paths: 2000 });
  const best = await analysis.optimizeHoldings(holdings, {
    maxWeight: 0.8,
    groups: [{ name: 'pair', assets: ['A', 'B'], max: 0.9 }],
    tradingCost: 0.1,
    frontier: 2,
    walkForward: true,
    window: 300,
    rebalanceEvery: 150,
  });
  const forecasts = await analysis.spreadForecasts(x, { ...named, interval: 0.8 }, runTasks);
  const tested = analysis.backtestSeries(a, named);
  const desk = `date,pnl,VaR 95\n${series
    .formatTimes(dated.times ?? [])
    .map((date, t) => `${date},${x[t]},1.7\n`)
    .join('')}`;
  const evaluation = analysis.evaluateTable(await series.readAllTables(desk), { replications: 200 });
  const row = analysis.monitorSeries(b, { level: 0.95, side: 'short', window: 300 });
  const levels = series.toReturns({ ...a, input: 'levels' });

  const dcc = portfolio.fitDcc(aligned, { dist: 't' });
  const vine = copulas.fitVine(aligned.returns, { margins: 'ranks' });
  const withRange = garch.fitGarch(x, { model: 'gjr', regressors: [ranges.map((range) => range ** 2)] });
  const tables: report.Table[] = [
    report.positionsTable(stress.book as analysis.Valuation),
    ...report.shortfallTables(summary.contributions[0], 'EUR'),
    ...report.stressTables(stress.scenarios, 'EUR').slice(0, 1),
    ...report.optimizationTables(best, holdings.names).slice(0, 1),
    ...report.comparisonTables(tested.summary, 0.95, tested.times).slice(0, 1),
    ...report.intervalTables(forecasts, 0.95),
  ];

  return {
    refusals: [
      await refusal(() => analysis.createHoldings(all, { book })),
      await refusal(() => analysis.stressTest(all, { ...held, shocks: { Z: 1 } })),
      await refusal(() => portfolio.optimizeWeights(aligned, { maxWeight: 0.2 })),
    ],
    series: { levels, changes: series.alignReturns([{ ...a, input: 'levels' }], { units: 'changes' }) },
    'skewed-dists': {
      names: laws.LAW_NAMES.includes('jsu'),
      fitted: laws.fittedLaw(laws.fitDistribution(x, { dist: 'jsu' })).quantile(0.01),
      johnson: laws.johnsonSu({ skew: -0.5, shape: 2 }).cdf(1),
    },
    garch: {
      models: garch.VARIANCE_MODELS.includes('cgarch'),
      component: garch.fitGarch(x, { model: 'cgarch' }).logLikelihood,
      withRange: [withRange.logLikelihood, garch.updateGarch(withRange, -2, { regressors: [9] }).next],
    },
    copulas: {
      joe: copulas.fitCopula(aligned.returns.slice(0, 2), { family: 'joe' }).params,
      vine,
      saved: [copulas.createVine(VINE).logPdf([0.2, 0.3, 0.6]), copulas.createVine(VINE).sample(2)],
    },
    backtest: {
      auto: backtest.nextForecasts(x, { methods: ['auto'], window: 400, ranges }),
      next: backtest.nextForecasts(x, {
        methods: ['gjr-range-skew-t', { name: 'mix', blend: ['ewma', 'evt'], weights: [1, 3] }],
        window: 400,
        ranges,
        interval: 0.9,
        replications: 50,
      }),
      periods: backtest.backtest(x, { ...named, methods: ['ewma'], horizon: 5, paths: 200 }),
      set: backtest.modelConfidenceSet(
        rows.map((each) => backtest.quantileLosses({ ...each, returns: x.subarray(400) })),
      ),
    },
    portfolio: {
      kinds: portfolio.MARGIN_KINDS.includes('garch-evt'),
      saved: portfolio.portfolioRisk({ copula: VINE, margins: MARGINS }, { paths: 4000 }),
      dcc: [dcc.params, dcc.logLikelihood, dcc.correlationLogLikelihood, dcc.q],
      path: portfolio.correlationPath(portfolio.filterDcc(aligned, dcc), { assets: [0, 1] }),
      forecast: portfolio.forecastDcc(portfolio.updateDcc(dcc, [-2, 1, 0])),
      paths: portfolio.simulateDcc(dcc, { horizon: 2, paths: 2 }),
      allocation: await portfolio.optimizeWeights(aligned, { equalContributions: true }),
      walk: await portfolio.walkForward(aligned, { window: 300, rebalanceEvery: 150 }),
    },
    analysis: {
      book,
      holdings,
      weighted,
      used: analysis.seriesInUse(all, { book: { positions: book.positions.slice(1, 2) }, base: 'EUR' }).length,
      drafts: drafts.at(-1),
      subject,
      assets,
      attribution: whole.attribution,
      summary,
      auto: analysis.summarize(again).results,
      stress,
      still: analysis.stressTest([a, b], { weights: { A: 2, B: -1 }, value: 50, shocks: { B: 9 }, others: 'still' })
        .scenarios[0],
      simulated: analysis.summarizePortfolio(simulated, holdings),
      models: analysis.backtestPortfolio(byHand, {
        methods: ['copula', 'garch-copula', 'garch-vine', 'dcc', 'fhs'],
        window: 400,
        refitEvery: 150,
        levels: [0.95],
      }).rolling,
      best,
      sampled: await analysis.optimizeHoldings(byHand, { family: 'gaussian', paths: 500, seed: 2 }),
      forecasts: analysis.summarizeForecasts(forecasts, { value: 1000 }),
      ownUnits: analysis.analyzeForecasts(levels.returns, { ...named, input: levels.input }).next,
      reworded: analysis.inOwnWords({ warnings: ['The prices have no returns.'] }, 'levels').warnings.join(),
      tested,
      evaluation,
      monitor: analysis.markStale([row], { asOf: '2004-01-05', staleAfter: 3 }),
      span: analysis.spanOf(dated),
    },
    report: {
      tables: tables.map(({ title, columns, rows }) => [typeof title, typeof columns[0].label, rows.length > 0]),
      prose: [
        report.describeForecasts(whole.forecasts, stress.book ?? 1)[0],
        report.describeComparison(evaluation)[0],
        report.describeOptimization(best)[0],
        report.describeStress(stress),
      ].map((text) => typeof text),
      pages: [await page.renderReport(whole), await page.renderEvaluation(evaluation, { name: 'desk' })].map(
        (html) => /^<!doctype html>/i.test(html),
      ),
    },
  };
}
