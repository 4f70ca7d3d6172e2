import { type Cell, toWesternDigits, unwrap } from './cell.js';
import { isOtherDateWord } from './intl-names.js';
import { monthOf } from './months.js';

/**
 * What a date's three numbers can be. `ymd`: a full year, month and day. `xxy`: day and month in either order,
 * then a full year. `xxx`: three small numbers. `xmx`: day and short year around a month's name.
 * `dmy`: day, month and short year. `taiwan`: a year since 1911, month and day.
 */
export type DateShape = 'ymd' | 'xxy' | 'xxx' | 'xmx' | 'dmy' | 'taiwan';

export interface DateParts {
  shape: DateShape;
  a: number;
  b: number;
  c: number;
  /** `clock` is the local time of day and `offset` is how far local time is ahead of UTC, both in milliseconds. */
  clock: number;
  offset: number;
  /** Whether the text states a zone other than UTC. If so, the day as written is the exchange's own day. */
  isLocal?: boolean;
  /** The month's name as written, if the date has one. */
  monthName?: string;
}

export const parts = (shape: DateShape, a: number, b: number, c: number, clock = 0): DateParts => ({
  shape,
  a,
  b,
  c,
  clock,
  offset: 0,
});

const CLOCK =
  /(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]\.? ?m\.?)?\s*(?:z|utc|gmt|[a-z]{1,3}t)?\s*(?:([-+])(\d\d):?(\d\d)?)?$/i;
const NUMERIC = /^(\d{1,4}) ?([-/. ]) ?(\d\d?)(?: ?\2 ?(\d{1,4}))?\.?(?: ?[rгр]\.?)?$/;
const FILLER = /^(de|del|of|r|st|nd|rd|th|er|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?)$/i;

function toClock(hours: number, minutes: number, seconds: number): number {
  return hours > 24 || minutes > 59 || seconds >= 61
    ? NaN
    : Math.round(1000 * (3600 * hours + 60 * minutes + seconds));
}

function readClock([, hours, minutes, seconds = '0', half = '']: RegExpExecArray): number {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return toClock(hour, Number(minutes), Number(seconds.replace(',', '.')));
}

/**
 * Parses a time of day from a column of its own: 14:30, 2:30 PM, 143000, 1430, or a workbook's fraction of a day.
 * Returns milliseconds, or NaN for anything else.
 */
export function parseClock(cell: Cell): number {
  if (typeof cell === 'number' && cell < 1) return Math.round(cell * 86400) * 1000;
  const text = String(cell).slice(0, 60);
  const compact = /^(\d\d?)(\d\d)(\d\d)$|^(\d\d?)(\d\d)$/.test(text)
    ? text.replace(/(?<=\d)(?=(\d\d)+$)/g, ':')
    : text;
  const match = CLOCK.exec(compact);
  return match ? readClock(match) : text === '0' ? 0 : NaN;
}

function splitDigits(text: string): DateParts | undefined {
  const match = NUMERIC.exec(text) as (string | undefined)[] | null;
  if (!match) return undefined;
  const [, first = '', separator, second = '', third] = match;
  const [a, b] = [Number(first), Number(second)];
  // A year and a month need a dash or a slash between them, because 2020.01 could be a price.
  if (third === undefined)
    return first.length === 4 && (separator === '-' || separator === '/') ? parts('ymd', a, b, 1) : undefined;
  if (first.length === 4) return third.length <= 2 ? parts('ymd', a, b, Number(third)) : undefined;
  if (/^1[0-4]\d$/.test(first) && second.length === 2 && third.length === 2 && separator !== ' ')
    return parts('taiwan', a, b, Number(third));
  // Korea writes 20. 3. 9. for 2020-03-09.
  const endsInDay = first.length === 2 && third.length === 1 && text.includes('. ');
  if (first.length > 2 || (third.length % 2 === 1 && !endsInDay)) return undefined;
  return parts(third.length === 4 ? 'xxy' : 'xxx', a, b, Number(third));
}

