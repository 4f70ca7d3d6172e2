import { sum } from 'd3-array';
import type { Exposure, Factor } from '../panel/factor.js';
import type { Scenario } from './types.js';

/** A factor's change as a logarithm. */
export type Moves = (factor: Factor) => number;

export const changeOf = ({ asset, rate }: Exposure, moves: Moves): number =>
  Math.expm1((asset ? moves(asset) : 0) + (rate ? moves(rate) : 0));

export const lossOf = (exposures: Exposure[], moves: Moves): number =>
  0 - sum(exposures, (exposure) => exposure.value * changeOf(exposure, moves));

export function toScenario(
  about: Pick<Scenario, 'name' | 'kind'> & Partial<Pick<Scenario, 'from' | 'to'>>,
  exposures: Exposure[],
  moves: Moves,
  isEstimated: (factor: Factor) => boolean = () => false,
): Scenario {
  const byName = (figure: (exposure: Exposure) => number): Record<string, number> =>
    Object.fromEntries(exposures.map((exposure) => [exposure.name, figure(exposure)]));
  return {
    name: about.name,
    kind: about.kind,
    from: about.from ?? null,
    to: about.to ?? null,
    loss: lossOf(exposures, moves),
    contributions: byName((exposure) => 0 - exposure.value * changeOf(exposure, moves)),
    moves: byName((exposure) => 100 * changeOf(exposure, moves)),
    estimated: exposures
      .filter(({ asset, rate }) => [asset, rate].some((each) => each && isEstimated(each)))
      .map(({ name }) => name),
  };
}

/** The same moves on positions so many times as large. */
export function scaleScenario(scenario: Scenario, factor: number): Scenario {
  const contributions = Object.entries(scenario.contributions).map(
    ([name, loss]) => [name, factor * loss] as const,
  );
  return { ...scenario, loss: factor * scenario.loss, contributions: Object.fromEntries(contributions) };
}
