// Reverse stress test: finds the likeliest moves r that lose a given amount.
// They minimise r'Σ⁻¹r at that loss, and so are proportional to Σ times the gradient of the loss.
import { checkAbove, refusal } from '@tailrisk/core-stats/checks';
import { findRoot } from '@tailrisk/core-stats/internal';
import { least, minIndex, sum } from 'd3-array';
import { historyOf } from '../book/from-returns.js';
import type { Pricer } from '../pricer.js';
import { type Covariance, inner, plus, type Vector } from './dependence.js';
import { asBlock, toScenario } from './scenario.js';
import type { Scenario } from './types.js';

const MAX_STEPS = 200;
/** The largest log move of a price or an exchange rate, up or down. */
const MAX_LOG_MOVE = 12;
/** The largest move by kind of factor: a difference for a yield or a spread, and a log move for the others. */
const MAX_CHANGE = { yield: 0.1, spread: 0.2, volatility: 3, price: MAX_LOG_MOVE, currency: MAX_LOG_MOVE };
/** The step of the central differences that give the gradient. */
const NUDGE = 1e-4;
const SHORTENING = 0.7;
const LARGE_MOVE = 1;

const along = (direction: Vector, length: number): Vector => direction.map((value) => length * value);

/**
 * The gradient of the loss. Scenarios 2f and 2f + 1 nudge factor f down and up. A factor that was added only for a
 * shock has a gradient of 0.
 */
function gradientAt(pricer: Pricer, moves: Vector): Vector {
  const { factors } = pricer.book.market;
  const nudged = factors.map((_, f) => new Float64Array(2 * factors.length).fill(moves[f]));
  nudged.forEach((own, f) => ([own[2 * f], own[2 * f + 1]] = [moves[f] - NUDGE, moves[f] + NUDGE]));
  const gains = pricer.total({ moves: nudged });
  return moves.map((_, f) => (f < factors.length ? (gains[2 * f] - gains[2 * f + 1]) / (2 * NUDGE) : 0));
}

/**
 * The distance along `direction` at which `loss` is first reached. If it never is, the distance of the greatest loss.
 */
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
    // Once a linear book's loss stops growing, give up. Options can lose again further out.
    else if (pricer.isLinear) break;
  }
  return worst.length;
}

interface Found {
  moves: Vector;
  length: number;
}

/**
 * Starts from the moves `start`, and turns step by step towards the direction in which the loss is reached soonest.
 * Returns the likeliest moves found that lose that amount, or [] if there are none.
 */
function search(pricer: Pricer, loss: number, covariance: Covariance, start: Vector): Found | [] {
  let weights: Vector = start.map(() => 0);
  let [moves, stride] = [start, 1];
  let best: Found | undefined;
  for (let step = 0; step < MAX_STEPS; step++) {
    const gradient = gradientAt(pricer, moves);
    // Turn only part of the way towards the gradient, because a full turn overshoots when the moves are large.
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
    // Shorten the step. A bought straddle loses only along a narrow ridge, which long steps jump across.
    else if (!pricer.isLinear) stride *= SHORTENING;
    // Options get a looser tolerance, because their payoffs have kinks at which the last digits never settle.
    if (cosine > 1 - (pricer.isLinear ? 1e-14 : 1e-8)) break;
  }
  return best ?? [];
}

/**
 * The starting points of the search. Options can lose in opposite directions, so the book's worst
 * day and its opposite are tried. Options far from their strikes have no gradient, so the worst
 * large move of one price is tried too.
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

/** The likeliest scenario that loses `loss`. `count` is the number of factors in `covariance`. */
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
