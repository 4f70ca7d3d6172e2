import type { ModelRanking, OwnUnits, TailAnalysis } from '@tailrisk/analysis';
import { normalCdf, type TestResult } from '@tailrisk/core-stats';
import { checkResult } from '@tailrisk/core-stats/checks';
import type { DynamicMeasure, DynamicRiskProfile } from '@tailrisk/entropy';
import { garchDiagnostics, type GarchFit, type GarchParams } from '@tailrisk/garch';
import { formatTimes } from '@tailrisk/series';
import { unitsOf } from '../wording/units.js';
import { type Field, formatCell, formatLevel, type Table, tabulate } from './table.js';

export function testResultsTable(title: string, tests: [string, TestResult | null][], note: string): Table {
  return tabulate(
    title,
    tests,
    [
      ['Test', undefined, ([name]) => name],
      ['Statistic', 3, ([, test]) => test?.statistic],
      ['p', 'p', ([, test]) => test?.pValue],
    ],
    note,
  );
}

function flatten(params: GarchParams<number | null> | null): Map<string, number | null> {
  const entries = Object.entries(params ?? {}) as [string, number | null | (number | null)[]][];
  return new Map(
    entries.flatMap(([name, value]) =>
      Array.isArray(value)
        ? value.map((each, i) => [`${name}[${i + 1}]`, each] as const)
        : [[name, value] as const],
    ),
  );
}

/**
 * Only coefficients get a p-value. Testing against 0 is meaningless for a law's shape, or a
 * parameter such as a power.
 */
const isCoefficient = (name: string): boolean => name === 'mu' || name === 'omega' || name.endsWith(']');

/** A GARCH fit's parameters, and the tests on its residuals. */
export function garchTables(fit: GarchFit & OwnUnits): [parameters: Table, diagnostics: Table] {
  checkResult(fit, 'fit', 'fitGarch', 'params');
  const [errors, robust] = [flatten(fit.standardErrors), flatten(fit.robustStandardErrors)];
  const { ar, ma, alpha, beta } = fit.params;
  const mean = ma.length > 0 ? `ARMA(${ar.length},${ma.length})-` : ar.length > 0 ? `AR(${ar.length})-` : '';
  const pValue = (estimate: number | null, error: number | null | undefined): number | null =>
    error ? 2 * normalCdf(-Math.abs((estimate ?? 0) / error)) : null;
  const write = (value: number, inPercent: string): string =>
    fit.input ? formatCell(value, 'amount') : `${inPercent}%`;
  const { next } = fit;
  const parameters = tabulate(
    `${mean}${fit.model.toUpperCase()}(${alpha.length},${beta.length}) with ${fit.dist} innovations: ${fit.status}`,
    [...flatten(fit.params)],
    [
      ['Parameter', undefined, ([name]) => name],
      ['Estimate', 'significant', ([, estimate]) => estimate],
      ['Std. error', 'significant', ([name]) => errors.get(name)],
      ['Robust s.e.', 'significant', ([name]) => robust.get(name)],
      [
        'Robust p',
        'p',
        ([name, estimate]) => (isCoefficient(name) ? pValue(estimate, robust.get(name)) : null),
      ],
    ],
    `Log-likelihood ${fit.logLikelihood.toFixed(5)}, AIC ${fit.aic.toFixed(2)}, BIC ${fit.bic.toFixed(2)}. ` +
      `Persistence ${fit.persistence.toFixed(4)}, half-life ${formatCell(fit.halfLife, 1)} days. ` +
      (fit.plausible
        ? `Next day: mean ${write(next.mean, next.mean.toFixed(4))}, volatility ${write(next.volatility, next.volatility.toFixed(4))}.`
        : `Next day: unusable, with a volatility of ${write(next.volatility, next.volatility.toPrecision(2))}.`),
  );
  const { ljungBox, ljungBoxSquared, archLm, signBias, jarqueBera } = garchDiagnostics(fit);
  const tests: [string, TestResult][] = [
    ['Ljung-Box', ljungBox],
    ['Ljung-Box, squares', ljungBoxSquared],
    ['ARCH-LM', archLm],
    ['Sign bias', signBias.sign],
    ['Negative size bias', signBias.negativeSize],
    ['Positive size bias', signBias.positiveSize],
    ['Joint sign bias', signBias.joint],
    ['Jarque-Bera', jarqueBera],
  ];
  const note =
    'A small p-value shows a pattern that the model missed; Jarque-Bera only says that the residuals are not normal.';
  return [parameters, testResultsTable('Tests on the standardised residuals', tests, note)];
}

