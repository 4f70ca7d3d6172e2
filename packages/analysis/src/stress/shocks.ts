import { RiskError } from '@tailrisk/core-stats';
import { bySetting, invalidArgument, isObject, quote, refusal } from '@tailrisk/core-stats/checks';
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
  /** For a rate that is also held: its price as an asset, which the shock before may settle already. */
  isEcho: boolean;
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
  const targetsOf = (name: string): Vector[] => {
    const held = exposures.find((each) => each.name === name);
    const series =
      held && !held.asset
        ? undefined
        : held
          ? [...assetOf].find(([, asset]) => asset === held.asset)?.[0]
          : find(name);
    const asset = series && assetOf.get(series);
    const pair = rates?.quotes.find((each) => each.series === series && rates.has(each.of));
    if (pair && (!asset || rates?.used.has(pair.series))) {
      const legs: [Factor | null | undefined, number][] = [
        [rates?.of(pair.of, name), 1],
        [rates?.of(pair.in, name), -1],
      ];
      // The first leg is the one that moves if the others stay still, and that is not the dollar.
      return [
        toVector(...(pair.of === 'USD' ? legs.toReversed() : legs)),
        ...(asset ? [toVector([asset, 1])] : []),
      ];
    }
    if (held) return [toVector([held.asset ?? held.rate, 1])];
    if (series) return [toVector([asset ?? toFactor(series), 1])];
    if (rates?.has(name.toUpperCase())) return [toVector([rates.of(name.toUpperCase(), name), 1])];
    const known = [...exposures.map((each) => each.name), ...all.flatMap(namesOf)];
    throw refusal(
      'INVALID_ARGUMENT',
      'shocks',
      `names ${quote(name)}, which is no holding, currency or series.${describeNearest(name, known)}`,
    );
  };
  return Object.entries(shocks).flatMap(([name, percent]) => {
    if (!(Number.isFinite(percent) && percent >= -100))
      throw refusal(
        'INVALID_ARGUMENT',
        'shocks',
        `moves ${quote(name)} by ${quote(percent)}, which must be a percentage from -100 up.`,
      );
    const targets = targetsOf(name);
    if (targets[0].size === 0)
      throw refusal(
        'INVALID_ARGUMENT',
        'shocks',
        `names ${quote(name)}, which is the base currency and cannot move.`,
      );
    return targets.map((target, i) => ({ name, percent, target, isEcho: i > 0 }));
  });
}

/** Σ·C'(C·Σ·C')⁻¹·s, by Gram-Schmidt over the shocks. Another `covariance` chooses what else may move. */
function solve(shocks: Shock[], covariance: (vector: Vector) => Vector): Vector {
  const moves: Vector = new Map();
  const done: { target: Vector; response: Vector }[] = [];
  for (const { name, percent, target, isEcho } of shocks) {
    const response = covariance(target);
    const alone = inner(target, response);
    for (const earlier of done)
      addTo(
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
  const moves = solve(shocks, covariance ?? ((vector) => new Map([...vector].slice(0, 1))));
  const stated = shocks
    .filter(({ isEcho }) => !isEcho)
    .map(({ name, percent }) => `${name} ${percent > 0 ? '+' : ''}${percent}%`)
    .join(', ');
  return toScenario(
    { name: stated + (covariance ? '' : ', others still'), kind: 'shock' },
    exposures,
    (factor) => moves.get(factor) ?? 0,
  );
}
