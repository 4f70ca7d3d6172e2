// How far a record can be trusted, in plain words.
import { inPeriod } from '@tailrisk/analysis/internal';
import type { Comparison, Evaluation, IntervalEstimate, MethodResult } from '@tailrisk/backtest';
import { checkResult, quote } from '@tailrisk/core-stats/checks';
import { atLevel, formatCell, formatLevel } from '../tables/table.js';
import { count, spanOf, unitOf } from './figures.js';

const breaches = (value: number): string => `${count(value)} ${value === 1 ? 'breach' : 'breaches'}`;

/** The verdict in a few words, for a badge. */
export function nameStanding(result: Evaluation | null): string {
  if (!result || result.verdict === 'too little data') return 'Not enough history to judge';
  if (!result.severity) return 'Passed its backtest';
  return {
    slight: 'Failed its backtest narrowly',
    moderate: 'Failed its backtest',
    gross: 'Failed its backtest badly',
  }[result.severity];
}

export function describeVerdict({ verdict, findings, severity }: Evaluation): string {
  if (verdict === 'too little data') return 'There is too little history to judge it';
  const faults = findings.join(', ');
  return {
    none: 'It passed its backtest',
    slight: `It failed its backtest (${faults}), but the fault is small`,
    moderate: `It FAILED its backtest (${faults}), so take it with care`,
    gross: `It FAILED its backtest badly (${faults}), so do not rely on it`,
  }[severity ?? 'none'];
}

function describeFactor(name: string, factor: IntervalEstimate | null): string {
  if (!factor) return '';
  const [estimate, lower] = [factor.estimate, factor.lower].map((value) => formatCell(value, 2));
  const range = factor.upper === null ? `at least ${lower}` : `${lower} to ${formatCell(factor.upper, 2)}`;
  return `The right ${name} would have been ${estimate} times as large (${range}).`;
}

/** Says how large the record's main fault is. If the record passed, says how far off the VaR could still be. */
function describeMisfit({ verdict, scale, rateAfterBreach, breachRate, horizon }: Evaluation): string {
  if (verdict === 'too little data') return '';
  if (verdict === 'ES too small' && scale.expectedShortfall)
    return describeFactor('ES', scale.expectedShortfall);
  if (verdict !== 'breaches cluster' || rateAfterBreach === null)
    return describeFactor('VaR', scale.valueAtRisk);
  const [after, overall] = [rateAfterBreach, breachRate.estimate].map((rate) => formatCell(100 * rate, 1));
  return `Soon after a breach, ${after}% of ${unitOf(horizon)}s had another, against ${overall}% overall.`;
}

function describeRecent({ recent, observations, horizon, basel }: Evaluation): string {
  if (recent.observations === observations) return '';
  const zone = basel?.multiplier ? `, which is the ${basel.zone} zone of the Basel traffic light` : '';
  return (
    `The last ${count(recent.observations)} ${unitOf(horizon)}s had ${breaches(recent.exceedances)} ` +
    `for ${formatCell(recent.expectedExceedances, 1)} expected${zone}.`
  );
}

/** Describes a record: the verdict with the number of breaches, the size of the fault, and the last year's breaches. */
export function describeTrust(result: Evaluation): string[] {
  const { exceedances, observations, expectedExceedances, horizon } = result;
  return [
    `${describeVerdict(result)}: ${breaches(exceedances)} in ${count(observations)} ${spanOf(horizon)}, where ${formatCell(expectedExceedances, 1)} were expected.`,
    describeMisfit(result),
    describeRecent(result),
  ].flatMap((sentence) => (sentence ? inPeriod(sentence, result.period) : []));
}

/**
 * The record to show first at one level: the recommended method's, or else that of the method with
 * the lowest loss score.
 */
export function leadingResult({ results, recommendations }: Comparison, level: number): MethodResult {
  const [{ method, lowestLoss }] = atLevel(recommendations, level);
  return atLevel(results, level).filter((each) => each.method === (method ?? lowestLoss))[0];
}

/** A paragraph of plain words for each level, the highest first: which method to take, and how far to trust it. */
export function describeComparison(comparison: Comparison): string[] {
  checkResult(comparison, 'comparison', 'compareForecasts', 'results');
  return comparison.recommendations
    .toSorted((a, b) => b.level - a.level)
    .map(({ level, method }) => {
      const result = leadingResult(comparison, level);
      const rivals = atLevel(comparison.results, level);
      const lack = result.verdict === 'too little data' ? '' : 'none passed, and ';
      const choice = method === null ? `${lack}the one with the lowest loss` : 'the one to take';
      const opening =
        rivals.length === 1
          ? `The record of ${quote(result.method)} at ${formatLevel(level)}.`
          : `Of ${rivals.length} methods at ${formatLevel(level)}, ${choice} is ${result.method}.`;
      return [opening, ...describeTrust(result)].join(' ');
    });
}
