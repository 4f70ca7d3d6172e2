import { refusal } from '@tailrisk/core-stats/checks';
import type { CurveTerms } from '../curve.js';
import { formatDay, parseDay, YEAR } from '../dates.js';
import type { Leg, Spot } from '../engine/legs.js';

/** The terms that every instrument has. */
export interface Terms {
  /** The code of the currency in which the instrument is priced. Left out for the base currency. */
  currency?: string;
}

/** The factors that an instrument depends on, besides its currency. */
export interface Needs {
  /** The price that the instrument's delta and notional refer to. */
  spot?: Spot;
  curves?: (CurveTerms | undefined)[];
  others?: string[];
}

export interface Clock {
  /** Today's day number. It is a function because only some kinds of instrument need a date. */
  today: () => number;
  /** The days that have passed since today. The number is the same in every state. */
  passed: number;
}

/** How instruments of one kind are valued. */
export interface Kind<Own extends Terms> {
  /** The factors that the instrument depends on. Throws if the terms that name them are invalid. */
  needs: (terms: Own) => Needs;
  /** The legs of one unit after `clock.passed` days. Anything paid during those days is held as cash. */
  legs: (terms: Own, clock: Clock) => Leg[];
}

/**
 * The years left to expiry after the clock's days have passed. If the contract expired during those days, `fixedOn`
 * is the day of expiry. A contract that expires today counts as settled.
 */
export function timeLeft(expiry: string, { today, passed }: Clock): { years: number; fixedOn?: number } {
  const days = parseDay(expiry, 'expiry') - today();
  if (days < 0)
    throw refusal('INVALID_DATE', 'expiry', `is ${expiry}, which has passed on ${formatDay(today())}.`);
  return days < passed ? { years: 0, fixedOn: days } : { years: (days - passed) / YEAR };
}
