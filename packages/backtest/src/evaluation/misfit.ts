// Measures how wrong a record is. The tests say only whether it is wrong.
import { incompleteBeta, studentQuantile } from '@tailrisk/core-stats';
import { findRoot, meanOf, varianceOf } from '@tailrisk/core-stats/internal';
import { bisector, range } from 'd3-array';
import { atMost } from './binomial.js';
import type { CheckedRecord } from './record.js';
import type { Verdict } from './verdict.js';

/** An estimate with a confidence interval, whose coverage is 1 - significance. */
export interface IntervalEstimate {
  estimate: number;
  lower: number;
  /** Null if the record is too short to set an upper limit. */
  upper: number | null;
}

export interface Misfit {
  /** The share of days with a breach, with Clopper and Pearson's exact interval. */
  breachRate: IntervalEstimate;
  /**
   * The factor by which the forecasts should have been multiplied; above 1, they were too low. Null unless every
   * forecast is positive and the expected count of breaches is at least one for VaR, or five for ES.
   */
  scale: { valueAtRisk: IntervalEstimate | null; expectedShortfall: IntervalEstimate | null };
}

export type Severity = 'slight' | 'moderate' | 'gross';

const MIN_FOR_SHORTFALL = 5;

const betaQuantile = (p: number, a: number, b: number): number =>
  findRoot((x) => incompleteBeta(x, a, b) - p, 0, 1);

function rateOf(x: number, n: number, significance: number): IntervalEstimate {
  return {
    estimate: x / n,
    lower: x === 0 ? 0 : betaQuantile(significance / 2, x, n - x + 1),
    upper: x === n ? 1 : betaQuantile(1 - significance / 2, x + 1, n - x),
  };
}

/**
 * The factor that VaR needed: the quantile of loss/VaR at the level.
 * The interval runs between two order statistics, chosen by the binomial law of the count of breaches.
 */
function scaleOfVar(ratios: Float64Array, tail: number, significance: number): IntervalEstimate {
  const n = ratios.length;
  const sorted = ratios.toSorted();
  // The factor on VaR that would leave `count` breaches.
  const leaving = (count: number): number => (count >= n ? 0 : Math.max(0, sorted[n - 1 - count]));
  const countAt = (p: number): number => bisector((x: number) => atMost(x, n, tail)).left(range(n + 1), p);
  const fewest = countAt(significance / 2) - 1;
  return {
    estimate: leaving(Math.floor(n * tail + 1e-9)),
    lower: leaving(countAt(1 - significance / 2)),
    upper: fewest < 0 ? null : leaving(fewest),
  };
}

/**
 * The factor that ES needed: the mean of loss/ES beyond the rescaled VaR, computed as the mean over all days of
 * (factor·VaR + (loss - factor·VaR)⁺/tail)/ES. The sampling error comes from the second term, which is skewed, so
 * that term's upper limit is taken on a logarithmic scale.
 */
function scaleOfShortfall(
  { losses, valueAtRisk, level }: CheckedRecord,
  shortfall: Float64Array,
  factor: number,
  significance: number,
): IntervalEstimate {
  const [n, tail] = [losses.length, 1 - level];
  const floor = factor * meanOf(valueAtRisk.map((limit, t) => limit / shortfall[t]));
  const excesses = losses.map(
    (loss, t) => Math.max(0, loss - factor * valueAtRisk[t]) / (tail * shortfall[t]),
  );
  const excess = meanOf(excesses);
  if (excess === 0) return { estimate: floor, lower: 0, upper: null };
  const width =
    (studentQuantile(1 - significance / 2, n * tail - 1) * Math.sqrt(varianceOf(excesses) / n)) / excess;
  return {
    estimate: floor + excess,
    lower: Math.max(0, floor + excess * (1 - width)),
    upper: floor + excess * Math.exp(width),
  };
}

export function measureMisfit(record: CheckedRecord, significance: number): Misfit {
  const { losses, valueAtRisk, shortfall, breaches, level } = record;
  const expected = losses.length * (1 - level) + 1e-9;
  const ofVar =
    expected >= 1 && valueAtRisk.every((limit) => limit > 0)
      ? scaleOfVar(
          losses.map((loss, t) => loss / valueAtRisk[t]),
          1 - level,
          significance,
        )
      : null;
  const hasShortfall = ofVar && expected >= MIN_FOR_SHORTFALL && typeof shortfall !== 'string';
  return {
    breachRate: rateOf(breaches.length, losses.length, significance),
    scale: {
      valueAtRisk: ofVar,
      expectedShortfall: hasShortfall
        ? scaleOfShortfall(record, shortfall, ofVar.estimate, significance)
        : null,
    },
  };
}

/** The breach rate on the days that fall within `span` days after a breach. Null if there are no such days. */
export function rateAfterBreach({ breaches, losses }: CheckedRecord, span: number): number | null {
  let [days, repeats] = [0, 0];
  breaches.forEach((day, i) => {
    const wait = (breaches.at(i + 1) ?? Infinity) - day;
    days += Math.min(span, wait, losses.length - 1 - day);
    repeats += Number(wait <= span);
  });
  return days === 0 ? null : repeats / days;
}

/**
 * The factors above which a finding is moderate, and then gross.
 * `SCALE_LIMITS` applies to the factor that the forecasts needed, and `RATE_LIMITS` to a ratio of breach rates.
 */
const SCALE_LIMITS = [1.1, 1.25];
const RATE_LIMITS = [1.5, 3];
const SEVERITIES = ['slight', 'moderate', 'gross'] as const;

/** The severity of the worst finding. Null if there is no finding. */
export function gradeFindings(
  findings: Verdict[],
  { breachRate, scale }: Misfit,
  rateAfter: number | null,
  level: number,
): Severity | null {
  const grade = (factor: number, limits: number[]): number =>
    limits.filter((limit) => Math.max(factor, 1 / factor) > limit).length;
  const ofVar = scale.valueAtRisk
    ? grade(scale.valueAtRisk.estimate, SCALE_LIMITS)
    : grade(breachRate.estimate / (1 - level), RATE_LIMITS);
  const grades: Partial<Record<Verdict, number>> = {
    'too many breaches': ofVar,
    'too few breaches': ofVar,
    'ES too small': scale.expectedShortfall
      ? grade(Math.max(1, scale.expectedShortfall.estimate), SCALE_LIMITS)
      : ofVar,
    'breaches cluster': grade(Math.max(1, (rateAfter ?? 0) / breachRate.estimate), RATE_LIMITS),
  };
  const found = findings.flatMap((finding) => grades[finding] ?? []);
  return found.length === 0 ? null : SEVERITIES[Math.max(...found)];
}
