// Legs are the building blocks that the kernel can value. Every instrument is a sum of legs.
import type { CurveTerms } from '../curve.js';
import type { Strike } from './black.js';

/** A price: the level of `factor` divided by the level of `per`. A factor that is left out counts as 1. */
export interface Spot {
  factor?: string;
  per?: string;
  /** The day on which the price is fixed, if the contract expires before the horizon ends. */
  fixedOn?: number;
}

interface InCurrency {
  /** Left out for the base currency. */
  currency?: string;
}

export interface PriceLeg extends InCurrency {
  kind: 'price';
  spot: Spot;
  amount: number;
}

/** A payment that is due in 0 years has already been made, and is held as cash. */
export interface Payment {
  years: number;
  amount: number;
}

export interface PaymentsLeg extends InCurrency {
  kind: 'payments';
  curve?: CurveTerms;
  /** The id of a factor that is added to the curve's zero yields. */
  spread?: string;
  payments: Payment[];
}

/** Options that differ only in side, strike, style and volatility. */
export interface OptionsLeg extends InCurrency {
  kind: 'options';
  spot: Spot;
  years: number;
  curve?: CurveTerms;
  /** What the underlying yields: a constant, or the rates of a curve. */
  payout: number | CurveTerms;
  /**
   * The factors that move the volatilities: each volatility is multiplied by the level of `ratio` raised to `power`,
   * and then the level of `points` is added.
   */
  follows?: { ratio: string; power: number; points: string };
  options: (Strike & { volatility: number; amount: number })[];
}

export type Leg = PriceLeg | PaymentsLeg | OptionsLeg;

export const cashLeg = (currency: string | undefined, amount: number): PaymentsLeg => ({
  kind: 'payments',
  currency,
  payments: [{ years: 0, amount }],
});
