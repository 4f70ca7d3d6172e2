// Builds the standardised scenarios: the window's joint residuals, with each factor's tails taken from its pooled law.
import { POOLED_TAIL } from '@tailrisk/backtest/internal';
import { midRanks } from '@tailrisk/copulas/internal';
import { createRandom } from '@tailrisk/core-stats';
import { findHalts, withoutHalts } from '@tailrisk/core-stats/internal';
import { stretch } from '../source.js';
import type { Allocate } from './arena.js';

/** A shorter window is filled up to this many scenarios. */
const MIN_SCENARIOS = 1000;
/** The weight of the second day in a scenario that mixes two days. The first day has a weight of 1. */
const SECOND_DAY = 0.7;

/**
 * Fills up a short window with scenarios that each mix two of its days.
 * Every factor mixes the same days, which keeps the correlations.
 */
export function fillUp(windows: Float64Array[], allocate: Allocate): Float64Array[] {
  const days = windows[0].length;
  if (days >= MIN_SCENARIOS) return windows;
  const { integer } = createRandom();
  const partners = new Int32Array(MIN_SCENARIOS).map(() => integer(days));
  const length = Math.hypot(1, SECOND_DAY);
  return windows.map((window) => {
    const filled = allocate(MIN_SCENARIOS);
    filled.set(window);
    for (let s = days; s < MIN_SCENARIOS; s++)
      filled[s] = (window[s % days] + (s % 2 ? 1 : -1) * SECOND_DAY * window[partners[s]]) / length;
    return filled;
  });
}

/**
 * The share of the scenarios in each tail that is replaced by the law's quantiles. Quantiles outside the law's Pareto
 * tail are slow to find, so the share is larger only when there is a single factor.
 */
export const tailShareOf = (factors: number): number => (factors > 1 ? 0.09 : 0.3);

/** The scenarios in one tail, each with its rank from that end, and the shift that moves it to the law's quantile. */
function shiftTail(
  sample: Float64Array,
  ranks: Float64Array,
  residuals: Float64Array,
  { sign, size, tailShare }: { sign: number; size: number; tailShare: number },
): { s: number; rank: number; shift: number }[] {
  const count = sample.length;
  const members = [];
  const levels = [1 - 1 / count];
  for (let s = 0; s < count; s++) {
    const rank = sign < 0 ? ranks[s] : count + 1 - ranks[s];
    if (rank > tailShare * count) continue;
    members.push({ s, rank, shift: NaN });
    levels.push(1 - (rank - 0.5) / count);
  }
  const tail = POOLED_TAIL.measure({ residuals }, { levels, side: sign < 0 ? 'long' : 'short', tailSize: 0 });
  if (typeof tail === 'string') return [];
  const beyond = tail.risks[0].expectedShortfall;
  for (let i = 0; i < members.length; i++) {
    const loss = members[i].rank === 1 && Number.isFinite(beyond) ? beyond : tail.risks[i + 1].valueAtRisk;
    members[i].shift = sign * size * loss - sample[members[i].s];
  }
  return members;
}

/**
 * The shifts that move each value of `sample` to the quantile of the same rank in `auto`'s law. The
 * law is fitted to `residuals`, whose standard deviation is about `size`. The most extreme value on
 * each side stands for the whole tail beyond it, so it moves to that tail's mean. Between the tails
 * the shift is linear, and a day without a move is not shifted.
 */
export function shiftsToLaw(
  sample: Float64Array,
  residuals: Float64Array,
  size: number,
  tailShare: number,
  allocate: Allocate,
): Float64Array {
  const traded = withoutHalts(residuals, findHalts(residuals));
  const scaled = stretch(traded, 0, 1 / size, allocate(traded.length));
  const ranks = midRanks(sample);
  const tails = [-1, 1].map((sign) => shiftTail(sample, ranks, scaled, { sign, size, tailShare }));
  const [low, high] = tails.map((tail) => {
    if (tail.length === 0) return { value: 0, shift: 0 };
    const { s, shift } = tail.reduce((inner, each) => (each.rank > inner.rank ? each : inner));
    return { value: sample[s], shift };
  });
  const slope = high.value > low.value ? (high.shift - low.shift) / (high.value - low.value) : 0;
  const shifts = stretch(sample, low.shift - slope * low.value, slope, allocate(sample.length));
  for (let s = 0; s < sample.length; s++) if (sample[s] === 0) shifts[s] = 0;
  for (const tail of tails) for (const { s, shift } of tail) shifts[s] = shift;
  return shifts;
}
