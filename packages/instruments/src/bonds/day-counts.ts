import { dayOf, splitDay } from '../dates.js';

/**
 * The years between two days of one coupon period. The period lasts `period.days` and pays `period.years` of interest.
 */
type Fraction = (from: number, to: number, period: { days: number; years: number }) => number;

/** A date as its year and the elapsed share of that year, in which a day is a 365th or a 366th. */
function inOwnYears(days: number): [whole: number, part: number] {
  const { year } = splitDay(days);
  const start = dayOf(year, 0, 1);
  return [year, (days - start) / (dayOf(year + 1, 0, 1) - start)];
}

const thirty =
  (rule: 'isda' | 'us' | 'european'): Fraction =>
  (from, to) => {
    const [a, b] = [splitDay(from), splitDay(to)];
    const [startsFebruary, endsFebruary] = [a, b].map(
      (each) => rule === 'us' && each.month === 1 && each.isMonthEnd,
    );
    const first = startsFebruary ? 30 : Math.min(30, a.day);
    const last =
      startsFebruary && endsFebruary ? 30 : rule === 'european' || first === 30 ? Math.min(30, b.day) : b.day;
    return (360 * (b.year - a.year) + 30 * (b.month - a.month) + last - first) / 360;
  };

export const DAY_COUNTS = {
  'act/act': (from, to, { days, years }) => (years * (to - from)) / days,
  'act/act-isda': (from, to) => {
    const [a, b] = [inOwnYears(from), inOwnYears(to)];
    return b[0] - a[0] + (b[1] - a[1]);
  },
  'act/360': (from, to) => (to - from) / 360,
  'act/365': (from, to) => (to - from) / 365,
  '30/360': /* @__PURE__ */ thirty('isda'),
  '30u/360': /* @__PURE__ */ thirty('us'),
  '30e/360': /* @__PURE__ */ thirty('european'),
} satisfies Record<string, Fraction>;

/** `act/act` is ICMA's, `30/360` is ISDA's bond basis, and `30u/360` also counts February's end as its 30th. */
export type DayCount = keyof typeof DAY_COUNTS;
