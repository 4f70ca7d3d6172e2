// A program written against release 0.1.0. Never edit it; see CONTRIBUTING.md.
import * as backtest from '@tailrisk/backtest';
import * as copulas from '@tailrisk/copulas';
import * as stats from '@tailrisk/core-stats';
import * as entropy from '@tailrisk/entropy';
import * as evt from '@tailrisk/evt-pot';
import * as garch from '@tailrisk/garch';
import * as kernel from '@tailrisk/kernel';
import * as portfolio from '@tailrisk/portfolio';
import * as report from '@tailrisk/report';
import * as page from '@tailrisk/report/page';
import * as measures from '@tailrisk/risk-measures';
import * as series from '@tailrisk/series';
import * as laws from '@tailrisk/skewed-dists';

const byName = <Name extends string>(names: readonly Name[], compute: (name: Name) => unknown) =>
  Object.fromEntries(names.map((name) => [name, compute(name)]));
const probe = (law: stats.Distribution) => [
  law.pdf(1),
  law.cdf(1),
  law.quantile(0.9),
  law.lowerTailMean(0.1),
];
const LAWS = ['normal', 't', 'ged', 'skew-normal', 'skew-t', 'skew-ged'] as const;

function refusal(call: () => unknown): unknown {
  try {
    return call();
  } catch (error) {
    return error instanceof stats.RiskError && error instanceof kernel.RiskError && [error.name, error.code];
  }
}

