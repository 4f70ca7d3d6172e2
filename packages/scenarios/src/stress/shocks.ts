import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote, refusal } from '@tailrisk/core-stats/checks';
import type { MarketFactor } from '@tailrisk/market';
import type { Pricer } from '../pricer.js';
import { type Covariance, inner, plus, type Vector } from './dependence.js';
import { BASIS_POINT, toScenario } from './scenario.js';
import type { Shock, Term } from './targets.js';
import type { Scenario } from './types.js';

/**
 * When the other factors' response is worked out, a shock in points cuts a volatility to no less
 * than this share of its level.
 */
const LEAST_VOLATILITY = 0.1;

function moveOf({ size, unit, terms }: Shock, factors: MarketFactor[]): number {
  if (unit === 'bp') return size * BASIS_POINT;
  if (unit === 'pt') return Math.log(Math.max(1 + size / factors[terms[0][0]].level, LEAST_VOLATILITY));
  return Math.log(Math.max(1 + size / 100, Number.EPSILON));
}

/**
 * The expected moves of all factors given the shocks: Σ·C'(C·Σ·C')⁻¹·s, by Gram-Schmidt over the shocks. C holds the
 * shocks' terms and s their sizes. Without a covariance, only the shocked factors move.
 */
function solve(shocks: Shock[], factors: MarketFactor[], covariance: Covariance | undefined): Vector {
  const toVector = (terms: Term[]): Vector =>
    factors.map((_, f) => terms.find(([factor]) => factor === f)?.[1] ?? 0);
  let moves = toVector([]);
  const done: { target: Vector; response: Vector }[] = [];
  for (const shock of shocks) {
    const { name, terms, isEcho } = shock;
    const target = toVector(terms);
    let response = covariance?.(target) ?? toVector(terms.slice(0, 1));
    const alone = inner(target, response);
    for (const earlier of done)
      response = plus(
        response,
        -inner(earlier.target, response) / inner(earlier.target, earlier.response),
        earlier.response,
      );
    const left = inner(target, response);
    if (!(Math.abs(left) > 1e-9 * alone)) {
      if (isEcho) continue;
      throw new RiskError(
        'PERFECT_DEPENDENCE',
        alone > 0
          ? `The shock to ${quote(name)} is already determined by the other shocks.`
          : `${quote(name)} has never moved, so the other factors' response to its shock cannot be estimated.`,
        {
          remedy:
            alone > 0
              ? { advice: 'Leave it out.' }
              : bySetting('Leave the others still with', 'others', 'still'),
        },
      );
    }
    moves = plus(moves, (moveOf(shock, factors) - inner(target, moves)) / left, response);
    done.push({ target, response });
  }
  return moves;
}

/** The scenario of some shocks. `factors` lists the market's factors, and then those that only the shocks name. */
export function applyShocks(
  shocks: Shock[],
  pricer: Pricer,
  factors: MarketFactor[],
  covariance: Covariance | undefined,
): Scenario {
  const ruined = shocks.find(({ size, unit }) => unit === '%' && size === -100);
  if (ruined && covariance) {
    throw refusal(
      'INVALID_ARGUMENT',
      'shocks',
      `takes ${quote(ruined.name)} to 0, so the others' moves cannot be estimated.`,
      bySetting('Leave them still with', 'others', 'still'),
    );
  }
  // The other factors respond to a curve's mean move.
  // A tenor that is shocked along with its curve moves by both shocks.
  const inPoints = shocks.filter(({ unit }) => unit === 'bp');
  const isWithin = (shock: Shock): boolean =>
    inPoints.some(
      ({ terms }) => terms.length > shock.terms.length && terms.some(([f]) => f === shock.terms[0][0]),
    );
  const moves = solve(
    shocks.filter((shock) => !isWithin(shock)),
    factors,
    covariance,
  );
  for (const [f] of inPoints.flatMap(({ terms }) => terms)) moves[f] = 0;
  for (const shock of inPoints) for (const [f] of shock.terms) moves[f] += moveOf(shock, factors);
  // Every option's own volatility moves by the stated points, and not by its share of the index's move.
  const points: Record<string, number> = {};
  for (const { size, terms } of shocks.filter(({ unit }) => unit === 'pt'))
    for (const [f] of terms) [points[factors[f].id.slice('vol:'.length)], moves[f]] = [size / 100, 0];
  const stated = shocks
    .filter(({ isEcho }) => !isEcho)
    .map(({ name, size, unit }) => `${name} ${size > 0 ? '+' : ''}${size}${unit}`)
    .join(', ');
  return toScenario({ name: stated + (covariance ? '' : ', others still'), kind: 'shock' }, pricer, moves, {
    points,
  });
}
