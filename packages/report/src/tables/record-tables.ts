import type { Comparison, IntervalEstimate, MethodResult, Recommendation } from '@tailrisk/backtest';
import { checkResult } from '@tailrisk/core-stats/checks';
import { count, unitOf } from '../wording/figures.js';
import { atLevel, type Field, formatCell, formatLevel, type Table, tabulate } from './table.js';

/** The backtest's findings, followed by the severity of the worst finding. */
export const verdictOf = ({ findings, severity }: MethodResult): string =>
  findings.join('; ') + (severity ? ` (${severity})` : '');

/**
 * The columns for Lopez's loss and for the loss that ranks the methods. Losses are in the data's units, so very
 * small or large ones get a format that suits any size.
 */
function lossFields(rows: MethodResult[], rankedBy: Recommendation['rankedBy']): Field<MethodResult>[] {
  const isOdd = rows.some(({ quantileLoss }) => quantileLoss < 0.005 || quantileLoss > 10);
  return [
    ['Lopez', isOdd ? 'amount' : 5, (row) => row.lopez],
    rankedBy === 'quantile'
      ? ['Quantile loss', isOdd ? 'amount' : 4, (row) => row.quantileLoss]
      : ['FZ loss', 4, (row) => row.fisslerZiegelLoss],
  ];
}

/** Each method's number of breaches, main tests and verdict at one level. */
export function recordTable(comparison: Comparison, level: number): Table {
  return verdictsTable(checkResult(comparison, 'comparison', 'compareForecasts', 'results'), level, true);
}

export function verdictsTable({ results, recommendations }: Comparison, level: number, ranks = false): Table {
  const rows = atLevel(results, level);
  const [{ rankedBy, reason }] = atLevel(recommendations, level);
  return tabulate(
    `Backtest at ${formatLevel(level)}`,
    rows,
    [
      ['Method', undefined, (row) => row.method],
      ['Breaches', 0, (row) => row.exceedances],
      ['Expected', 1, (row) => row.expectedExceedances],
      ['Kupiec p', 'p', (row) => row.kupiec.pValue],
      ...(ranks ? lossFields(rows, rankedBy) : []),
      ranks && ['Rank', 0, (row) => row.rank],
      ['Verdict', undefined, verdictOf],
    ],
    reason,
  );
}

/** The p-value of every test at one level. */
export function testsTable(comparison: Comparison, level: number): Table {
  const { results } = checkResult(comparison, 'comparison', 'compareForecasts', 'results');
  const p = (label: string, test: keyof MethodResult): Field<MethodResult> => [
    label,
    'p',
    (row) => (row[test] as { pValue: number | null }).pValue,
  ];
  const isDaily = results.every(({ period }) => !period);
  return tabulate(
    `p-values at ${formatLevel(level)}`,
    atLevel(results, level),
    [
      ['Method', undefined, (row) => row.method],
      p('Binomial', 'binomial'),
      p('Indep.', 'independence'),
      p('Cond. cov.', 'conditionalCoverage'),
      p('Duration', 'duration'),
      p('DQ', 'dynamicQuantile'),
      p('McNeil-Frey', 'mcNeilFrey'),
      p('Z1', 'z1'),
      p('Z2', 'z2'),
      p('DM', 'versusBest'),
      isDaily && ['Basel', undefined, (row) => row.trafficLight.zone],
    ],
    'A small p-value is evidence against a method; n/a is a test that could not run. DQ: dynamic quantile. ' +
      `DM: Diebold-Mariano against rank 1.${isDaily ? ' Basel: the traffic light on the last 250 forecasts.' : ''}`,
  );
}

function withInterval(figure: IntervalEstimate | null, unit = 1): string | null {
  if (!figure) return null;
  const [estimate, lower, upper] = [figure.estimate, figure.lower, figure.upper].map((value) =>
    value === null ? '' : formatCell(unit * value, 2),
  );
  return `${estimate} (${lower}${upper ? `-${upper}` : ' up'})`;
}

