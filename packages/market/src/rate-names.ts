// Recognises exchange rates and their direction from the names of series, by each publisher's conventions.
import { isCurrencyCode } from '@tailrisk/instruments';
import { isUsualRate, SIZED_CODES } from '@tailrisk/instruments/internal';
import { countWeekdays, MAX_WEEKDAYS_BEHIND } from '@tailrisk/series/internal';
import { groups, max, sort } from 'd3-array';
import { type NamedSeries, namesOf } from './names.js';

/** An exchange rate: `series` is the price of the currency `of`, expressed in the currency `in`. */
export interface Quote {
  series: NamedSeries;
  of: string;
  in: string;
  /** The number of units of `of` that the price is for, such as 100 for yen. Default 1. */
  per?: number;
  /** Whether a currency or the direction had to be guessed, because the series' name does not settle it. */
  isGuessed?: boolean;
}

type Pair = [of: string, inCode: string];

/** The Federal Reserve's two-letter code for each currency. CH is China. */
const FRED =
  'US:USD EU:EUR UK:GBP JP:JPY CA:CAD SZ:CHF AL:AUD NZ:NZD CH:CNY HK:HKD SI:SGD KO:KRW IN:INR MX:MXN BZ:BRL SF:ZAR SD:SEK NO:NOK DN:DKK TA:TWD TH:THB MA:MYR SL:LKR';

/**
 * Reads a statistical series key.
 * These name the pricing currency first: EXR.D.USD.EUR and DEXUSEU are both dollars for a euro.
 */
function parseKey(upper: string): Pair | undefined {
  const key = /\b(?:EXR|BBEX3)[./][A-Z]\.([A-Z]{3})\.([A-Z]{3})\b/.exec(upper)?.slice(1);
  const letters = /^[DA]?EX([A-Z]{2})([A-Z]{2})$/.exec(upper)?.slice(1);
  const [inCode, of] = key ?? letters?.map((each) => new RegExp(`${each}:(\\w+)`).exec(FRED)?.[1]) ?? [];
  return of && inCode ? [of, inCode] : undefined;
}

/**
 * Reads a currency pair from a name. EURUSD=X, EUR/USD, FXEURUSD, fx-eurusd and "USD per EUR" are all dollars for a
 * euro. Yahoo's JPY=X is yen for a dollar.
 */
export function parsePair(
  name: string,
  isCode: (code: string) => boolean = isCurrencyCode,
): Pair | undefined {
  const upper = name.toUpperCase();
  const published = parseKey(upper);
  if (published) return published;
  const codes = (upper.replace(/^FX(?=[A-Z]{6}$)/, '').match(/[A-Z]+/g) ?? []).flatMap((word) => {
    const parts = word.length === 6 ? [word.slice(0, 3), word.slice(3)] : [word];
    return parts.every(isCode) ? parts : [];
  });
  if (codes.length === 1 && /^[A-Z]{3}=X$/.test(upper)) codes.unshift('USD');
  if (codes.length !== 2 || codes[0] === codes[1]) return undefined;
  return /(^|[^A-Z])(PER|JE|PRO|POR|PAR|FOR|ZA)([^A-Z]|$)/.test(upper)
    ? [codes[1], codes[0]]
    : [codes[0], codes[1]];
}

/** Whether a name is clearly that of a rate. A fund's name can also hold two codes, but with other words between. */
function isPlainPair({ series, of, in: inCode }: Quote): boolean {
  const between = '[^A-Z]*((PER|JE|PRO|POR|PAR|FOR|ZA|TO|IN|VS)[^A-Z]+)?';
  const pattern = new RegExp(`${of}${between}${inCode}|${inCode}${between}${of}|^${inCode}=X$`);
  return namesOf(series).some((name) => pattern.test(name.toUpperCase()) || parseKey(name.toUpperCase()));
}

/**
 * Reads a column named after one currency: JPY, or 100JPY as written by central banks that quote in their own money.
 */
export function parseCodeColumn({
  name,
}: NamedSeries): { code: string; per: number | undefined } | undefined {
  const [, per, code] = /^(10*)? ?([A-Z]{3})$/.exec(name.trim()) ?? ([] as (string | undefined)[]);
  return code && isCurrencyCode(code)
    ? { code, per: per === undefined ? undefined : Number(per) }
    : undefined;
}

/**
 * Reads a table with one column per currency. Such a table does not name the anchor, the currency that all columns
 * are quoted against. The anchor and the direction are chosen so that every column has its usual size. If several
 * anchors fit, the euro (as in the ECB's tables) is preferred, then the dollar, then the base currency.
 */
function findCodeQuotes(all: readonly NamedSeries[], base: string): Quote[] {
  const columns = all.flatMap((series) => {
    const found = series.input === 'prices' ? parseCodeColumn(series) : undefined;
    return found
      ? { series, ...found, last: series.values[series.values.length - 1] / (found.per ?? 1) }
      : [];
  });
  const sized = columns.filter(({ code }) => SIZED_CODES.includes(code));
  const fitting = SIZED_CODES.filter(
    (anchor) => sized.length > 0 && sized.every(({ code }) => code !== anchor),
  ).flatMap((anchor) =>
    (sized.some(({ per }) => per) ? [true] : [true, false])
      .filter((isDirect) =>
        sized.every(({ code, last }) => isUsualRate(code, anchor, isDirect ? last : 1 / last)),
      )
      .map((isDirect) => ({ anchor, isDirect })),
  );
  const byAnchor = new Map(groups(fitting, ({ anchor }) => anchor));
  const anchor =
    byAnchor.size === 1 ? fitting[0].anchor : ['EUR', 'USD', base].find((code) => byAnchor.has(code));
  const ways = byAnchor.get(anchor ?? '') ?? [];
  if (anchor === undefined || ways.length !== 1) return [];
  // A code without a known size, such as AMD or COP, is more likely a ticker, unless the table is clearly one of rates.
  return (sized.length > 4 ? columns : sized).map(({ series, code, per }) => ({
    series,
    ...(ways[0].isDirect ? { of: code, in: anchor, per } : { of: anchor, in: code }),
    isGuessed: byAnchor.size > 1,
  }));
}

/**
 * Finds the series that are exchange rates, the best first: clearly named, then not held, then up to date, then long.
 * `inUse` lists the book's currency codes, the base currency first. These need not be ISO codes.
 */
export function findQuotes(
  all: readonly NamedSeries[],
  inUse: readonly string[],
  held: Set<NamedSeries>,
): Quote[] {
  const isCode = (code: string): boolean => inUse.includes(code) || isCurrencyCode(code);
  const quotes = all.flatMap((series) => {
    const pair = namesOf(series)
      .map((name) => parsePair(name, isCode))
      .find(Boolean);
    return pair ? { series, of: pair[0], in: pair[1] } : [];
  });
  const endOf = ({ series }: Quote): number => series.times?.at(-1) ?? 0;
  const newest = max(quotes, endOf) ?? 0;
  return sort(
    [
      ...quotes.flatMap((each) =>
        isPlainPair(each) ? each : held.has(each.series) ? [] : { ...each, isGuessed: true },
      ),
      ...findCodeQuotes(
        all.filter((series) => !held.has(series)),
        inUse[0],
      ),
    ],
    (each) => !isPlainPair(each),
    (each) => held.has(each.series),
    (each) => Math.max(MAX_WEEKDAYS_BEHIND, countWeekdays(endOf(each), newest)),
    ({ series }) => -series.values.length,
  );
}
