import { type LevelOptions, normalQuantile, type Risk, type Warned } from '@tailrisk/core-stats';
import { noticesIf, toVaryingSample, warn } from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import { checkLevelOptions } from './quantile-measures.js';

export interface CornishFisherRisk extends Risk, Warned {
  /** False if the expansion decreases anywhere as the probability rises. It is then not the quantile of any law. */
  isMonotone: boolean;
}

/**
 * VaR and ES from a sample's first four moments, with divisor n. The VaR is PerformanceAnalytics' "modified" one.
 * The ES is the mean of that VaR over the tail, where PerformanceAnalytics takes Edgeworth's density instead.
 * @example cornishFisherRisk(returns, { level: 0.99 }).valueAtRisk;
 */
export function cornishFisherRisk(returns: ArrayLike<number>, options: LevelOptions): CornishFisherRisk {
  const [level, side] = checkLevelOptions(options);
  const losses = toVaryingSample(returns, 'returns', 4).map((value) => (side === 'long' ? -value : value));
  const mean = meanOf(losses);
  const deviation = Math.sqrt(meanOf(losses.map((loss) => (loss - mean) ** 2)));
  const [skew, kurtosis] = [3, 4].map((order) =>
    meanOf(losses.map((loss) => ((loss - mean) / deviation) ** order)),
  );
  const [s, k, z] = [skew / 6, (kurtosis - 3) / 24, normalQuantile(level)];
  const quantile = z + s * (z * z - 1) + k * z * (z * z - 3) - s * s * z * (2 * z * z - 5);
  const normalTail = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / (1 - level);
  const tailMean = normalTail * (1 + s * z + k * (z * z - 1) - s * s * (2 * z * z - 1));
  // The quantile's slope is a·z² + 2s·z + c.
  const [a, c] = [3 * k - 6 * s * s, 1 - 3 * k + 5 * s * s];
  const isMonotone = a >= 0 && s * s <= a * c;
  const moments = `a skewness of ${(side === 'long' ? -skew : skew).toFixed(2)} and a kurtosis of ${kurtosis.toFixed(2)}`;
  return {
    valueAtRisk: mean + deviation * quantile,
    expectedShortfall: mean + deviation * tailMean,
    isMonotone,
    ...warn(
      noticesIf([
        !isMonotone,
        'APPROXIMATION',
        `At ${moments} the Cornish-Fisher expansion is not monotone, so its VaR and ES do not belong to any distribution.`,
      ]),
    ),
  };
}