function splitPeriod(text: string): DateParts | undefined {
  const monthFirst = /^(\d\d?)[-/](\d{4})$/.exec(text);
  if (monthFirst) return parts('ymd', Number(monthFirst[2]), Number(monthFirst[1]), 1);
  const period = /^(\d{4})[- :]?([QM])(\d\d?)$/i.exec(
    text.replace(/^(?:Q(\d)[-/ ]?|(\d)Q ?)(\d{4})$/i, '$3Q$1$2'),
  );
  return period
    ? parts('ymd', Number(period[1]), /q/i.test(period[2]) ? 3 * Number(period[3]) - 2 : Number(period[3]), 1)
    : undefined;
}

/** East Asian and Vietnamese dates, which number their months: 2020年3月16日, 2020년 3월, 16 thg 3, 2020. */
function splitCounted(text: string): DateParts | undefined {
  const eastAsian = /^(\d{3,4}) ?[年년] ?(\d\d?) ?[月월](?: ?(\d\d?) ?(?:[日일] ?\(?\p{L}*\)?)?)?$/u.exec(
    text,
  );
  if (eastAsian) {
    const [, year, month, day = '1'] = eastAsian;
    return parts(year.length === 4 ? 'ymd' : 'taiwan', Number(year), Number(month), Number(day));
  }
  const vietnamese = /^[\p{L}, ]*(\d\d?) th(?:g|áng) (\d\d?)(?:,| năm)? (\d{4})$/iu.exec(text);
  return vietnamese
    ? parts('ymd', Number(vietnamese[3]), Number(vietnamese[2]), Number(vietnamese[1]))
    : undefined;
}

/** Finds the one month name among a date's words. A weekday, in any language, may come first. */
function findMonthName(words: string[], startsWithWord: boolean): string | undefined {
  if (words.length === 1) return words[0];
  if (words.length === 2 && startsWithWord && monthOf(words[1])) return words[1];
  const [name, ...others] = words.filter(monthOf);
  return others.length === 0 && words.every((word) => word === name || isOtherDateWord(word))
    ? name
    : undefined;
}

function splitNamed(text: string): DateParts | undefined {
  // Thai abbreviations have dots inside.
  const tokens = (
    text.replace(/(?<=\p{sc=Thai})\.(?=\p{sc=Thai})/gu, '').match(/[\p{L}\p{M}]+|\d+/gu) ?? []
  ).filter((token) => !FILLER.test(token));
  const isWord = (token: string): boolean => !/^\d/.test(token);
  const [words, numbers] = [tokens.filter(isWord), tokens.filter((token) => !isWord(token))];
  if (words.length === 0 || words.length > 4 || numbers.length === 0 || numbers.length > 2) return undefined;
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  const hasFullYear = first.length === 4 || last.length === 4;
  if (!hasFullYear && last.length !== 2) return undefined;
  const monthName = findMonthName(words, numbers.length === 2 && /^[\p{L}\p{M}]+\.?,? /u.test(text));
  const month = monthName === undefined ? 0 : monthOf(monthName);
  const isMonthFirst = tokens.indexOf(monthName ?? '') < tokens.indexOf(first);
  if (!month || (!hasFullYear && numbers.length === 1 && !isMonthFirst)) return undefined;
  const day = numbers.length === 1 ? 1 : Number(first.length === 4 ? last : first);
  const date = hasFullYear
    ? parts('ymd', Number(first.length === 4 ? first : last), month, day)
    : parts(isMonthFirst ? 'dmy' : 'xmx', day, month, Number(last));
  date.monthName = monthName;
  return date;
}

