// The likeliest moves that lose a given amount: the least r'Σ⁻¹r with that loss, which is Σ times the loss's gradient.
import { checkAbove, refusal } from '@tailrisk/core-stats/checks';
import { findRoot } from '@tailrisk/core-stats/internal';
import { sum } from 'd3-array';
import type { Exposure } from '../panel/factor.js';
import { addTo, inner, type Vector } from './dependence.js';
import { changeOf, lossOf, type Moves, toScenario } from './scenario.js';
import type { Scenario } from './types.js';

const MAX_STEPS = 200;
/** No price is taken up or down by more than e to this power. */
const MAX_LOG_MOVE = 12;

const along =
  (direction: Vector, length: number): Moves =>
  (factor) =>
    length * (direction.get(factor) ?? 0);

function gradientAt(exposures: Exposure[], moves: Moves): Vector {
  const gradient: Vector = new Map();
  for (const exposure of exposures) {
    const worth = exposure.value * (1 + changeOf(exposure, moves));
    for (const factor of [exposure.asset, exposure.rate])
      if (factor) addTo(gradient, -worth, new Map([[factor, 1]]));
  }
  return gradient;
}

/** How far along a direction the loss is first reached, or else where it is greatest. */
function findLength(exposures: Exposure[], direction: Vector, loss: number): number {
  const excess = (length: number): number => lossOf(exposures, along(direction, length)) - loss;
  const farthest = MAX_LOG_MOVE / Math.max(...[...direction.values()].map(Math.abs));
  let [before, length] = [0, 0.25];
  for (; length < farthest && excess(length) > excess(before); [before, length] = [length, 1.25 * length])
    if (excess(length) >= 0) return findRoot(excess, before, length);
  return before;
}

export function reverseTest(
  exposures: Exposure[],
  loss: number,
  covariance: (vector: Vector) => Vector,
): Scenario {
  checkAbove(loss, 'reverse');
  const moving = exposures.filter(({ asset, rate }) => asset ?? rate);
  const most = moving.some(({ value }) => value < 0) ? Infinity : sum(moving, ({ value }) => value);
  if (loss >= most)
    throw refusal(
      'INFEASIBLE',
      'reverse',
      `is ${loss}, and these positions cannot lose more than ${most.toFixed(2)}.`,
    );

  let weights: Vector = new Map();
  let [direction, length] = [weights, 0];
  for (let step = 0; step < MAX_STEPS; step++) {
    const gradient = gradientAt(exposures, along(direction, length));
    // Half steps, because a whole one overshoots when the moves are large.
    const mixed = addTo(new Map(weights), 1 / Math.sqrt(inner(gradient, covariance(gradient))), gradient);
    const response = covariance(mixed);
    const size = Math.sqrt(inner(mixed, response));
    if (!(size > 0)) break;
    const cosine = inner(weights, response) / size;
    [weights, direction] = [mixed, response].map((each) => addTo(new Map(), 1 / size, each));
    length = findLength(exposures, direction, loss);
    if (cosine > 1 - 1e-14) break;
  }
  const scenario = toScenario(
    { name: 'The likeliest such loss', kind: 'reverse' },
    exposures,
    along(direction, length),
  );
  if (Math.abs(scenario.loss - loss) <= 1e-6 * loss) return { ...scenario, deviations: length };
  throw refusal('INFEASIBLE', 'reverse', `is ${loss}, and no moves like the past ones lose that much.`);
}
