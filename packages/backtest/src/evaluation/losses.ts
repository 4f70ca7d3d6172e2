import { RiskError, studentCdf } from '@tailrisk/core-stats';
import { checkInteger, checkOptions, checkSameLength, toSample } from '@tailrisk/core-stats/checks';
import { dot, meanOf } from '@tailrisk/core-stats/internal';
import {
  type CheckedRecord,
  checkRecord,
  type ForecastRecord,
  type TestOutcome,
  unavailable,
} from './record.js';

/**
 * Each day's Lopez (1999) loss: 1 + (loss - VaR)² on a breach, and 0 otherwise.
 * This loss rewards any overstatement of VaR, so do not rank methods by it.
 */
export function lopezLosses(record: ForecastRecord): Float64Array {
  return scoreLopez(checkRecord(record));
}

export function scoreLopez({ losses, valueAtRisk }: CheckedRecord): Float64Array {
  return losses.map((loss, t) => (loss > valueAtRisk[t] ? 1 + (loss - valueAtRisk[t]) ** 2 : 0));
}

/** Each day's quantile (pinball) loss, whose mean the true VaR minimises. */
export function quantileLosses(record: ForecastRecord): Float64Array {
  return scoreQuantiles(checkRecord(record));
}

export function scoreQuantiles({ losses, valueAtRisk, level }: CheckedRecord): Float64Array {
  return losses.map((loss, t) => (loss - valueAtRisk[t]) * (loss > valueAtRisk[t] ? level : level - 1));
}

/**
 * Each day's Fissler-Ziegel loss, whose mean the true VaR and ES minimise together, in Patton, Ziegel and Chen's
 * form: (loss - VaR)⁺/((1 - level)·ES) + VaR/ES + ln ES - 1. Differences between methods do not depend on units.
 * @throws RiskError unless every ES is finite and positive.
 */
export function fisslerZiegelLosses(record: ForecastRecord): Float64Array {
  const checked = checkRecord(record);
  const { shortfall } = checked;
  if (typeof shortfall === 'string')
    throw new RiskError('INVALID_ARGUMENT', `The Fissler-Ziegel loss is undefined: ${shortfall}.`);
  return scoreFisslerZiegel(checked, shortfall);
}

export function scoreFisslerZiegel(
  { losses, valueAtRisk, level }: CheckedRecord,
  shortfall: Float64Array,
): Float64Array {
  return shortfall.map(
    (es, t) =>
      (Math.max(0, losses[t] - valueAtRisk[t]) / (1 - level) + valueAtRisk[t]) / es + Math.log(es) - 1,
  );
}

/**
 * Diebold and Mariano's (1995) two-sided test that two series of daily losses have the same mean. A positive
 * statistic favours the second. The variance is Newey and West's, by default over ⌊4·(n/100)^(2/9)⌋ lags.
 */
export function dieboldMarianoTest(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  options: { lags?: number } = {},
): TestOutcome {
  const [a, b] = [toSample(first, 'first', 3), toSample(second, 'second', 3)];
  checkSameLength({ first: a, second: b });
  const { lags } = checkOptions(options, ['lags']);
  return testEqualLoss(a, b, checkInteger(lags ?? usualLags(a.length), 'lags', 0, a.length - 1));
}

const usualLags = (days: number): number => Math.floor(4 * (days / 100) ** (2 / 9));

export function testEqualLoss(a: Float64Array, b: Float64Array, lags = usualLags(a.length)): TestOutcome {
  const n = a.length;
  const differences = a.map((loss, t) => loss - b[t]);
  const mean = meanOf(differences);
  const centered = differences.map((difference) => difference - mean);
  let longRun = dot(centered, centered);
  for (let lag = 1; lag <= lags; lag++)
    longRun += 2 * (1 - lag / (lags + 1)) * dot(centered.subarray(lag), centered);
  if (!(longRun > 1e-24 * dot(a, a))) return unavailable('the losses differ by a constant');
  const statistic = (mean * n) / Math.sqrt(longRun);
  return { statistic, pValue: 2 * studentCdf(-Math.abs(statistic), n - 1) };
}
