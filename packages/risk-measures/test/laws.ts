// Laws with closed forms for every measure, written out so that the tests rest on no other package's.
import { createDistribution, reflect } from '@tailrisk/core-stats/internal';

function fromLosses(mean, survival, upperQuantile, upperTailMean, sign = -1) {
  const losses = {
    name: 'test',
    mean,
    survival: (x) => (x <= 0 ? 1 : survival(x)),
    cdf: (x) => (x <= 0 ? 0 : 1 - survival(x)),
    upperQuantile,
    quantile: (p) => upperQuantile(1 - p),
    upperTailMean,
  };
  return createDistribution(sign < 0 ? reflect(losses) : losses);
}

export const exponentialLosses = fromLosses(
  1,
  (x) => Math.exp(-x),
  (p) => -Math.log(p),
  (p) => 1 - Math.log(p),
);

/** P(loss > x) = (1 + x)^-index. With sign 1, these are gains. */
export const paretoLosses = (index, sign = -1) =>
  fromLosses(
    1 / (index - 1),
    (x) => (1 + x) ** -index,
    (p) => p ** (-1 / index) - 1,
    (p) => (index / (index - 1)) * p ** (-1 / index) - 1,
    sign,
  );
