import { RiskError } from '@tailrisk/core-stats';
import { bySetting, invalidArgument, isObject, quote, refusal } from '@tailrisk/core-stats/checks';
import { factorsOf } from '@tailrisk/instruments';
import { type Factor, findExchangeRates, type NamedSeries, toFactor } from '@tailrisk/market';
import { createFinder, describeNearest, namesOf } from '@tailrisk/market/internal';
import type { PricedBook } from '../book/types.js';
import type { Pricer } from '../pricer.js';
import { type Covariance, inner, plus, type Vector } from './dependence.js';
import { toScenario } from './scenario.js';
import type { Scenario } from './types.js';

/** A factor, by its place among the market's and then the guests, with its sign. */
type Term = [factor: number, sign: number];

/** A sum of factors' moves that is fixed. */
export interface Shock {
  name: string;
  percent: number;
  /** If the others stay still, the first alone moves. */
  terms: Term[];
  /** For a rate that is also held: its price as an asset, which the shock before may settle already. */
  isEcho: boolean;
}

/** A holding's own price; a currency against the base; an exchange rate; or any other given series. `guests` are the factors that the book lacks. */
export function resolveShocks(
  shocks: Readonly<Record<string, number>>,
  { market, positions, valuation, sources }: PricedBook,
  all: readonly NamedSeries[],
): { stated: Shock[]; guests: Factor[] } {
  if (!isObject(shocks) || shocks instanceof Array)
    throw invalidArgument('shocks', 'an object of moves in percent, by name', shocks);
  const find = createFinder(all);
  const ids = market.factors.map(({ id }) => id);
  const guests: Factor[] = [];
  const placeOf = (id: string, make: () => Factor): number => {
    if (!ids.includes(id)) guests[ids.push(id) - 1 - market.factors.length] = make();
    return ids.indexOf(id);
  };
  const seriesOf = (kind: Factor['kind']): NamedSeries[][] =>
    market.factors.map((factor) => (factor.kind === kind ? sources[factor.id].map((i) => all[i]) : []));
  const [ofAssets, ofRates] = [seriesOf('price'), seriesOf('currency').flat()];
  const currencies = positions.flatMap(({ instrument }) => instrument.currency ?? []);
  const rates =
    valuation && findExchangeRates(all, valuation.base ?? '', { currencies, held: ofAssets.flat() });
  const rateOf = (code: string, sign: number): Term[] =>
    rates && code !== valuation.base ? [[placeOf(`fx:${code}`, () => rates.factorFor(code)), sign]] : [];

  const termsOf = (name: string): Term[][] => {
    const held = positions.find((each) => each.name === name);
    const own =
      held &&
      factorsOf(held.instrument)
        .slice(0, 1)
        .map((id): Term => [ids.indexOf(id), 1]);
    const series = own ? own.flatMap(([f]) => ofAssets[f]).at(0) : find(name);
    const asset = ofAssets.findIndex(([each]) => series && each === series);
    const pair = rates?.quotes.find((each) => each.series === series && rates.has(each.of));
    if (pair && (asset < 0 || ofRates.includes(pair.series))) {
      const legs = [...rateOf(pair.of, 1), ...rateOf(pair.in, -1)];
      // The first leg is the one that moves if the others stay still, and that is not the dollar.
      return [pair.of === 'USD' ? legs.toReversed() : legs, ...(asset < 0 ? [] : [[[asset, 1] as Term]])];
    }
    if (own) return [own];
    if (series)
      return [[[asset < 0 ? placeOf(`series:${all.indexOf(series)}`, () => toFactor(series)) : asset, 1]]];
    if (rates?.has(name.toUpperCase())) return [rateOf(name.toUpperCase(), 1)];
    const known = [...positions.map((each) => each.name), ...all.flatMap(namesOf)];
    throw refusal(
      'INVALID_ARGUMENT',
      'shocks',
      `names ${quote(name)}, which is no holding, currency or series.${describeNearest(name, known)}`,
    );
  };
  const stated = Object.entries(shocks).flatMap(([name, percent]) => {
    if (!(Number.isFinite(percent) && percent >= -100))
      throw refusal(
        'INVALID_ARGUMENT',
        'shocks',
        `moves ${quote(name)} by ${quote(percent)}, which must be a percentage from -100 up.`,
      );
    const targets = termsOf(name);
    if (targets[0].length === 0)
      throw refusal(
        'INVALID_ARGUMENT',
        'shocks',
        `names ${quote(name)}, which is the base currency and cannot move.`,
      );
    return targets.map((terms, i) => ({ name, percent, terms, isEcho: i > 0 }));
  });
  return { stated, guests };
}

/** Σ·C'(C·Σ·C')⁻¹·s for `count` factors, by Gram-Schmidt over the shocks. Without a covariance, nothing else moves. */
function solve(shocks: Shock[], count: number, covariance: Covariance | undefined): Vector {
  const toVector = (terms: Term[]): Vector =>
    Array.from({ length: count }, (_, f) => terms.find(([factor]) => factor === f)?.[1] ?? 0);
  let moves = toVector([]);
  const done: { target: Vector; response: Vector }[] = [];
  for (const { name, percent, terms, isEcho } of shocks) {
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
    const move = Math.log(Math.max(1 + percent / 100, Number.EPSILON));
    moves = plus(moves, (move - inner(target, moves)) / left, response);
    done.push({ target, response });
  }
  return moves;
}

export function applyShocks(
  shocks: Shock[],
  pricer: Pricer,
  count: number,
  covariance: Covariance | undefined,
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
  const stated = shocks
    .filter(({ isEcho }) => !isEcho)
    .map(({ name, percent }) => `${name} ${percent > 0 ? '+' : ''}${percent}%`)
    .join(', ');
  return toScenario(
    { name: stated + (covariance ? '' : ', others still'), kind: 'shock' },
    pricer,
    solve(shocks, count, covariance),
  );
}
