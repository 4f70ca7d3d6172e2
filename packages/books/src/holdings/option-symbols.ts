// Parses option symbols that spell out the underlying, expiry, strike and type.
import { formatTime, monthOf, utcTime } from '@tailrisk/series/internal';

export interface OptionSymbol {
  type: 'call' | 'put';
  underlying: string;
  strike: number;
  expiry: string;
  /** Whether the symbol's root is an index whose options are European. */
  isIndex: boolean;
}

const ROOT = String.raw`(?<root>[A-Z][A-Z\d./]{0,6}?)`;
const STRIKE = String.raw`\$?(?<strike>\d+(?:\.\d+)?)`;
const RIGHT = '(?<right>C|P|CALL|PUT)';
const FORMS = [
  // The OCC symbol, AAPL  240621C00185000, and its short form, -AAPL240621C185.
  String.raw`(?:[-.]|O:)?${ROOT} *(?<year>\d\d)(?<month>\d\d)(?<day>\d\d)${RIGHT}${STRIKE}`,
  // AAPL 21JUN24 185 C
  String.raw`${ROOT} +(?<day>\d\d?) ?(?<month>[A-Z]{3}) ?(?<year>\d\d(?:\d\d)?) +${STRIKE} *${RIGHT}`,
  // AAPL 06/21/2024 185.00 C
  String.raw`${ROOT} +(?<month>\d\d?)/(?<day>\d\d?)/(?<year>\d\d(?:\d\d)?) +${STRIKE} *${RIGHT}`,
  // AAPL JUN 21 '24 $185 CALL, and AAPL 2024-06-21 185 C
  String.raw`${ROOT} +(?<month>[A-Z]{3}) +(?<day>\d\d?),? +'?(?<year>\d\d(?:\d\d)?) +${STRIKE} *${RIGHT}`,
  String.raw`${ROOT} +(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d) +${STRIKE} *${RIGHT}`,
  // AAPL US 06/21/24 C185 EQUITY, and AAPL 6/21/2024 CALL $185.00
  String.raw`${ROOT}(?: US)? +(?<month>\d\d?)/(?<day>\d\d?)/(?<year>\d\d(?:\d\d)?) +${RIGHT} *${STRIKE}(?: EQUITY| INDEX)?`,
  // AAPL C185.00 21JUN24
  String.raw`${ROOT} +${RIGHT} ?${STRIKE} +(?<day>\d\d?) ?(?<month>[A-Z]{3}) ?(?<year>\d\d(?:\d\d)?)`,
];
let patterns: RegExp[] | undefined;

/** The second group is the letter that marks a weekly or an afternoon expiry. */
const INDEX = /^(SPX|NDX|RUT|XSP|DJX|XEO|XND|MRUT)([WP]?)$/;

export function parseOptionSymbol(text: string): OptionSymbol | undefined {
  const upper = text.trim().toUpperCase();
  patterns ??= FORMS.map((form) => new RegExp(`^${form}$`));
  const parts =
    upper.length < 40 &&
    /\d\d/.test(upper) &&
    patterns.map((pattern) => pattern.exec(upper)?.groups).find(Boolean);
  if (!parts) return undefined;
  const { root, year, month, day, right, strike } = parts;
  const time = utcTime(Number(year.padStart(4, '20')), Number(month) || monthOf(month), Number(day));
  if (Number.isNaN(time)) return undefined;
  const index = INDEX.exec(root)?.[1];
  return {
    type: right.startsWith('C') ? 'call' : 'put',
    underlying: index ?? root,
    strike: /^\d{8}$/.test(strike) ? Number(strike) / 1000 : Number(strike),
    expiry: formatTime(time),
    isIndex: index !== undefined,
  };
}
