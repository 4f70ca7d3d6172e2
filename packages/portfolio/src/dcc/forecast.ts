import type { Notice, Warned } from '@tailrisk/core-stats';
import { checkInteger, checkOptions, labelled, noticesOf, refusal, warn } from '@tailrisk/core-stats/checks';
import { forecastGarch, type ForecastOptions } from '@tailrisk/garch';
import { checkState } from './check.js';
import { type Matrix, symmetric, toCorrelation } from './matrices.js';
import type { DccState } from './types.js';

/**
 * Element d of each list is for day d + 1, and is indexed by asset.
 * The warnings are those of the fit, and any that a margin has gained since.
 */
export interface DccForecast extends Warned {
  mean: number[][];
  correlation: number[][][];
  /** The covariance of that day's shocks alone, not of the returns summed up to that day. */
  covariance: number[][][];
}

const MAX_ENTRIES = 25_000_000;

/** E[min(x, 0)·min(y, 0)] under any elliptical law with unit variances. */
function expectJointFall(rho: number): number {
  const angle = Math.acos(Math.max(-1, Math.min(1, -rho)));
  return (rho * angle + Math.sin(angle)) / (2 * Math.PI);
}

/**
 * Each day's correlation matrix R.
 * The recursion is run with z·z' and n·n' replaced by their expectations under the previous day's R.
 */
function expectCorrelations(state: DccState, horizon: number): Matrix[] {
  const { target, fallTarget } = state;
  const { a, b, g = 0 } = state.params;
  const correlations = [toCorrelation(state.q)];
  for (let day = 1, q = state.q; day < horizon; day++) {
    const [before, r] = [q, correlations[day - 1]];
    q = symmetric(q.length, (i, j) => {
      const falls = fallTarget ? expectJointFall(r[i][j]) - fallTarget[i][j] : 0;
      return (1 - a - b) * target[i][j] + a * r[i][j] + g * falls + b * before[i][j];
    });
    correlations.push(toCorrelation(q));
  }
  return correlations;
}

/**
 * The means, correlations and covariances of each of the next `horizon` days. The first day's are exact. Later ones
 * approximate the expectation of R by scaling that of Q.
 * `paths` and `seed` are for margins that `forecastGarch` simulates.
 */
export function forecastDcc(state: DccState, options: Omit<ForecastOptions, 'regressors'> = {}): DccForecast {
  const horizon = checkInteger(
    checkOptions(options, ['horizon', 'paths', 'seed']).horizon ?? 1,
    'horizon',
    1,
  );
  const checked = checkState(state);
  const { assets } = checked;
  if (horizon * assets.length ** 2 > MAX_ENTRIES)
    throw refusal(
      'TOO_LARGE',
      'horizon',
      `is ${horizon}, too many matrices of ${assets.length} assets.`,
      'Ask for fewer days.',
    );
  const margins = assets.map((asset) => {
    if (!asset.garch)
      return {
        mean: new Float64Array(horizon).fill(asset.constant),
        variance: new Float64Array(horizon),
        warnings: [],
      };
    return forecastGarch(asset.garch, options);
  });
  const correlation = expectCorrelations(checked, horizon).map((r) =>
    symmetric(assets.length, (i, j) => {
      const [x, y] = [assets[i], assets[j]];
      return x.garch && y.garch ? x.sign * y.sign * r[x.row][y.row] : Number(i === j);
    }),
  );
  const known = noticesOf(checked);
  // A state that has only `warnings` and no `notices` gives the code OTHER, with the asset's label at the start of
  // the message. So only the end of such a message is compared.
  const isNew = ({ message }: Notice): boolean =>
    !known.some((old) => (old.code === 'OTHER' ? old.message.endsWith(message) : old.message === message));
  const gained = margins.flatMap((margin, j) => labelled(noticesOf(margin).filter(isNew), `assets[${j}]`));
  return {
    mean: correlation.map((_, day) => margins.map(({ mean }) => mean[day])),
    correlation,
    covariance: correlation.map((matrix, day) => {
      const volatility = margins.map(({ variance }) => Math.sqrt(variance[day]));
      return symmetric(assets.length, (i, j) => matrix[i][j] * volatility[i] * volatility[j]);
    }),
    ...warn([...known, ...gained]),
  };
}
