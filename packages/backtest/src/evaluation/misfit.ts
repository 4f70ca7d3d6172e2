// How wrong a record is, where the tests say only whether it is.
import { incompleteBeta, studentQuantile } from '@tailrisk/core-stats';
import { findRoot, meanOf, varianceOf } from '@tailrisk/core-stats/internal';
import { bisector, range } from 'd3-array';
import { atMost } from './binomial.js';
import type { CheckedRecord } from './record.js';
import type { Verdict } from './verdict.js';

/** Its confidence is 1 less the significance. */
export interface IntervalEstimate {
  estimate: number;
  lower: number;
  /** Null if the record is too short to set any limit. */
  upper: number | null;
}

export interface Misfit {
  /** The share of days with a breach, with Clopper and Pearson's exact interval. */
  breachRate: IntervalEstimate;
  /**
   * What the forecasts would have had to be multiplied by: above 1, they were too low. Null unless every forecast is
   * positive and a breach was to be expected; for ES, five.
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

/** The level's quantile of loss/VaR, between the order statistics that the binomial law picks. */
function scaleOfVar(ratios: Float64Array, tail: number, significance: number): IntervalEstimate {
  const n = ratios.length;
  const sorted = ratios.toSorted();
  // Scaled by this, the VaR has `count` breaches.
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
 * The mean of loss/ES beyond the rescaled VaR: (factor·VaR + (loss - factor·VaR)⁺/tail)/ES over all days.
 * The second term carries the error, and is skewed, so its interval is taken on a logarithmic scale.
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

/** The share of breaches among the days that follow within `span` of one. Null if there are no such days. */
export function rateAfterBreach({ breaches, losses }: CheckedRecord, span: number): number | null {
  let [days, repeats] = [0, 0];
  breaches.forEach((day, i) => {
    const wait = (breaches.at(i + 1) ?? Infinity) - day;
    days += Math.min(span, wait, losses.length - 1 - day);
    repeats += Number(wait <= span);
  });
  return days === 0 ? null : repeats / days;
}

/** Beyond which a fault is moderate, and gross: as a factor on the forecasts, and on the rate of breaches. */
const SCALE_LIMITS = [1.1, 1.25];
const RATE_LIMITS = [1.5, 3];
const SEVERITIES = ['slight', 'moderate', 'gross'] as const;

/** The size of the worst finding; null without one. */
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
