// The rough range of each exchange rate, used to tell a rate from its inverse.

/** The least and the most of each currency that a dollar has bought since about 1995, rounded outwards. */
const PER_DOLLAR: Partial<Record<string, [number, number]>> = {
  USD: [1, 1],
  EUR: [0.6, 1.25],
  GBP: [0.45, 1],
  CHF: [0.7, 1.85],
  JPY: [75, 170],
  CAD: [0.9, 1.65],
  AUD: [0.9, 2.1],
  NZD: [1.1, 2.6],
  SGD: [1.2, 1.9],
  HKD: [7.7, 7.9],
  CNY: [6, 8.7],
  CNH: [6, 7.5],
  SEK: [5.8, 11.5],
  NOK: [4.9, 12],
  DKK: [4.6, 9],
  PLN: [2, 5.1],
  CZK: [14, 42],
  HUF: [110, 450],
  RON: [2, 5.2],
  ILS: [2.9, 5],
  INR: [31, 100],
  KRW: [750, 2000],
  TWD: [25, 36],
  THB: [24, 56],
  MYR: [2.4, 4.9],
  PHP: [24, 62],
  IDR: [2200, 18_000],
  MXN: [5, 26],
  BRL: [0.8, 6.5],
  ZAR: [3.5, 20],
};

/**
 * Widens the usual range a little.
 * Two currencies are seldom at their extremes together, so this leaves enough room for future rates.
 */
const MARGIN = 1.15;

export const SIZED_CODES = /* @__PURE__ */ Object.keys(PER_DOLLAR);

/** Whether `rate` is in the usual range for one `of` in `inCode`. Undefined if either currency's range is not known. */
export function isUsualRate(of: string, inCode: string, rate: number): boolean | undefined {
  const [from, to] = [PER_DOLLAR[of], PER_DOLLAR[inCode]];
  return from && to && rate > to[0] / from[1] / MARGIN && rate < (MARGIN * to[1]) / from[0];
}
