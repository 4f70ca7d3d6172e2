// The terms that a bond's description holds, as in "T 3 1/2 02/15/33" or "US TREASURY BILL DUE 12/05/24".
import type { DateOrder } from '@tailrisk/series';
import { DateColumn, formatTime, splitDay } from '@tailrisk/series/internal';

const DAY =
  /(?<![\d./-])(\d{4}-\d\d-\d\d|\d\d?([/.-])\d\d?\2\d\d(\d\d)?|\d\d?[ -]?[a-z]{3}[ -]?\d\d(\d\d)?|[a-z]{3}[ -]\d\d?(, | |-)(\d{4}|'\d\d))(?![\d./-])/gi;
const EIGHTHS = '⅛¼⅜½⅝¾⅞';
const COUPON = new RegExp(
  String.raw`(?<![\d.,/])(?<whole>\d\d?(?:[.,]\d{1,5})?)(?: (?<top>\d\d?)/(?<bottom>\d\d?)| ?(?<eighth>[${EIGHTHS}]))?`,
);
const BILL = /\b(t-?bills?|bills?|zero|strips?|bubill|btf|bot|letras?)\b|^B /i;

export interface Description {
  /** The maturity date as it is written. */
  day: string;
  /** In percent, and 0 for a bill. Undefined if the description of any other bond states none. */
  coupon: number | undefined;
  /** Whether the description alone shows that this is a bond, without help from other columns. */
  isPlain: boolean;
}

export function parseBondDescription(text: string): Description | undefined {
  if (text.length > 120 || !/\d\d/.test(text)) return undefined;
  const day = [...text.matchAll(DAY)].map(([found]) => found).findLast((found) => splitDay(found));
  if (day === undefined) return undefined;
  const rest = text.replaceAll(DAY, (found) => (splitDay(found) ? '@' : found));
  // Without a percent sign, the coupon stands just before the date.
  const marked = new RegExp(`${COUPON.source} ?%`).exec(rest);
  const parts: Partial<Record<string, string>> | undefined = (
    marked ?? new RegExp(`${COUPON.source} +(due )?@`, 'i').exec(rest)
  )?.groups;
  if (!parts)
    return BILL.test(text) ? { day, coupon: 0, isPlain: true } : { day, coupon: undefined, isPlain: false };
  const fraction = parts.top
    ? Number(parts.top) / Number(parts.bottom)
    : (EIGHTHS.indexOf(parts.eighth ?? '?') + 1) / 8;
  const coupon = Number(parts.whole?.replace(',', '.')) + fraction;
  return { day, coupon, isPlain: marked !== null || fraction > 0 };
}

/** Descriptions of dollar bonds put the month first. A two-digit year is in the 2000s. */
export function readMaturity(
  { day }: Description,
  line: number,
  order: DateOrder | undefined,
  isAmerican: boolean,
): string {
  const parts = splitDay(day.replace(/(?<!^\d{4}-\d\d-)(?<=\D)'?(\d\d)$/, '20$1').replace("'", ''));
  const dates = new DateColumn(1);
  if (parts) dates.add(parts, line, day);
  const isMonthFirst = isAmerican && day.includes('/') && (parts?.a ?? 0) <= 12;
  return formatTime(dates.finish(isMonthFirst ? 'mdy' : order, []).days[0]);
}