export const DYNAMIC_LABELS: Record<DynamicMeasure, string> = {
  variance: 'Variance',
  variationalMean: 'Variational mean',
  entropy: 'Spacing entropy',
  approximateEntropy: 'Approximate entropy',
};

/** Two tables of a dynamic risk profile: a summary, and the measures in every window. */
export function profileTables(profile: DynamicRiskProfile & OwnUnits): [summary: Table, windows: Table] {
  checkResult(profile, 'profile', 'dynamicRiskProfile', 'ends');
  const format = unitsOf(profile).format(4);
  const measures = Object.keys(DYNAMIC_LABELS) as DynamicMeasure[];
  const dates = profile.times && formatTimes(profile.times);
  const summary = tabulate(
    `Dynamic risk over ${profile.ends.length} windows`,
    measures,
    [
      ['Measure', undefined, (name) => DYNAMIC_LABELS[name]],
      ['Latest', format, (name) => profile[name].values.at(-1)],
      ['Mean', format, (name) => profile[name].mean],
      ['Lowest', format, (name) => profile[name].values.reduce((a, b) => Math.min(a, b))],
      ['Highest', format, (name) => profile[name].values.reduce((a, b) => Math.max(a, b))],
      ['Instability', 4, (name) => profile[name].instability],
    ],
    'Instability is the root mean square change from one window to the next, on a logarithmic scale.',
  );
  const windows = tabulate(
    'Windows, by their last day',
    [...profile.ends.keys()],
    [
      ['date', undefined, (i) => dates?.[i] ?? profile.ends[i] + 1],
      ...measures.map((name): Field<number> => [name, format, (i) => profile[name].values[i]]),
    ],
  );
  return [summary, windows];
}

export function rankingTable(ranking: ModelRanking & OwnUnits): Table {
  const { models } = checkResult(ranking, 'ranking', 'rankModels', 'models');
  return tabulate('Models by AIC, best first', models, [
    ['Model', undefined, (row) => row.model],
    ['Law', undefined, (row) => row.dist],
    ['Log-lik.', 2, (row) => row.logLikelihood],
    ['AIC', 2, (row) => row.aic],
    ['BIC', 2, (row) => row.bic],
    ['Persistence', 4, (row) => row.persistence],
    [...unitsOf(ranking).column('Next vol.', 4), (row) => (row.plausible ? row.next.volatility : null)],
  ]);
}

export function tailTables(tail: TailAnalysis & OwnUnits): Table[] {
  const { side, tailSize, observations, standardErrors, risks, diagnostics } = checkResult(
    tail,
    'tail',
    'analyzeTail',
    'risks',
    'diagnostics',
  );
  const { column } = unitsOf(tail);
  const parameters = tabulate(
    `A generalised Pareto tail over the ${tailSize} largest of ${formatCell(observations, 0)} losses, ${side}`,
    ['threshold', 'shape', 'scale'] as const,
    [
      ['Parameter', undefined, (name) => name],
      ['Estimate', 'significant', (name) => tail[name]],
      ['Std. error', 'significant', (name) => (name === 'threshold' ? '' : standardErrors?.[name])],
    ],
  );
  const ofRisk = tabulate('Risk over the whole history', risks, [
    ['Level', undefined, (row) => formatLevel(row.level)],
    [...column('VaR', 4), (row) => row.valueAtRisk],
    [...column('ES', 4), (row) => row.expectedShortfall],
  ]);
  const ofThresholds = tabulate(
    'Other thresholds',
    diagnostics,
    [
      ['Tail size', 0, (row) => row.tailSize],
      [...column('Threshold', 3), (row) => row.threshold],
      [...column('Mean excess', 3), (row) => row.meanExcess.estimate],
      ['Shape', 3, (row) => row.shape.estimate],
      ['Std. error', 3, (row) => row.shape.standardError],
      ['Mod. scale', 'amount', (row) => row.modifiedScale],
      ['Hill', 3, (row) => row.hill?.estimate],
    ],
    "Above a good threshold the mean excess is linear in it, and the shape, the modified scale and Hill's estimate are level.",
  );
  return [parameters, ofRisk, ofThresholds].filter(({ rows }) => rows.length > 0);
}