/** `csv` holds the prices of the assets A and B. */
export async function run(csv: string): Promise<Record<string, unknown>> {
  const first = await series.readSeries(csv, { column: 'A', input: 'prices', dateOrder: 'ymd' });
  const both: series.Series[] = [first, await series.readSeries(csv, { column: 'B' })];
  const dated = series.toReturns(first);
  const x: Float64Array = dated.returns;
  const losses = x.map((value) => -value);
  const pair: portfolio.AssetReturns = series.alignReturns(both, { units: 'percent-returns' }).returns;
  const level = { level: 0.95 };

  const fit: garch.GarchFit = garch.fitGarch(x, { dist: 't' });
  const tail = evt.fitPot(losses, { tailSize: 50 });
  const copula = copulas.fitCopula(pair, { family: 'clayton', margins: 'kernel' });
  const model = portfolio.fitPortfolio(pair, { family: 'gaussian', margins: 'empirical' });
  const rolling = { methods: ['garch-evt-t', 'ewma'], window: 300, levels: [0.95], tailSize: 40 } as const;
  const rows = backtest.rollingForecasts(x, rolling);
  const record: backtest.ForecastRecord = { ...rows[0], returns: x.subarray(300) };
  const count = { exceedances: 7, observations: 250, level: 0.99 };
  const comparison = backtest.compareForecasts(x.subarray(300), rows, { replications: 200 });
  const shortfall: measures.RiskMeasure = (returns) => measures.expectedShortfall(returns, level);
  const profile = entropy.dynamicRiskProfile(x, { window: 120, step: 50, times: dated.times });

  const forecasts = report.analyzeForecasts(x, rolling);
  const description = report.describeReturns(x, { levels: [0.95] });
  const holdings = report.createHoldings(both, { weights: { A: 0.7, B: 0.3 } });
  const held = report.analyzePortfolio(holdings, { family: 'frank', paths: 2000, levels: [0.95] });
  const frontier = await portfolio.efficientFrontier(pair, { points: 3 });
  const analysis: report.Analysis = await report.analyze([first], rolling);
  const tables: report.Table[] = [
    report.forecastTable(forecasts, 0.95, 1000),
    report.recordTable(comparison, 0.95),
    report.testsTable(comparison, 0.95),
    report.dailyForecastsTable(dated, rows),
    report.frontierTable(frontier, holdings.names),
    ...report.garchTables(fit),
    ...report.profileTables(profile),
    report.descriptionTables(description)[0],
    report.portfolioTables(held, holdings, 1000)[0],
  ];

  return {
    kernel: [
      kernel.kernelMemoryBytes() > 0,
      new kernel.RiskError('NO_DATA', 'Nothing.').code,
      refusal(() => measures.valueAtRisk(x, { level: 99 })),
      refusal(() => stats.mean([1, NaN])),
      refusal(() => garch.fitGarch([1, 2])),
      refusal(() => copulas.kendallTau([1, 2, 3], [1, 2])),
    ],
    series: {
      first,
      dated,
      all: await series.readAllSeries(new TextEncoder().encode(csv), { from: '2002', to: '2002-03' }),
      aligned: series.alignReturns(both),
      table: await series.readTable(csv),
      columns: await series.listColumns(csv),
      dates: series.formatTimes([0, 864e5]),
      reading: typeof series.describeReading(first),
    },
    'core-stats': {
      centre: [stats.mean(x), stats.median(x), stats.mode([1, 2, 2]), stats.quantile(x, 0.1)],
      spread: [stats.variance(x, { population: true }), stats.standardDeviation(x), stats.variationalMean(x)],
      shape: [stats.skewness(x, { biasCorrected: true }), stats.kurtosis(x), stats.medcouple(x)],
      skews: [stats.bowleySkewness(x), stats.hinkleySkewness(x, { probability: 0.1 })],
      pearson: [stats.pearsonMedianSkewness(x), stats.pearsonModeSkewness([1, 2, 2, 5])],
      tests: [stats.archLmTest(x, { lags: 3 }), stats.jarqueBeraTest(x), stats.ljungBoxTest(x, { lags: 5 })],
      autocorrelation: stats.autocorrelation(x, { lags: 2 }),
      rolling: stats.rollingWindow(x, stats.mean, { window: 100, step: 50 }),
      special: [stats.logGamma(2.5), stats.digamma(2.5), stats.incompleteBeta(0.3, 2, 5)],
      tails: [stats.normalCdf(-8), stats.studentCdf(-3, 4), stats.chiSquareSurvival(90, 3)].map(Math.log),
      quantiles: [stats.normalQuantile(0.01), stats.studentQuantile(0.01, 4)],
      random: [
        stats.createRandom(3).uniform(),
        stats.createRandom(3).normal(),
        stats.createRandom(3).integer(9),
      ],
      density: probe(stats.kernelDensity(x, { bandwidth: 'scott' })),
    },
    'skewed-dists': {
      law: laws.skewT({ nu: 5, xi: 1.2 }),
      laws: [
        laws.normal({ mean: 1, sd: 2 }),
        laws.studentT({ nu: 5 }),
        laws.ged({ nu: 1.5 }),
        laws.skewNormal({ xi: 1.2 }),
        laws.skewT({ nu: 5, xi: 1.2 }),
        laws.skewGed({ nu: 1.5, xi: 1.2 }),
        laws.azzaliniSkewNormal({ alpha: 2, location: 0, scale: 1 }),
        laws.skew(laws.normal(), { xi: 0.2, pair: 'hansen' }),
      ].map(probe),
      fit: laws.fitDistribution(x, { dist: 'skew-t' }),
      fits: byName([...LAWS, 'azzalini'], (dist) => laws.fitDistribution(x, { dist }).logLikelihood),
    },
    entropy: {
      regularity: [
        entropy.approximateEntropy(x, { m: 2, r: 0.2 }),
        entropy.sampleEntropy(x, { tolerance: 0.3 }),
      ],
      spacing: [entropy.spacingEntropy(x), entropy.vasicekEntropy(x, { m: 5 })],
      rolling: entropy.rollingApproximateEntropy(x, { window: 100, step: 100 }),
      profile,
    },
    'evt-pot': {
      tail,
      byMoments: evt.fitPot(losses, { threshold: 1, method: 'moments' }).shape,
      risk: evt.potRisk(tail, { level: 0.99 }),
      intervals: evt.potIntervals(tail, { level: 0.99, confidence: 0.9 }),
      laws: [evt.generalizedPareto({ shape: 0.2, scale: 2 }), evt.fitTwoTails(x, { tailSize: 50 })].map(
        probe,
      ),
      diagnostics: evt.thresholdDiagnostics(losses, { tailSizes: [40] }),
      choice: evt.chooseThreshold(losses, { tailSizes: [30, 60], replications: 20, seed: 2 }),
    },
    garch: {
      fit,
      models: byName(
        ['garch', 'gjr', 'egarch', 'aparch', 'ewma'],
        (model) => garch.fitGarch(x, { model }).next,
      ),
      laws: byName(LAWS, (dist) => garch.fitGarch(x, { dist, ar: 1 }).logLikelihood),
      filtered: garch.filterGarch(x, { model: fit.model, dist: fit.dist, params: fit.params }).logLikelihood,
      forecast: garch.forecastGarch(fit, { horizon: 3 }),
      risk: garch.garchRisk(fit, { level: 0.99, side: 'short' }),
      diagnostics: garch.garchDiagnostics(fit, { lags: 5 }),
      innovations: probe(garch.innovationLaw(fit)),
      news: garch.newsImpactCurve(fit, { shocks: [-1, 1] }),
      paths: garch.simulateGarch(fit, { horizon: 2, paths: 2, seed: 4 }),
      updated: garch.updateGarch(fit, -2).next,
    },
    copulas: {
      copula,
      families: byName(['gaussian', 'student-t', 'clayton', 'gumbel', 'frank'], (family) => [
        copulas.COPULA_FAMILIES.includes(family),
        copulas.fitCopula(pair, { family, margins: 'ranks' }).logLikelihood,
      ]),
      created: copulas.createCopula({ family: 'gumbel', params: { theta: 2 }, rotation: 180 }),
      cdfs: [copulas.createCopula(copula).cdf([0.3, 0.6]), copulas.empiricalCopula(pair)([0.3, 0.6])],
      distances: copulas.copulaDistances(pair, copula, { gridSize: 20 }),
      test: copulas.copulaFitTest(pair, copula, { replications: 20, seed: 2 }),
      tau: copulas.kendallTau(pair[0], pair[1]),
      uniforms: copulas.pseudoObservations(pair),
      ranked: copulas.rankCopulas(pair, { families: ['frank', 'gaussian'], criterion: 'bic' }),
    },
    'risk-measures': {
      byLevel: [
        measures.valueAtRisk,
        measures.expectedShortfall,
        measures.medianShortfall,
        measures.expectile,
        measures.tailConditionalExpectation,
        measures.worstConditionalExpectation,
      ].map((measure) => measure(x, level)),
      distorted: [
        measures.betaDistortion(0.5, 2),
        measures.dualPowerDistortion(3),
        measures.expectedShortfallDistortion(0.9),
        measures.giniDistortion(0.5),
        measures.proportionalHazardDistortion(1),
        measures.valueAtRiskDistortion(0.9),
        measures.wangDistortion(0.9),
      ].map((g) => [measures.distortionRisk(x, g, { side: 'short' }), measures.isConcaveDistortion(g)]),
      sources: [shortfall(laws.normal()), shortfall({ returns: [-5, 1], probabilities: [0.02, 0.98] })],
      moments: [
        measures.lowerPartialMoment(x, { order: 2, target: 0 }),
        measures.fischerRisk(x, { terms: [{ order: 2, weight: 0.5 }] }),
      ],
      combined: [
        measures.measureOf(measures.acceptanceSetOf(shortfall))(x),
        measures.mixMeasures([{ measure: shortfall, weight: 1 }])(x),
      ],
      money: measures.moneyAtRisk(x, { ...level, value: 1000, units: 'percent-log-returns' }),
      coherence: measures.checkCoherence(shortfall, { trials: 20, seed: 1 }),
    },
    backtest: {
      defaults: backtest.DEFAULT_METHODS.join(),
      presets: backtest.ALL_METHODS.includes('gjr-evt-skew-t'),
      rows,
      whole: backtest.backtest(x, { ...rolling, methods: ['historical'], replications: 200 }),
      next: backtest.nextForecasts(x, {
        methods: [
          { name: 'mine', filter: { model: 'gjr' }, tail: 'empirical' },
          {
            name: 'flat',
            forecast: (_, { levels }) => levels.map(() => ({ valueAtRisk: 2, expectedShortfall: 3 })),
          },
        ],
        window: 300,
        levels: [0.95],
      }),
      money: backtest.nextForecasts(x, {
        ...rolling,
        position: { value: 1000, units: 'percent-log-returns' },
      }),
      counts: [backtest.kupiecTest(count), backtest.binomialTest(count), backtest.trafficLight(count)],
      tests: [
        backtest.independenceTest(record),
        backtest.conditionalCoverageTest(record),
        backtest.durationTest(record),
        backtest.dynamicQuantileTest(record, { lags: 2 }),
        backtest.mcNeilFreyTest(record, { replications: 200, seed: 2 }),
        backtest.acerbiSzekelyTests(record, { replications: 200, seed: 2 }),
        backtest.dieboldMarianoTest(backtest.quantileLosses(record), backtest.lopezLosses(record)),
      ],
      losses: backtest.fisslerZiegelLosses(record),
      evaluation: backtest.evaluateForecasts(record, { significance: 0.1, replications: 200 }),
      versusBest: comparison.results.map(({ versusBest }) => versusBest),
    },
    portfolio: {
      copula: model.copula,
      margins: byName(
        ['kernel', 'garch-evt', 't'],
        (margins) => portfolio.fitMargins(pair, { margins }).dependence,
      ),
      historical: portfolio.historicalPortfolioRisk(pair, { weights: [0.7, 0.3], levels: [0.95] }),
      simulated: portfolio.portfolioRisk(model, {
        paths: 4000,
        seed: 2,
        levels: [0.95],
        contributions: true,
      }),
      scenarios: portfolio.simulateScenarios(model, { paths: 100, seed: 2 }),
      profile: portfolio.valueAtRiskProfile(pair, { copulas: [copula], margins: model.margins, paths: 4000 }),
      optimum: await portfolio.minimizeShortfall(pair, { level: 0.9, minWeight: 0.1, maxWeight: 0.9 }),
      frontier,
    },
    report: {
      analysis,
      holdings,
      held,
      headline: report.chooseHeadline(forecasts, 0.95)?.forecast.level,
      tables: tables.map(({ title, columns, rows }) => [
        typeof title,
        typeof columns[0].label,
        rows.length > 0,
      ]),
      csv: report.toCsv({ columns: [{ label: 'a' }, { label: 'b' }], rows: [[1.5, '=x']] }, { header: true }),
      formats: [report.formatCell(1.2345, 2), report.formatLevel(0.975), report.FORECASTS_FORMAT >= 1],
      page: /^<!doctype html>/i.test(await page.renderReport(analysis, { level: 0.95, value: 1000 })),
      sections: page.PAGE_SECTIONS.every(({ id, part }) => id !== '' && part in analysis),
    },
  };
}
