// Which series are exchange rates, and which way round, by their publishers' conventions.
import { isCurrencyCode } from '@tailrisk/instruments';
import { isUsualRate, SIZED_CODES } from '@tailrisk/instruments/internal';
import { countWeekdays, MAX_WEEKDAYS_BEHIND } from '@tailrisk/series/internal';
import { groups, max, sort } from 'd3-array';
import { type NamedSeries, namesOf } from './names.js';

/** A series that is the price of `of` in `in`. */
export interface Quote {
  series: NamedSeries;
  of: string;
  in: string;
  /** The amount of `of` that it is the price of, if that is not 1. */
  per?: number;
  /** Whether its name leaves a currency or the direction open. */
  isGuessed?: boolean;
}

type Pair = [of: string, inCode: string];

/** The Federal Reserve's two letters for each currency. CH is China. */
const FRED =
  'US:USD EU:EUR UK:GBP JP:JPY CA:CAD SZ:CHF AL:AUD NZ:NZD CH:CNY HK:HKD SI:SGD KO:KRW IN:INR MX:MXN BZ:BRL SF:ZAR SD:SEK NO:NOK DN:DKK TA:TWD TH:THB MA:MYR SL:LKR';

/** Statistical series put the currency that is counted first: EXR.D.USD.EUR and DEXUSEU are dollars for a euro. */
function parseKey(upper: string): Pair | undefined {
  const key = /\b(?:EXR|BBEX3)[./][A-Z]\.([A-Z]{3})\.([A-Z]{3})\b/.exec(upper)?.slice(1);
  const letters = /^[DA]?EX([A-Z]{2})([A-Z]{2})$/.exec(upper)?.slice(1);
  const [inCode, of] = key ?? letters?.map((each) => new RegExp(`${each}:(\\w+)`).exec(FRED)?.[1]) ?? [];
  return of && inCode ? [of, inCode] : undefined;
}

/** EURUSD=X, EUR/USD, FXEURUSD and fx-eurusd are dollars for a euro; so is "USD per EUR". Yahoo's JPY=X is yen for a dollar. */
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

/** A fund's name can hold two codes as well, with other words between them. */
function isPlainPair({ series, of, in: inCode }: Quote): boolean {
  const between = '[^A-Z]*((PER|JE|PRO|POR|PAR|FOR|ZA|TO|IN|VS)[^A-Z]+)?';
  const pattern = new RegExp(`${of}${between}${inCode}|${inCode}${between}${of}|^${inCode}=X$`);
  return namesOf(series).some((name) => pattern.test(name.toUpperCase()) || parseKey(name.toUpperCase()));
}

/** A column called JPY, or 100JPY as central banks that quote in their own money write it. */
export function parseCodeColumn({
  name,
}: NamedSeries): { code: string; per: number | undefined } | undefined {
  const [, per, code] = /^(10*)? ?([A-Z]{3})$/.exec(name.trim()) ?? ([] as (string | undefined)[]);
  return code && isCurrencyCode(code)
    ? { code, per: per === undefined ? undefined : Number(per) }
    : undefined;
}

/**
 * A table with a column for each currency leaves out the one that they are all against. That one, and the direction,
 * are those with which every column has its usual size. Of several, the ECB's euro comes first, then the dollar, then the base.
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
  // Other codes, such as AMD and COP, are likelier tickers unless the table is plainly one of rates.
  return (sized.length > 4 ? columns : sized).map(({ series, code, per }) => ({
    series,
    ...(ways[0].isDirect ? { of: code, in: anchor, per } : { of: anchor, in: code }),
    isGuessed: byAnchor.size > 1,
  }));
}

/** The best first: plainly named, then up to date, then long. `inUse` are the book's own codes, the base first, which need not be a country's. */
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