/** How wrong each method was at one level, over the whole record and lately. */
export function misfitTable({ results }: Comparison, level: number): Table {
  const rows = atLevel(results, level);
  const [{ recent, horizon }] = rows;
  const apart = (
    label: string,
    figureOf: (row: MethodResult) => IntervalEstimate | null,
    unit = 1,
  ): Field<MethodResult>[] =>
    (
      [
        ['', 'estimate'],
        [', from', 'lower'],
        [', to', 'upper'],
      ] as const
    ).map(([ending, part]) => [label + ending, 2, (row) => unit * (figureOf(row)?.[part] ?? NaN)]);
  const table = tabulate(
    `How far off at ${formatLevel(level)}`,
    rows,
    [
      ['Method', undefined, (row) => row.method],
      ['Breach rate %', 2, (row) => withInterval(row.breachRate, 100)],
      ['Factor on VaR', 2, (row) => withInterval(row.scale.valueAtRisk)],
      ['Factor on ES', 2, (row) => withInterval(row.scale.expectedShortfall)],
      ['Lately', 0, (row) => row.recent.exceedances],
    ],
    'A factor is what the forecasts should have been multiplied by: above 1, they were too low. Intervals are in brackets. ' +
      `Lately: breaches in the last ${count(recent.observations)} ${unitOf(horizon)}s, where ${formatCell(recent.expectedExceedances, 1)} were expected.`,
  );
  const fields = [
    ...apart('Breach rate %', (row) => row.breachRate, 100),
    ...apart('Factor on VaR', (row) => row.scale.valueAtRisk),
    ...apart('Factor on ES', (row) => row.scale.expectedShortfall),
  ];
  return {
    ...table,
    apart: tabulate(
      table.title,
      rows,
      [['Method', undefined, (row) => row.method], ...fields, ['Lately', 0, (row) => row.recent.exceedances]],
      table.note,
    ),
  };
}

/** Ranks the methods by loss score at one level, and shows which cannot be told apart from the best. */
export function rankingTable({ results, recommendations }: Comparison, level: number): Table {
  const [{ rankedBy }] = atLevel(recommendations, level);
  const rows = atLevel(results, level).sort((a, b) => a.rank - b.rank);
  const hasRivals = rows.length > 1;
  return tabulate(
    `${hasRivals ? 'Which methods really differ' : 'Mean losses'} at ${formatLevel(level)}`,
    rows,
    [
      ['Method', undefined, (row) => row.method],
      hasRivals && ['Rank', 0, (row) => row.rank],
      ...lossFields(rows, rankedBy).reverse(),
      hasRivals && ['MCS p', 'p', (row) => row.confidenceSet?.pValue],
      hasRivals && [
        'Among the best',
        undefined,
        ({ confidenceSet }) => confidenceSet && (confidenceSet.included ? 'yes' : 'no'),
      ],
    ],
    hasRivals
      ? 'The best are the model confidence set (MCS): the record cannot tell their losses apart.'
      : undefined,
  );
}

/** Forecasts of several days beside the one-day forecast times the square root of time. */
export function squareRootTable(results: MethodResult[], byRule: MethodResult[], level: number): Table {
  const rows = atLevel(byRule, level).flatMap((rule) =>
    atLevel(results, level)
      .filter(({ method }) => method === rule.method)
      .map((own) => ({ own, rule })),
  );
  return tabulate(
    `The square-root-of-time rule at ${formatLevel(level)}`,
    rows,
    [
      ['Method', undefined, ({ own }) => own.method],
      ['Breaches', 0, ({ own }) => own.exceedances],
      ['By the rule', 0, ({ rule }) => rule.exceedances],
      ['Loss ratio', 3, ({ own, rule }) => rule.quantileLoss / own.quantileLoss],
      ['Verdict on the rule', undefined, ({ rule }) => verdictOf(rule)],
    ],
    `The rule multiplies one day's figures by the root of ${results[0].horizon}. The ratio is its quantile loss over the simulation's: above 1, the rule did worse.`,
  );
}
