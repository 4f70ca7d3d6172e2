import { type Distribution, RiskError } from '@tailrisk/core-stats';
import {
  checkAbove,
  checkBetween,
  checkChoice,
  checkOptions,
  invalidArgument,
} from '@tailrisk/core-stats/checks';
import { integrateToInfinity, isDistribution } from '@tailrisk/core-stats/internal';
import { place } from './laws.js';
import { stretch } from './stretch.js';
import type { Symmetric } from './symmetric.js';

export interface SkewOptions {
  xi: number;
  /**
   * How the left and right halves are stretched. `fernandez-steel` (the default): by 1/xi and xi, for xi > 0.
   * `hansen`: by 1 - xi and 1 + xi, for -1 < xi < 1.
   */
  pair?: 'fernandez-steel' | 'hansen';
}

function rightHalf(law: Distribution, mean: number, sd: number): Symmetric {
  const tail = (x: number): number => law.survival(mean + sd * x);
  const thirdMoment = law.skewness === null ? Infinity : integrateToInfinity((x) => 6 * x * x * tail(x), 1);
  return {
    name: law.name,
    logPdf: (x) => law.logPdf(mean + sd * x) + Math.log(sd),
    tail,
    tailQuantile: (p) => (law.upperQuantile(p) - mean) / sd,
    tailMean: (_x, p) => (law.upperTailMean(p) - mean) / sd,
    absoluteMoment: (order) =>
      order === 1
        ? (law.upperTailMean(0.5) - mean) / sd
        : order === 3
          ? thirdMoment
          : (law.kurtosis ?? Infinity),
  };
}

/**
 * Skews any symmetric law by stretching its halves. The result keeps the law's mean and standard deviation.
 * @example skew(studentT({ nu: 5 }), { xi: -0.2, pair: 'hansen' }); // Hansen's skewed t, as in arch
 */
export function skew(law: Distribution, options: SkewOptions): Distribution {
  const { xi, pair = 'fernandez-steel' } = checkOptions(options, ['xi', 'pair']);
  if (!isDistribution(law) || law.mean === null || !Number.isFinite(law.variance))
    throw invalidArgument('law', 'a Distribution with a finite variance', law);
  const { mean } = law;
  const sd = Math.sqrt(law.variance);
  if (
    [0.001, 0.05, 0.3].some((p) => Math.abs(law.quantile(p) + law.upperQuantile(p) - 2 * mean) > 1e-6 * sd)
  ) {
    throw new RiskError('INVALID_ARGUMENT', `law must be symmetric, and this ${law.name} law is not.`);
  }
  const isHansen = checkChoice(pair, 'pair', ['fernandez-steel', 'hansen']) === 'hansen';
  const [left, right] = isHansen
    ? [1 - checkBetween(xi, 'xi', -1, 1), 1 + xi]
    : [1 / checkAbove(xi, 'xi'), xi];
  return place(stretch(rightHalf(law, mean, sd), left, right), { mean, sd });
}
