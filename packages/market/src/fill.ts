// Estimates a series' missing moves from the other series. The method is in docs/book-methods.md.
import { createRandom } from '@tailrisk/core-stats';
import { dot, meanOf } from '@tailrisk/core-stats/internal';
import { mean, shuffler, sort } from 'd3-array';
import { explain, type Regressor, type Stretch, toRegressor } from './regression.js';

export interface Filled {
  /** One move per step of the calendar. An estimated move includes noise like the series' own. */
  returns: Float64Array;
  /** The same moves as `returns`, but without noise in the estimates. */
  expected: Float64Array;
  /** Whether the series has too few prices for a regression. An asset is then taken to move as the average asset. */
  isAssumed: boolean;
}

/** A regression needs at least this many returns. Fewer say little about how a series moves with the others. */
export const MIN_KNOWN = 20;
const DECAY = 0.94;

function findStretches(logs: Float64Array): Stretch[] {
  const stretches = [];
  for (let to = 0, from = -1; to < logs.length; to++) {
    if (Number.isNaN(logs[to])) continue;
    if (from >= 0) stretches.push({ from, to, change: logs[to] - logs[from] });
    from = to;
  }
  return stretches;
}

const sizeOf = (stretches: Stretch[]): number =>
  Math.sqrt(mean(stretches, ({ from, to, change }) => change ** 2 / (to - from)) ?? 0);

/** The mean move of several series at each step, after dividing each series by its own standard deviation. */
class Average {
  readonly #totals: Float64Array;
  readonly #counts: Float64Array;

  constructor(steps: number) {
    [this.#totals, this.#counts] = [new Float64Array(steps), new Float64Array(steps)];
  }

  add(returns: Float64Array, size: number): void {
    if (!(size > 0)) return;
    returns.forEach((value, t) => {
      if (Number.isNaN(value)) return;
      this.#totals[t] += value / size;
      this.#counts[t]++;
    });
  }

  covers = ({ from, to }: Stretch): boolean => this.#counts.subarray(from, to).every(Boolean);

  get values(): Float64Array {
    return this.#totals.map((total, t) => total / Math.max(1, this.#counts[t]));
  }
}

/**
 * The factor that scales a series' noise at each step.
 * Noise grows in a crisis too, so half of its variance follows the market's recent variance.
 */
function stormsOf(market: Float64Array): Float64Array {
  const usual = dot(market, market) / market.length;
  let recent = usual;
  return market.map(
    (value) => Math.sqrt(0.5 + (0.5 * (recent = DECAY * recent + (1 - DECAY) * value ** 2)) / usual) || 1,
  );
}

/**
 * Deals residuals like cards, so that each is drawn once before any is drawn twice.
 * The noise then has the residuals' distribution, with little sampling error.
 */
function dealer(residuals: Float64Array, seed: number): () => number {
  const shuffle = shuffler(createRandom(seed).uniform);
  const center = meanOf(residuals);
  let deck: number[] = [];
  return () => (deck.pop() ?? (deck = shuffle([...residuals])).pop() ?? NaN) - center;
}

/** Shifts the estimates between two known prices so that they add up to the real change between those prices. */
function pinTo(stretches: Stretch[], estimates: Float64Array): Float64Array {
  for (const { from, to, change } of stretches) {
    let excess = -change;
    for (let t = from; t < to; t++) excess += estimates[t];
    for (let t = from; t < to; t++)
      estimates[t] = to - from === 1 ? change : estimates[t] - excess / (to - from);
  }
  return estimates;
}

/**
 * Fills the gaps of all factors. `columns` are their paths on one calendar, with NaN for a missing close. The column
 * with the fewest gaps is filled first, and then serves as a regressor for the rest.
 */
export function fillGaps(columns: Float64Array[], isRate: boolean[]): Filled[] {
  const steps = columns[0].length - 1;
  const series = columns.map((logs, j) => {
    const known = logs.subarray(1).map((value, t) => value - logs[t]);
    const missing = known.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
    return { j, known, missing };
  });
  if (series.every(({ missing }) => missing === 0))
    return series.map(({ known }) => ({ returns: known, expected: known, isAssumed: false }));

  const sizes = columns.map((logs) => sizeOf(findStretches(logs)));
  const typical = mean(sizes.filter((size, j) => size > 0 && !isRate[j])) ?? 0;
  const complete: Regressor[] = [];
  const ofComplete = new Average(steps);
  let hasAssets = false;
  /** The average of the completed assets. Until there is one, the average of the other assets' known moves. */
  const marketFor = (own: number): Average => {
    if (hasAssets) return ofComplete;
    const average = new Average(steps);
    for (const { j, known } of series) if (j !== own && !isRate[j]) average.add(known, sizes[j]);
    return average;
  };

  const fill = (j: number, seed: number): Filled => {
    const stretches = findStretches(columns[j]);
    const average = marketFor(j);
    const market = average.values;
    const shared = stretches.filter(average.covers);
    const storms = stormsOf(market);
    const isAssumed = stretches.length < MIN_KNOWN;
    let expected: Float64Array = market.map((value) => (isAssumed && !isRate[j] ? typical * value : 0));
    let draw = createRandom(seed).normal;
    let scale = isAssumed && !isRate[j] ? Math.max(typical, sizes[j]) : sizes[j];
    if (shared.length >= MIN_KNOWN) {
      // A market that closes earlier or later is correlated with the day before or after.
      // Those lags can be fitted only if most of the series' prices are daily.
      const lags = shared.filter(({ from, to }) => to - from === 1).length > shared.length / 2 ? [-1, 1] : [];
      const shifted = lags.map((lag) => toRegressor(market.map((_, t) => market[t + lag] ?? 0)));
      const fit = explain(shared, toRegressor(market), [...shifted, ...complete]);
      expected = fit.expected;
      draw = dealer(
        fit.residuals.map((value, i) => value / storms[shared[i].to - 1]),
        seed,
      );
      scale = Math.sqrt(shared.length / (shared.length - fit.regressors));
    }
    const { known } = series[j];
    const returns = expected.map((value, t) =>
      Number.isNaN(known[t]) ? value + scale * storms[t] * draw() : value,
    );
    return { returns: pinTo(stretches, returns), expected: pinTo(stretches, expected), isAssumed };
  };

  const filled: Filled[] = [];
  sort(series, ({ missing }) => missing).forEach(({ j, known, missing }, place) => {
    filled[j] = missing === 0 ? { returns: known, expected: known, isAssumed: false } : fill(j, place);
    if (!(sizes[j] > 0)) return;
    complete.push(toRegressor(filled[j].returns));
    if (isRate[j]) return;
    ofComplete.add(filled[j].returns, sizes[j]);
    hasAssets = true;
  });
  return filled;
}
