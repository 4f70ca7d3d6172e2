// Implied volatility as a factor: from its own history, or estimated from the underlying's prices.
// The method is in docs/book-methods.md.
import { createRandom, RiskError } from '@tailrisk/core-stats';
import { invalidArgument, isObject, quote } from '@tailrisk/core-stats/checks';
import type { Series } from '@tailrisk/series';
import { cumsum, mean, sum } from 'd3-array';
import { type Factor, toFactor } from './factor.js';

const termsOf = (underlying: string) =>
  ({
    id: `vol:${underlying}`,
    name: `${underlying} volatility`,
    kind: 'volatility',
    movesBy: 'ratio',
    isInverted: true,
  }) as const;

/** A history of implied volatility as a factor. The factor's level stays in percent, as in the series. */
export function toVolatilityFactor(series: Series, underlying: string): Factor {
  const owner = `The implied volatility of ${quote(underlying)}`;
  if (!isObject(series)) throw invalidArgument(owner, 'a series', series);
  if (series.input !== 'prices' && series.input !== 'levels')
    throw new RiskError('WRONG_INPUT_KIND', `${owner} must be levels in percent, not ${series.input}.`);
  const factor = toFactor({ ...series, input: 'prices' });
  if (factor.path.every((logarithm) => logarithm < 0))
    throw new RiskError('INVALID_NUMBER', `${owner} is under 1 on every day, and must be in percent.`, {
      remedy: { advice: 'Write 20 for 20%.' },
    });
  return { ...factor, ...termsOf(underlying) };
}

// The constants below come from regressions on the daily moves of Cboe's volatility indices for the
// S&P 500, oil and gold.
/** The weight of the newest day in the moving average of absolute moves. */
const GAIN = 0.06;
/**
 * `DEVIATION` converts the average absolute move to a standard deviation.
 * `MEAN_SIZE` is the mean absolute move, in standard deviations.
 */
const DEVIATION = 1.3;
const MEAN_SIZE = 0.78;
/** How much a move of one standard deviation, in either direction, adds to the log of implied volatility. */
const OF_SIZE = 0.025;
/**
 * `PULL` is the share of the gap to realised volatility that closes each day.
 * `NOISE` is the standard deviation of the unexplained daily log move.
 */
const PULL = 0.03;
const NOISE = 0.047;
/**
 * A fall raises the next month's realised volatility (the leverage effect). Implied volatility shows this share of it.
 */
const OF_LEVERAGE = 0.75;
/** The leverage effect assumed for an unknown asset, and the weight of that prior in days of data. */
const USUAL_LEVERAGE = 0.05;
const DAYS_OF_USUAL = 500;
const MONTH = 20;
/** Moves are clipped at this many standard deviations. */
const WILDEST = 5;

/** By how much a fall of one standard deviation raises the logarithm of the next month's volatility. */
function findLeverage(moves: number[], sizes: number[], shocks: number[], usual: number): number {
  const totals = cumsum(moves, Math.abs);
  const later = shocks
    .slice(0, -MONTH)
    .map((_, t) => Math.log((totals[t + MONTH] - totals[t]) / MONTH / sizes[t]));
  const center = mean(later) ?? 0;
  const [products, squares] = [
    sum(later, (value, t) => (center - value) * shocks[t]),
    sum(later, (_, t) => shocks[t] ** 2),
  ];
  return (products + DAYS_OF_USUAL * usual) / (squares + DAYS_OF_USUAL);
}

/**
 * Simulates a plausible history of implied volatility from the underlying's prices.
 * It jumps on large moves and on falls, drifts towards the realised volatility, and has noise.
 */
export function estimateVolatility({ times, path, kind }: Factor, underlying: string): Factor {
  const all = Array.from(path.subarray(1), (value, t) => value - path[t]);
  // Days without a move are skipped, because they say nothing about the size of moves.
  const moves = all.filter((move) => move !== 0);
  const sizes = [mean(moves.slice(0, 3 * MONTH), Math.abs) ?? 1];
  for (const move of moves) sizes.push((1 - GAIN) * sizes[sizes.length - 1] + GAIN * Math.abs(move));
  const shocks = moves.map((move, t) => Math.max(-WILDEST, Math.min(WILDEST, move / (DEVIATION * sizes[t]))));
  const leverage = OF_LEVERAGE * findLeverage(moves, sizes, shocks, kind === 'price' ? USUAL_LEVERAGE : 0);
  // The seed comes from the underlying's name, so its noise does not depend on what else is in the book.
  const { normal } = createRandom(
    underlying.split('').reduce((seed, letter) => (31 * seed + letter.charCodeAt(0)) >>> 0, 0),
  );
  const logSize = (t: number): number => Math.log(100 * DEVIATION * sizes[t] * Math.sqrt(252));
  const levels = new Float64Array(path.length).fill(logSize(0));
  for (let day = 0, t = 0; day < all.length; day++) {
    const news = all[day] === 0 ? 0 : OF_SIZE * (Math.abs(shocks[t]) - MEAN_SIZE) - leverage * shocks[t];
    levels[day + 1] = levels[day] + news + PULL * (logSize(t) - levels[day]) + NOISE * normal();
    if (all[day] !== 0) t++;
  }
  return { ...termsOf(underlying), isEstimated: true, times, path: levels };
}
