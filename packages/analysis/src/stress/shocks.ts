import { RiskError } from '@tailrisk/core-stats';
import { bySetting, invalidArgument, isObject, quote, refusal } from '@tailrisk/core-stats/internal';
import { createFinder, describeNearest, type NamedSeries, namesOf } from '../book/match.js';
import type { Rates } from '../book/value.js';
import { type Exposure, type Factor, toFactor } from '../panel/factor.js';
import { addTo, inner, type Vector } from './dependence.js';
import { toScenario } from './scenario.js';
import type { Scenario } from './types.js';

/** A sum of factors' log changes that is fixed. */
export interface Shock {
  name: string;
  percent: number;
  target: Vector;
}

/** A holding's own price; a currency against the base; an exchange rate; or any other given series. */
export function resolveShocks(
  shocks: Readonly<Record<string, number>>,
  exposures: Exposure[],
  all: readonly NamedSeries[],
  assetOf: Map<NamedSeries, Factor>,
  rates: Rates | undefined,
): Shock[] {
  if (!isObject(shocks) || shocks instanceof Array)
    throw invalidArgument('shocks', 'an object of moves in percent, by name', shocks);
  const find = createFinder(all);
  const toVector = (...terms: [Factor | null | undefined, number][]): Vector =>
    new Map(terms.flatMap(([factor, sign]) => (factor ? [[factor, sign] as const] : [])));
  const targetOf = (name: string): Vector => {
    const held = exposures.find((each) => each.name === name);
    if (held) return toVector([held.asset ?? held.rate, 1]);
    const series = find(name);
    const pair = rates?.quotes.find(
      (each) => each.series === series && rates.has(each.of) && !assetOf.has(each.series),
    );
    if (pair) return toVector([rates?.of(pair.of, name), 1], [rates?.of(pair.in, name), -1]);
    if (series) return toVector([assetOf.get(series) ?? toFactor(series), 1]);
    if (rates?.has(name.toUpperCase())) return toVector([rates.of(name.toUpperCase(), name), 1]);
    const known = [...exposures.map((each) => each.name), ...all.flatMap(namesOf)];
    throw refusal(
      'INVALID_ARGUMENT',
      'shocks',
      `names ${quote(name)}, which is no holding, currency or series.${describeNearest(name, known)}`,
    );
  };
  return Object.entries(shocks).map(([name, percent]) => {
    if (!(Number.isFinite(percent) && percent >= -100))
      throw refusal(
        'INVALID_ARGUMENT',
        'shocks',
        `moves ${quote(name)} by ${quote(percent)}, which must be a percentage from -100 up.`,
      );
    const target = targetOf(name);
    if (target.size === 0)
      throw refusal(
        'INVALID_ARGUMENT',
        'shocks',
        `names ${quote(name)}, which is the base currency and cannot move.`,
      );
    return { name, percent, target };
  });
}

/** Σ·C'(C·Σ·C')⁻¹·s, by Gram-Schmidt over the shocks. With Σ = 1, that leaves the others still. */
function solve(shocks: Shock[], covariance: (vector: Vector) => Vector): Vector {
  const moves: Vector = new Map();
  const done: { target: Vector; response: Vector }[] = [];
  for (const { name, percent, target } of shocks) {
    const response = covariance(target);
    const alone = inner(target, response);
    for (const earlier of done)
      addTo(
        response,
        -inner(earlier.target, response) / inner(earlier.target, earlier.response),
        earlier.response,
      );
    const left = inner(target, response);
    if (!(left > 1e-9 * alone)) {
      throw new RiskError(
        'PERFECT_DEPENDENCE',
        alone > 0
          ? `The shock to ${quote(name)} is already settled by the other shocks.`
          : `${quote(name)} has never moved, so nothing can be expected from its shock.`,
        {
          remedy:
            alone > 0
              ? { advice: 'Leave it out.' }
              : bySetting('Leave the others still with', 'others', 'still'),
        },
      );
    }
    addTo(
      moves,
      (Math.log(Math.max(1 + percent / 100, Number.EPSILON)) - inner(target, moves)) / left,
      response,
    );
    done.push({ target, response });
  }
  return moves;
}

export function applyShocks(
  shocks: Shock[],
  exposures: Exposure[],
  covariance: ((vector: Vector) => Vector) | undefined,
): Scenario {
  const ruined = shocks.find(({ percent }) => percent === -100);
  if (ruined && covariance) {
    throw refusal(
      'INVALID_ARGUMENT',
      'shocks',
      `takes ${quote(ruined.name)} to 0, and no dependence says what the others do then.`,
      bySetting('Leave them still with', 'others', 'still'),
    );
  }
  const moves = solve(shocks, covariance ?? ((vector) => new Map(vector)));
  const stated = shocks.map(({ name, percent }) => `${name} ${percent > 0 ? '+' : ''}${percent}%`).join(', ');
  return toScenario(
    { name: stated + (covariance ? '' : ', others still'), kind: 'shock' },
    exposures,
    (factor) => moves.get(factor) ?? 0,
  );
}
