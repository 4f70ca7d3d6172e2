import { factorsOf } from '@tailrisk/instruments';
import type { Pricer } from '../pricer.js';
import type { Block, Scenarios } from '../states.js';
import { shockNameOf } from './targets.js';
import type { Scenario } from './types.js';

export const BASIS_POINT = 1e-4;

/** One move per factor, as a block of one scenario. Extra moves, of factors added only for a shock, are dropped. */
export const asBlock = ({ book }: Pricer, moves: readonly number[]): Scenarios => ({
  moves: book.market.factors.map((_, f) => Float64Array.of(moves[f])),
});

/** Each factor's move, under the name and in the units that a shock to that factor would use. */
function describeMoves(
  { book }: Pricer,
  moves: readonly number[],
  points: Block['points'],
): Record<string, number> {
  return Object.fromEntries(
    book.market.factors.map((factor, f) => {
      const { id, kind, movesBy, level } = factor;
      const added = 100 * (points?.[id.slice('vol:'.length)] ?? 0);
      const size =
        movesBy === 'difference'
          ? moves[f] / BASIS_POINT
          : kind === 'volatility'
            ? level * Math.expm1(moves[f]) + added
            : 100 * Math.expm1(moves[f]);
      return [shockNameOf(factor), size];
    }),
  );
}

/** `estimated` holds the ids of the factors whose moves rest on an estimate. */
export function toScenario(
  about: Pick<Scenario, 'name' | 'kind'> & Partial<Pick<Scenario, 'from' | 'to'>>,
  pricer: Pricer,
  moves: readonly number[],
  { estimated = [], points }: { estimated?: string[]; points?: Block['points'] } = {},
): Scenario {
  const { positions } = pricer.book;
  const block = { ...asBlock(pricer, moves), points };
  const gains = pricer.table(block).map(([gain]) => gain);
  const byName = (figure: (j: number) => number): Record<string, number> =>
    Object.fromEntries(positions.map(({ name }, j) => [name, figure(j)]));
  return {
    name: about.name,
    kind: about.kind,
    from: about.from ?? null,
    to: about.to ?? null,
    loss: 0 - pricer.total(block)[0],
    contributions: byName((j) => 0 - positions[j].quantity * gains[j]),
    moves: byName((j) => (100 * gains[j]) / pricer.unitSizes[j]),
    estimated: positions
      .filter(
        ({ instrument }) =>
          estimated.length > 0 && factorsOf(instrument).some((id) => estimated.includes(id)),
      )
      .map(({ name }) => name),
    ...(!pricer.isLinear && { factors: describeMoves(pricer, moves, points) }),
  };
}

/** The same scenario for positions that are `factor` times as large. */
export function scaleScenario(scenario: Scenario, factor: number): Scenario {
  const contributions = Object.entries(scenario.contributions).map(
    ([name, loss]) => [name, factor * loss] as const,
  );
  return { ...scenario, loss: factor * scenario.loss, contributions: Object.fromEntries(contributions) };
}
