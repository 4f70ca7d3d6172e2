import { refusal } from '@tailrisk/core-stats/checks';
import type { CurveTerms } from '../curve.js';
import { formatDay, parseDay, YEAR } from '../dates.js';
import type { Leg, Spot } from '../engine/legs.js';

/** What every instrument's terms hold. */
export interface Terms {
  /** The code of the currency that it is worth an amount of. Left out for the base currency. */
  currency?: string;
}

/** What an instrument moves with, beside its currency. */
export interface Needs {
  /** The price that its delta and its notional refer to. */
  spot?: Spot;
  curves?: (CurveTerms | undefined)[];
  others?: string[];
}

export interface Clock {
  /** Today's day, which only some kinds ask for. */
  today: () => number;
  /** The days that have passed since, in every state. */
  passed: number;
}

/** How instruments of one kind are valued. */
export interface Kind<Own extends Terms> {
  /** It refuses faulty terms. */
  needs: (terms: Own) => Needs;
  /** One unit, once the clock's days have passed. What it paid in that time is held as cash. */
  legs: (terms: Own, clock: Clock) => Leg[];
}

/** The years that are left after the clock's days; and if it expired in them, on which. One that expires today is settled. */
export function timeLeft(expiry: string, { today, passed }: Clock): { years: number; fixedOn?: number } {
  const days = parseDay(expiry, 'expiry') - today();
  if (days < 0)
    throw refusal('INVALID_DATE', 'expiry', `is ${expiry}, which has passed on ${formatDay(today())}.`);
  return days < passed ? { years: 0, fixedOn: days } : { years: (days - passed) / YEAR };
}
