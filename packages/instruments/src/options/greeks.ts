import { checkAbove } from '@tailrisk/core-stats/checks';
import { withPricing } from '@tailrisk/kernel/internal';
import type { OptionInputs } from './terms.js';
import { optionValue } from './value.js';

/** Derivatives of the value, each per change of 1. Divide `vega` by 100 for a point, and `theta` by 365 for a day. */
export interface Greeks {
  value: number;
  delta: number;
  gamma: number;
  vega: number;
  /** The change in value per year that passes. */
  theta: number;
  /**
   * `rho` is the derivative by the rate alone, and `payoutRho` by the underlying's yield alone.
   * For an option on a future, add the two.
   */
  rho: number;
  payoutRho: number;
}

/**
 * The step for central differences, as a share of the price's standard deviation, of the
 * volatility, or of the time to expiry.
 */
const STEP = 0.02;
const RATE_STEP = 5e-4;

function europeanGreeks(option: Required<OptionInputs>, value: number): Greeks {
  const { spot, strike, years, volatility, rate, payout } = option;
  const [sign, deviation] = [option.type === 'call' ? 1 : -1, volatility * Math.sqrt(years)];
  const d1 = (Math.log(spot / strike) + (rate - payout) * years) / deviation + deviation / 2;
  const [n1, n2] = withPricing(({ call }) =>
    [d1, d1 - deviation].map((d) => sign * call.normalCdf(sign * d)),
  );
  const [asset, cash] = [spot * Math.exp(-payout * years), strike * Math.exp(-rate * years)];
  const density = (asset * Math.exp(-(d1 ** 2) / 2)) / Math.sqrt(2 * Math.PI);
  return {
    value,
    delta: (asset * n1) / spot,
    gamma: density / (spot ** 2 * deviation),
    vega: density * Math.sqrt(years),
    theta: payout * asset * n1 - rate * cash * n2 - (density * deviation) / (2 * years),
    rho: years * cash * n2,
    payoutRho: -years * asset * n1,
  };
}

/**
 * An option's value and Greeks.
 * For an American option, the Greeks are the European ones plus central differences of the early-exercise premium.
 * @example optionGreeks({ type: 'put', spot: 100, strike: 95, years: 0.5, volatility: 0.25 }).delta;
 */
export function optionGreeks(option: OptionInputs): Greeks {
  const value = optionValue(option);
  const { style = 'european', rate = 0, payout = 0 } = option;
  const own = { ...option, style, rate, payout };
  const deviation = checkAbove(own.volatility, 'volatility') * Math.sqrt(checkAbove(own.years, 'years'));
  const greeks = europeanGreeks(own, value);
  if (style === 'european') return greeks;
  const premiumAt = (changes: Partial<OptionInputs>): number =>
    optionValue({ ...own, ...changes }) - optionValue({ ...own, ...changes, style: 'european' });
  const around = (
    name: 'spot' | 'volatility' | 'years' | 'rate' | 'payout',
    step: number,
  ): [number, number] => {
    const [down, up] = [-step, step].map((change) => premiumAt({ [name]: own[name] + change }));
    return [(up - down) / (2 * step), up + down];
  };
  const priceStep = STEP * Math.min(1, deviation) * own.spot;
  const [slope, ends] = around('spot', priceStep);
  return {
    value,
    delta: greeks.delta + slope,
    gamma: greeks.gamma + (ends - 2 * premiumAt({})) / priceStep ** 2,
    vega: greeks.vega + around('volatility', STEP * own.volatility)[0],
    theta: greeks.theta - around('years', STEP * own.years)[0],
    rho: greeks.rho + around('rate', RATE_STEP)[0],
    payoutRho: greeks.payoutRho + around('payout', RATE_STEP)[0],
  };
}