/** A date in digits with its weekday before or after it: Mon 16.03.2020, 2020/03/16(月). */
function splitBesideWeekday(text: string): DateParts | undefined {
  const match = /^(?:([\p{L}\p{M}]+)[., ]+)?(\d.{4,}[\d.])(?:[, ]*\(?([\p{L}\p{M}]+)\.?\)?)?$/u.exec(text) as
    (string | undefined)[] | null;
  const [, before, day = '', after] = match ?? [];
  const weekday = before ?? after;
  if (!weekday || (before && after)) return undefined;
  const date = splitDigits(day);
  return date && (FILLER.test(weekday) || isOtherDateWord(weekday)) ? date : undefined;
}

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}

/** A fast path for 2020-03-16, with or without 14:30:00, because most rows of most files have this form. */
function splitIso(text: string): DateParts | undefined {
  const hasClock = text.length === 19 && ' T'.includes(text[10]) && text[13] === ':' && text[16] === ':';
  if ((text.length !== 10 && !hasClock) || text[4] !== '-' || text[7] !== '-') return undefined;
  const [year, month, day] = [
    100 * twoDigits(text, 0) + twoDigits(text, 2),
    twoDigits(text, 5),
    twoDigits(text, 8),
  ];
  const clock = hasClock ? toClock(twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17)) : 0;
  return year + month + day + clock >= 0 ? parts('ymd', year, month, day, clock) : undefined;
}

const splitDay = (text: string): DateParts | undefined =>
  splitIso(text) ??
  splitDigits(text) ??
  splitPeriod(text) ??
  splitCounted(text) ??
  splitNamed(text) ??
  splitBesideWeekday(text);

let lastDay: { text: string; date: DateParts | undefined } | undefined;

/** Parses the day before a time of day. The last result is cached, since intraday rows repeat each day often. */
function splitDayBeforeClock(text: string): DateParts | undefined {
  if (lastDay?.text !== text)
    lastDay = {
      text,
      date: splitDay(
        text
          .replace(/(T|[ ,_-]+)$/, '')
          .replace(/^((?:1[6-9]|2[01])\d\d)(0[1-9]|1[0-2])([0-3]\d)$/, '$1-$2-$3'),
      ),
    };
  return lastDay.date && { ...lastDay.date };
}

/** 20240102 170000, 20240105;101010 or 20240102T1700, perhaps with milliseconds and a zone. */
const COMPACT = /^([12]\d{3}[01]\d[0-3]\d)[T ;,_-]+(\d\d)(\d\d)(?:(\d\d)[. ]?(\d{3,9})?)?(?![\d:])/;

const punctuate = (
  _: string,
  day: string,
  hours: string,
  minutes: string,
  seconds = '00',
  part = '0',
): string => `${day} ${hours}:${minutes}:${seconds}.${part}`;

/** A number with five or more decimals cannot be a date. */
const LONG_FRACTION = /^-?\d+\.\d{5,}$/;

/** Normalizes digits and dashes to ASCII. Most dates are ASCII already and skip this work. */
const toPlain = (text: string): string =>
  /[^ -~]/.test(text)
    ? toWesternDigits(text)
        .normalize('NFKC')
        .replace(/[‐-―−]/g, '-')
    : text;

/** Splits a date written as text, with any time of day. Undefined for anything else, bare numbers included. */
export function splitWrittenDate(cell: Cell | undefined): DateParts | undefined {
  if (typeof cell !== 'string' || cell.length < 5 || cell.length > 60) return undefined;
  const quick = splitIso(cell) ?? splitDigits(cell);
  if (quick || LONG_FRACTION.test(cell)) return quick;
  const text = toPlain(unwrap(cell)).replace(COMPACT, punctuate);
  const clock = CLOCK.exec(text);
  if (!clock) return splitDay(text);
  const date = splitDayBeforeClock(text.slice(0, clock.index));
  if (!date) return undefined;
  const [sign, hours = '0', minutes = '0'] = clock.slice(5) as (string | undefined)[];
  date.clock = readClock(clock);
  date.offset = (sign === '-' ? -60_000 : 60_000) * (60 * Number(hours) + Number(minutes));
  date.isLocal = date.offset !== 0 || /(?<!gm|\bu)t$/i.test(text);
  return date;
}
