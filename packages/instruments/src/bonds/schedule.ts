import { checkChoice, checkWithin, invalidArgument, refusal } from '@tailrisk/core-stats/checks';
import { addMonths, formatDay, parseDay } from '../dates.js';
import { DAY_COUNTS, type DayCount } from './day-counts.js';

/** A fixed-coupon bond or a bill. Coupon dates are counted back from the maturity, and are not moved for holidays. */
export interface BondTerms {
  /** An ISO date. */
  maturity: string;
  /** A year's interest as a fraction: 0.035. Default 0, for a bill. */
  coupon?: number;
  /** Coupons a year: 1, 2, 3, 4, 6 or 12. Default 2. */
  frequency?: number;
  /** Default `act/act`. */
  dayCount?: DayCount;
}

/** A bond's accrued interest and payments, for a face value of 1. */
export interface Schedule {
  frequency: number;
  accrued: number;
  /** The payments after the valuation date. `years` follows the bond's own day count. */
  payments: { day: number; years: number; amount: number }[];
}

const MAX_YEARS = 200;

export function scheduleOf(terms: BondTerms, today: number): Schedule {
  const { coupon = 0, frequency = 2, dayCount = 'act/act' } = terms;
  const maturity = parseDay(terms.maturity, 'maturity');
  checkWithin(coupon, 'coupon', 0, 1);
  if (![1, 2, 3, 4, 6, 12].includes(frequency))
    throw invalidArgument('frequency', '1, 2, 3, 4, 6 or 12', frequency);
  const fraction = DAY_COUNTS[checkChoice(dayCount, 'dayCount', Object.keys(DAY_COUNTS) as DayCount[])];
  if (maturity <= today || maturity > addMonths(today, 12 * MAX_YEARS))
    throw refusal(
      'INVALID_DATE',
      'maturity',
      `is ${terms.maturity}, and must be in the ${MAX_YEARS} years after ${formatDay(today)}.`,
    );
  const days = [maturity];
  while (days[0] > today) days.unshift(addMonths(maturity, (-12 * days.length) / frequency));
  const yearsIn = (period: number, to: number): number =>
    fraction(days[period], to, { days: days[period + 1] - days[period], years: 1 / frequency });
  const passed = yearsIn(0, today);
  let years = -passed;
  const payments = days.slice(1).map((day, period) => {
    const length = yearsIn(period, day);
    return { day, years: (years += length), amount: coupon * length + Number(day === maturity) };
  });
  return { frequency, accrued: coupon * passed, payments: payments.filter(({ amount }) => amount > 0) };
}
