// The likeliest moves that lose a given amount: the least r'Σ⁻¹r with that loss, which is Σ times the loss's gradient.
import { checkAbove, refusal } from '@tailrisk/core-stats/checks';
import { findRoot } from '@tailrisk/core-stats/internal';
import { sum } from 'd3-array';
import type { Pricer } from '../pricer.js';
import { type Covariance, inner, plus, type Vector } from './dependence.js';
import { asBlock, toScenario } from './scenario.js';
import type { Scenario } from './types.js';

const MAX_STEPS = 200;
/** No price is taken up or down by more than e to this power. */
const MAX_LOG_MOVE = 12;
/** For the gradient, by central differences. */
const NUDGE = 1e-4;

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
  const farthest = MAX_LOG_MOVE / Math.max(...direction.map(Math.abs));
  let [before, length] = [0, 0.25];
  for (; length < farthest && excess(length) > excess(before); [before, length] = [length, 1.25 * length])
    if (excess(length) >= 0) return findRoot(excess, before, length);
  return before;
}

/** `count` is the number of factors that `covariance` is of. */
export function reverseTest(pricer: Pricer, loss: number, covariance: Covariance, count: number): Scenario {
  checkAbove(loss, 'reverse');
  const values = pricer.exposures;
  const most = values.some((value) => value < 0) ? Infinity : sum(values);
  if (loss >= most * (1 - 1e-12))
    throw refusal(
      'INFEASIBLE',
      'reverse',
      `is ${loss}, and these positions cannot lose more than ${most.toFixed(2)}.`,
    );

  let weights: Vector = new Array<number>(count).fill(0);
  let [direction, length] = [weights, 0];
  for (let step = 0; step < MAX_STEPS; step++) {
    const gradient = gradientAt(pricer, along(direction, length));
    // Half steps, because a whole one overshoots when the moves are large.
    const mixed = plus(weights, 1 / Math.sqrt(inner(gradient, covariance(gradient))), gradient);
    const response = covariance(mixed);
    const size = Math.sqrt(inner(mixed, response));
    if (!(size > 0)) break;
    const cosine = inner(weights, response) / size;
    [weights, direction] = [along(mixed, 1 / size), along(response, 1 / size)];
    length = findLength(pricer, direction, loss);
    if (cosine > 1 - 1e-14) break;
  }
  const scenario = toScenario(
    { name: 'The likeliest such loss', kind: 'reverse' },
    pricer,
    along(direction, length),
  );
  if (Math.abs(scenario.loss - loss) <= 1e-6 * loss) return { ...scenario, deviations: length };
  throw refusal('INFEASIBLE', 'reverse', `is ${loss}, and no moves like the past ones lose that much.`);
}
