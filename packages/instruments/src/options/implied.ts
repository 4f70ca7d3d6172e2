import { checkFinite, invalidArgument, isObject, refusal } from '@tailrisk/core-stats/checks';
import { findRoot } from '@tailrisk/core-stats/internal';
import { MAX_VOLATILITY, type OptionInputs } from './terms.js';
import { optionValue } from './value.js';

/**
 * The volatility at which an option is worth `price`.
 * @throws RiskError if the price is no more than the option is worth without any volatility, or more than any gives.
 * @example impliedVolatility({ type: 'call', spot: 100, strike: 105, years: 0.25 }, 2.1);
 */
export function impliedVolatility(option: Omit<OptionInputs, 'volatility'>, price: number): number {
  if (!isObject(option)) throw invalidArgument('option', 'an object', option);
  const valueAt = (volatility: number, style = option.style): number =>
    optionValue({ ...option, volatility, style });
  const refuse = (relation: string, limit: number): never => {
    throw refusal(
      'INVALID_PRICE',
      'price',
      `is ${price}, and has no implied volatility: it must be ${relation} ${Number(limit.toPrecision(6))}.`,
      'Check the price, or give a volatility in its place.',
    );
  };
  const least = valueAt(0);
  if (checkFinite(price, 'price') <= least + 1e-14 * option.spot * Math.sign(least)) refuse('above', least);
  // The European implied volatility is quick to find, and is an upper bound for the American one.
  const solve = (style: OptionInputs['style'], high: number, tolerance: number): number =>
    findRoot((volatility) => valueAt(volatility, style) - price, 0, high, tolerance);
  const european =
    price < valueAt(MAX_VOLATILITY, 'european') ? solve('european', MAX_VOLATILITY, 0) : undefined;
  if (european === undefined && price >= valueAt(MAX_VOLATILITY)) refuse('below', valueAt(MAX_VOLATILITY));
  if (european !== undefined && valueAt(european) <= Math.max(price, valueAt(european, 'european')))
    return european;
  return solve('american', european ?? MAX_VOLATILITY, 1e-10);
}
