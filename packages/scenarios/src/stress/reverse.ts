// The likeliest moves that lose a given amount: the least r'Σ⁻¹r with that loss, which is Σ times the loss's gradient.
import { checkAbove, refusal } from '@tailrisk/core-stats/checks';
import { findRoot } from '@tailrisk/core-stats/internal';
import { least, minIndex, sum } from 'd3-array';
import { historyOf } from '../book/from-returns.js';
import type { Pricer } from '../pricer.js';
import { type Covariance, inner, plus, type Vector } from './dependence.js';
import { asBlock, toScenario } from './scenario.js';
import type { Scenario } from './types.js';

const MAX_STEPS = 200;
/** No price is taken up or down by more than e to this power. */
const MAX_LOG_MOVE = 12;
/** Nor is a yield or a spread moved by more than this, or a volatility by more than e to this power. */
const MAX_CHANGE = { yield: 0.1, spread: 0.2, volatility: 3, price: MAX_LOG_MOVE, currency: MAX_LOG_MOVE };
/** For the gradient, by central differences. */
const NUDGE = 1e-4;
const SHORTENING = 0.7;
const LARGE_MOVE = 1;

const along = (direction: Vector, length: number): Vector => direction.map((value) => length * value);

/** Scenarios 2f and 2f + 1 nudge factor f down and up. A factor that is only shocked has no gradient. */
function gradientAt(pricer: Pricer, moves: Vector): Vector {
  const { factors } = pricer.book.market;
  const nudged = factors.map((_, f) => new Float64Array(2 * factors.length).fill(moves[f]));
  nudged.forEach((own, f) => ([own[2 * f], own[2 * f + 1]] = [moves[f] - NUDGE, moves[f] + NUDGE]));
  const gains = pricer.total({ moves: nudged });
  return moves.map((_, f) => (f < factors.length ? (gains[2 * f] - gains[2 * f + 1]) / (2 * NUDGE) : 0));
}

/** How far along a direction the loss is first reached, or else where it is greatest. */
function findLength(pricer: Pricer, direction: Vector, loss: number): number {
  const excess = (length: number): number =>
    -pricer.total(asBlock(pricer, along(direction, length)))[0] - loss;
  const farthest = Math.min(
    ...pricer.book.market.factors.map(({ kind }, f) => MAX_CHANGE[kind] / Math.abs(direction[f])),
  );
  let [before, length] = [0, 0.25];
  let worst = { length: 0, excess: excess(0) };
  for (; length < farthest; [before, length] = [length, 1.25 * length]) {
    const here = excess(length);
    if (here >= 0) return findRoot(excess, before, length);
    if (here > worst.excess) worst = { length, excess: here };
    // Beyond a gain, options can lose again.
    else if (pricer.isLinear) break;
  }
  return worst.length;
}

interface Found {
  moves: Vector;
  length: number;
}

/** From the moves `start`, turns towards the direction in which the loss is nearest. Gives the nearest moves on the way that lose it. */
function search(pricer: Pricer, loss: number, covariance: Covariance, start: Vector): Found | [] {
  let weights: Vector = start.map(() => 0);
  let [moves, stride] = [start, 1];
  let best: Found | undefined;
  for (let step = 0; step < MAX_STEPS; step++) {
    const gradient = gradientAt(pricer, moves);
    // Half steps, because a whole one overshoots when the moves are large.
    const mixed = plus(weights, stride / Math.sqrt(inner(gradient, covariance(gradient))), gradient);
    const response = covariance(mixed);
    const size = Math.sqrt(inner(mixed, response));
    if (!(size > 0)) break;
    const cosine = inner(weights, response) / size;
    weights = along(mixed, 1 / size);
    const length = findLength(pricer, along(response, 1 / size), loss);
    moves = along(response, length / size);
    const isReached = length > 0 && Math.abs(pricer.total(asBlock(pricer, moves))[0] + loss) <= 1e-6 * loss;
    if (isReached && (pricer.isLinear || !best || length <= best.length)) best = { moves, length };
    // A bought straddle loses only along a narrow ridge, which long steps cross.
    else if (!pricer.isLinear) stride *= SHORTENING;
    // Options have kinks, at which the last digits never settle.
    if (cosine > 1 - (pricer.isLinear ? 1e-14 : 1e-8)) break;
  }
  return best ?? [];
}

/**
 * Options can lose in opposite directions, so the search also starts from the book's worst day, and from its opposite.
 * Far from their strikes they have no gradient, so it starts from large moves of each price as well.
 */
function startsFor(pricer: Pricer, count: number): Vector[] {
  const still = new Array<number>(count).fill(0);
  if (pricer.isLinear) return [still];
  const { moves } = historyOf(pricer.book.market);
  const day = minIndex(pricer.total({ moves }));
  const large = pricer.book.market.factors.flatMap(({ kind }, f) =>
    kind === 'price' || kind === 'currency'
      ? [LARGE_MOVE, -LARGE_MOVE].map((move) => still.with(f, move))
      : [],
  );
  const worst = least(large, (start) => pricer.total(asBlock(pricer, start))[0]) ?? still;
  return [still, worst, ...[1, -1].map((sign) => still.map((_, f) => sign * (moves.at(f)?.[day] ?? 0)))];
}

/** `count` is the number of factors that `covariance` is of. */
export function reverseTest(pricer: Pricer, loss: number, covariance: Covariance, count: number): Scenario {
  checkAbove(loss, 'reverse');
  const values = pricer.exposures;
  const most = !pricer.isLinear || values.some((value) => value < 0) ? Infinity : sum(values);
  if (loss >= most * (1 - 1e-12))
    throw refusal(
      'INFEASIBLE',
      'reverse',
      `is ${loss}, and these positions cannot lose more than ${most.toFixed(2)}.`,
    );
  const found = startsFor(pricer, count).flatMap((start) => search(pricer, loss, covariance, start));
  const nearest = least(found, ({ length }) => length);
  if (!nearest)
    throw refusal('INFEASIBLE', 'reverse', `is ${loss}, and no moves like the past ones lose that much.`);
  return {
    ...toScenario({ name: 'The likeliest such loss', kind: 'reverse' }, pricer, nearest.moves),
    deviations: nearest.length,
  };
}
