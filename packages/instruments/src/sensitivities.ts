import { checkAbove, invalidArgument, isObject } from '@tailrisk/core-stats/checks';
import { factorsOf, type Instrument, needsOf } from './kinds/index.js';
import { valueInstrument } from './value.js';

/** Sensitivities in money: in the base currency, at today's exchange rates. */
export interface Sensitivities {
  /** The value of a position in the underlying that would gain as much from a small move. */
  delta: number;
  /** How much `delta` grows if the underlying rises by 1%. */
  gamma: number;
  /** The gain if implied volatility rises by a point. */
  vega: number;
  /** The loss if every quoted yield rises by a basis point. */
  dv01: number;
  /** The gain if a day passes. */
  theta: number;
}

const PRICE_STEP = 5e-4;
const VOLATILITY_STEP = 1e-3;
const BASIS_POINT = 1e-4;
const STATES = 7;

/**
 * One unit's value, its notional (the value of its underlying), and its sensitivities.
 * The sensitivities are central differences of the full valuation.
 * @example sensitivitiesOf(put, { date: '2023-04-19', levels: { 'price:SPX': 4154 } }).vega;
 */
export function sensitivitiesOf(
  instrument: Instrument,
  today: { date?: string; levels: Readonly<Partial<Record<string, number>>> },
): Sensitivities & { value: number; notional: number | null } {
  const factors = factorsOf(instrument);
  if (!isObject(today) || !isObject(today.levels))
    throw invalidArgument('today', 'an object with levels', today);
  const { spot } = needsOf(instrument);
  const own = instrument.kind === 'option' ? { follows: '', ...instrument } : instrument;
  const levels: Record<string, number | number[] | undefined> = Object.fromEntries(
    factors.map((id) => [id, today.levels[id]]),
  );
  const valueAfter = (count: number, days: number): Float64Array =>
    valueInstrument(own, { ...today, levels, count, days });
  const [tomorrow] = valueAfter(1, 1);

  // State 0 is today's market.
  // The three pairs of states after it move the price, the volatility and the yields in turn, first down and then up.
  const nudge = (factor: string, pair: number, move: (level: number, sign: number) => number): void => {
    const signs = Array.from({ length: STATES }, (_, s) => (Math.ceil(s / 2) === pair ? (-1) ** s : 0));
    levels[factor] = signs.map((sign) => move(today.levels[factor] ?? 0, sign));
  };
  if (spot?.factor) nudge(spot.factor, 1, (level, sign) => level * (1 + sign * PRICE_STEP));
  else if (spot?.per) nudge(spot.per, 1, (level, sign) => level / (1 + sign * PRICE_STEP));
  if (own.kind === 'option')
    nudge(`points:${own.follows}`, 2, (level, sign) => level + sign * VOLATILITY_STEP);
  for (const factor of factors.filter((id) => id.startsWith('yield:')))
    nudge(factor, 3, (level, sign) => level + sign * BASIS_POINT);
  const [value, down, up, calmer, wilder, lower, higher] = valueAfter(STATES, 0);

  // If the underlying is the base currency, its rise was modelled as a fall of the instrument's own currency.
  // Remove the effect of that fall on the conversion to the base currency.
  const undo = spot && !spot.factor ? PRICE_STEP : 0;
  const [fall, rise] = [down * (1 - undo) - value, up * (1 + undo) - value];
  const levelOf = (factor: string | undefined): number =>
    factor ? checkAbove(today.levels[factor] ?? NaN, factor) : 1;
  return {
    value,
    notional: spot
      ? (levelOf(spot.factor) / levelOf(spot.per)) * levelOf(own.currency && `fx:${own.currency}`)
      : null,
    delta: (rise - fall) / (2 * PRICE_STEP),
    gamma: own.kind === 'option' ? (0.01 * (rise + fall)) / PRICE_STEP ** 2 : 0,
    vega: (0.01 * (wilder - calmer)) / (2 * VOLATILITY_STEP),
    dv01: (lower - higher) / 2,
    theta: Math.abs(tomorrow - value) > 1e-13 * Math.abs(value) ? tomorrow - value : 0,
  };
}
