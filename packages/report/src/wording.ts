// The answer in plain words, for the terminal and the page alike.
import { chooseHeadline, type ForecastAnalysis, type Headline } from '@tailrisk/analysis';
import { explainAbsence } from '@tailrisk/analysis/internal';
import type { Comparison, Evaluation, IntervalEstimate, NextForecast } from '@tailrisk/backtest';
import type { Risk } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/internal';
import { formatCell, formatLevel } from './tables/table.js';

export const count = (value: number): string => formatCell(value, 0);
export const unitOf = (horizon: number): string => (horizon === 1 ? 'day' : 'period');
export const percent = (value: number): string => formatCell(value, 2) + (Number.isFinite(value) ? '%' : '');
const breaches = (value: number): string => `${count(value)} ${value === 1 ? 'breach' : 'breaches'}`;

/** Such as "about 1 day in 100". */
export function describeOdds(level: number, horizon: number): string {
  const every = 1 / (1 - level);
  return every < 4
    ? `${formatLevel(1 - level)} of ${unitOf(horizon)}s`
    : `about 1 ${unitOf(horizon)} in ${count(every)}`;
}

function describeAmount(forecast: NextForecast, measure: keyof Risk, value: number | undefined): string {
  const share = percent(forecast[measure]);
  if (!value || !forecast.money) return share;
  const money = formatCell(value * forecast.money[measure], 'money');
  return money === share ? money : `${money} (${share})`;
}

/** How much can be lost. */
export function describeLoss(forecast: NextForecast, value: number | undefined): string {
  const { level, horizon, side } = forecast;
  const position = `a ${side} position${value ? ` of ${formatCell(value, 'money')}` : ''}`;
  const [limit, mean] = (['valueAtRisk', 'expectedShortfall'] as const).map((measure) =>
    describeAmount(forecast, measure, value),
  );
  return (
    `${horizon === 1 ? 'On the next day' : `Over the next ${horizon} days`}, ${position} has a ` +
    `${formatLevel(1 - level)} chance of losing more than ${limit}. That is the VaR at ${formatLevel(level)}. ` +
    `If it does, the average loss, or ES, is ${mean}.`
  );
}

/** How sure the figures are; empty without an interval. */
export function describeInterval({ interval }: NextForecast): string {
  if (!interval) return '';
  const [ofVar, ofShortfall] = [interval.valueAtRisk, interval.expectedShortfall].map(
    ({ lower, upper }) => `${percent(lower)} to ${percent(upper)}`,
  );
  return `Estimation error alone allows a VaR of ${ofVar} and an ES of ${ofShortfall} (${formatLevel(interval.coverage)} intervals).`;
}

/** A few words, as a badge holds them. */
export function nameStanding(result: Evaluation | null): string {
  if (!result || result.verdict === 'too little data') return 'Not enough history to judge';
  if (!result.severity) return 'Passed its backtest';
  return {
    slight: 'Failed its backtest narrowly',
    moderate: 'Failed its backtest',
    gross: 'Failed its backtest badly',
  }[result.severity];
}

function describeVerdict({ verdict, findings, severity }: Evaluation): string {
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

/** The size of the first finding, or of what the record leaves open. */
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

/** How far a record can be trusted: the verdict with its count, the size of the fault, and the last year. */
export function describeTrust(result: Evaluation): string[] {
  const { exceedances, observations, expectedExceedances, horizon } = result;
  const span = horizon === 1 ? 'days' : `periods of ${horizon} days`;
  return [
    `${describeVerdict(result)}: ${breaches(exceedances)} in ${count(observations)} ${span}, where ${formatCell(expectedExceedances, 1)} were expected.`,
    describeMisfit(result),
    describeRecent(result),
  ].filter(Boolean);
}

/** How the leading method has done. */
export function describeStanding({ forecast, result, explanation }: Headline): string[] {
  // The usual explanation would only repeat the verdict.
  const isTelling = !result || explanation.includes(`${forecast.method} stands in`);
  return [...(isTelling ? [explanation] : []), ...(result ? describeTrust(result) : [])];
}

/** The answer at the highest level as paragraphs of plain words, then one for each other level. With a position's `value`, in money. */
export function describeForecasts(analysis: ForecastAnalysis, value?: number): string[] {
  if (!analysis.next.data) return [`No forecast is possible. ${analysis.next.reason}`];
  return analysis.levels
    .toSorted((a, b) => b - a)
    .flatMap((level, i) => {
      const headline = chooseHeadline(analysis, level);
      if (!headline) return `At ${formatLevel(level)}: ${explainAbsence(analysis)}`;
      const { forecast, result } = headline;
      if (i === 0)
        return [
          describeLoss(forecast, value),
          [`The method is ${forecast.method}.`, ...describeStanding(headline), describeInterval(forecast)]
            .join(' ')
            .trim(),
        ];
      return (
        `At ${formatLevel(level)}, ${forecast.method} gives a VaR of ${describeAmount(forecast, 'valueAtRisk', value)} ` +
        `and an ES of ${describeAmount(forecast, 'expectedShortfall', value)}. ` +
        `${result ? describeVerdict(result) : 'It has no record'}.`
      );
    });
}

/** The record to lead with at one level: the recommended method's, or else that with the lowest loss. */
export function leadingResult(
  { results, recommendations }: Comparison,
  level: number,
): Comparison['results'][number] {
  const [{ method, lowestLoss }] = recommendations.filter((each) => each.level === level);
  return results.filter((each) => each.level === level && each.method === (method ?? lowestLoss))[0];
}

/** A paragraph of plain words for each level, the highest first: which method to take, and how far to trust it. */
export function describeComparison(comparison: Comparison): string[] {
  return comparison.recommendations
    .toSorted((a, b) => b.level - a.level)
    .map(({ level, method }) => {
      const result = leadingResult(comparison, level);
      const rivals = comparison.results.filter((each) => each.level === level);
      const choice = method === null ? 'none passed, and the one with the lowest loss' : 'the one to take';
      const opening =
        rivals.length === 1
          ? `The record of ${quote(result.method)} at ${formatLevel(level)}.`
          : `Of ${rivals.length} methods at ${formatLevel(level)}, ${choice} is ${result.method}.`;
      return [opening, ...describeTrust(result)].join(' ');
    });
}
