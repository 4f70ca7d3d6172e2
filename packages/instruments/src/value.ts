import {
  checkChoice,
  checkInteger,
  invalidArgument,
  isObject,
  quote,
  refusal,
} from '@tailrisk/core-stats/checks';
import { type Cash, cash } from './kinds/cash.js';
import type { Kind } from './kinds/kind.js';
import { type Share, share } from './kinds/share.js';

/** The terms of something that can be held, without a quantity or a price. */
export type Instrument = Share | Cash;

const KINDS: { [Each in Instrument as Each['kind']]: Kind<Each> } = { share, cash };

/** A block of states that the market may be in. */
export interface MarketStates {
  count: number;
  /** Each factor's level in each state. `price:NAME` is a series' price, and `fx:CODE` a currency's in the base. */
  levels: Readonly<Partial<Record<string, ArrayLike<number>>>>;
}

function kindOf(instrument: Instrument): Kind<Instrument> {
  if (!isObject(instrument)) throw invalidArgument('instrument', 'an object with a kind', instrument);
  const names = Object.keys(KINDS) as Instrument['kind'][];
  return KINDS[checkChoice(instrument.kind, 'instrument.kind', names)] as Kind<Instrument>;
}

/**
 * The ids of the factors that an instrument's value in the base currency depends on.
 * @example factorsOf({ kind: 'share', underlying: 'AAPL', currency: 'USD' }); // ['price:AAPL', 'fx:USD']
 */
export function factorsOf(instrument: Instrument): string[] {
  const own = kindOf(instrument).factors(instrument);
  return instrument.currency === undefined ? own : [...own, `fx:${instrument.currency}`];
}

/** What one unit is worth in the base currency, in each state. `out` is written to, if it is given. */
export function valueInstrument(
  instrument: Instrument,
  states: MarketStates,
  out?: Float64Array,
): Float64Array {
  const factors = factorsOf(instrument);
  if (!isObject(states) || !isObject(states.levels))
    throw invalidArgument('states', 'an object with a count and levels', states);
  const count = checkInteger(states.count, 'states.count', 1);
  const values = out ?? new Float64Array(count);
  if (values.length !== count) throw invalidArgument('out', `${count} values long`, values.length);
  const levelsOf = (factor: string): ArrayLike<number> => {
    const levels = states.levels[factor];
    if (levels?.length === count) return levels;
    throw refusal('LENGTH_MISMATCH', 'states.levels', `must have ${count} levels of ${quote(factor)}.`);
  };
  kindOf(instrument).value(instrument, levelsOf, values);
  if (instrument.currency !== undefined) {
    const rates = levelsOf(`fx:${instrument.currency}`);
    for (let s = 0; s < count; s++) values[s] *= rates[s];
  }
  for (let s = 0; s < count; s++)
    if (!Number.isFinite(values[s]))
      throw refusal(
        'NOT_FINITE',
        'states',
        `give no value to what moves with ${factors.map(quote).join(' and ')}, in state ${s}.`,
      );
  return values;
}
