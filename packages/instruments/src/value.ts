import {
  checkInteger,
  checkOptions,
  checkWithin,
  invalidArgument,
  isObject,
  quote,
  refusal,
  toSample,
} from '@tailrisk/core-stats/checks';
import { evaluate } from './engine/evaluate.js';
import { factorsOf, type Instrument, legsOf } from './kinds/index.js';

/** A block of states that the market may be in. */
export interface MarketStates {
  count: number;
  /**
   * Each factor's level in each state, or one level for all states. `price:NAME` is a series'
   * price, and `fx:CODE` is a currency's price in the base currency. Yields and spreads are
   * fractions. `vol:NAME` defaults to 1, and `points:NAME` to 0.
   */
  levels: Readonly<Partial<Record<string, number | ArrayLike<number>>>>;
  /** Today's ISO date. Needed for an instrument with an expiry or a maturity. */
  date?: string;
  /** The days that have passed since `date`, in every state. Anything paid in that time counts as cash. Default 0. */
  days?: number;
}

const MAX_YIELD = 1.5;
const STILL: Partial<Record<string, number>> = { vol: 1, points: 0 };

/**
 * What one unit is worth in the base currency, in each state.
 * @example valueInstrument({ kind: 'future', underlying: 'DAX', settledAt: 15900 }, { count: 1, levels: { 'price:DAX': 15000 } });
 */
export function valueInstrument(instrument: Instrument, states: MarketStates): Float64Array {
  const factors = factorsOf(instrument);
  if (!isObject(states) || !isObject(states.levels))
    throw invalidArgument('states', 'an object with a count and levels', states);
  checkOptions(states, ['count', 'levels', 'date', 'days']);
  const count = checkInteger(states.count, 'states.count', 1);
  const levelsOf = (factor: string): number | Float64Array => {
    const [kind] = factor.split(':');
    const levels = states.levels[factor] ?? STILL[kind];
    if (typeof levels !== 'number' && levels?.length !== count)
      throw refusal('LENGTH_MISMATCH', 'states.levels', `must have ${count} levels of ${quote(factor)}.`);
    const name = `The level of ${quote(factor)}`;
    const all = toSample(typeof levels === 'number' ? [levels] : levels, name);
    const isLogged = kind === 'fx' || kind === 'vol' || (kind === 'price' && instrument.kind === 'option');
    if (isLogged && all.some((level) => level <= 0)) throw refusal('INVALID_PRICE', name, 'must be above 0.');
    if (kind === 'yield' && all.some((level) => level > MAX_YIELD))
      throw refusal('INVALID_ARGUMENT', name, 'must be a fraction.', 'Write 0.04 for 4%.');
    return typeof levels === 'number' ? levels : all;
  };
  const legs = legsOf(instrument, states.date, checkWithin(states.days ?? 0, 'states.days', 0));
  const known = new Map<string, number | Float64Array>();
  const [values] = evaluate([legs], {
    count,
    isQuick: false,
    levelsOf: (factor) => known.get(factor) ?? known.set(factor, levelsOf(factor)).get(factor) ?? NaN,
  });
  const failed = values.findIndex((value) => !Number.isFinite(value));
  if (failed < 0) return values;
  throw refusal(
    'NOT_FINITE',
    'states',
    `give no value to what moves with ${quote(factors[0])}, in state ${failed}.`,
  );
}
