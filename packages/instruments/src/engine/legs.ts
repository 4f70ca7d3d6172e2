// What the kernel can value. Every instrument is a sum of these.
import type { CurveTerms } from '../curve.js';
import type { Strike } from './black.js';

/** A price: one factor's level over another's. A factor that is left out counts as 1. */
export interface Spot {
  factor?: string;
  per?: string;
  /** The day of the horizon on which it was fixed, if that is before the last. */
  fixedOn?: number;
}

interface InCurrency {
  /** Left out for the base. */
  currency?: string;
}

export interface PriceLeg extends InCurrency {
  kind: 'price';
  spot: Spot;
  amount: number;
}

/** One that is due in 0 years has been paid, and is held as cash. */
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
  /** The ids of the factor that multiplies the volatilities by this power of itself, and of the one that is added then. */
  follows?: { ratio: string; power: number; points: string };
  options: (Strike & { volatility: number; amount: number })[];
}

export type Leg = PriceLeg | PaymentsLeg | OptionsLeg;

export const cashLeg = (currency: string | undefined, amount: number): PaymentsLeg => ({
  kind: 'payments',
  currency,
  payments: [{ years: 0, amount }],
});
