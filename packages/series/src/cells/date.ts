import { DAY } from '../time.js';
import { type Cell, unwrap } from './cell.js';
import { monthOf } from './months.js';

/**
 * What a date's three numbers can be. `ymd`: a full year, month and day. `xxy`: day and month in either order,
 * then a full year. `xxx`: three small numbers. `xmx`: day and short year around a month's name.
 * `dmy`: day, month and short year.
 */
export type DateShape = 'ymd' | 'xxy' | 'xxx' | 'xmx' | 'dmy';

export interface DateParts {
  shape: DateShape;
  a: number;
  b: number;
  c: number;
  /** Milliseconds into the day on the writer's clock, and that clock's lead over UTC. */
  clock: number;
  offset: number;
}

const parts = (shape: DateShape, a: number, b: number, c: number, clock = 0): DateParts => ({
  shape,
  a,
  b,
  c,
  clock,
  offset: 0,
});

const CLOCK =
  /(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]\.? ?m\.?)?\s*(?:z|utc|gmt|[a-z]{1,3}t)?\s*(?:([-+])(\d\d):?(\d\d)?)?$/i;
const NUMERIC = /^(\d{1,4}) ?([-/. ]) ?(\d\d?)(?: ?\2 ?(\d{1,4}))?\.?(?: ?r\.?)?$/;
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

/** A time of day in a column of its own: 14:30, 2:30 PM, 143000, 1430, or a workbook's time. NaN if it is none. */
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
  // With a dot, 2020.01 would be a price.
  if (third === undefined)
    return first.length === 4 && (separator === '-' || separator === '/') ? parts('ymd', a, b, 1) : undefined;
  if (first.length === 4) return third.length <= 2 ? parts('ymd', a, b, Number(third)) : undefined;
  if (first.length > 2 || third.length % 2 === 1) return undefined;
  return parts(third.length === 4 ? 'xxy' : 'xxx', a, b, Number(third));
}

function splitPeriod(text: string): DateParts | undefined {
  const monthFirst = /^(\d\d?)[-/](\d{4})$/.exec(text);
  if (monthFirst) return parts('ymd', Number(monthFirst[2]), Number(monthFirst[1]), 1);
  const period = /^(\d{4})[- ]?([QM])(\d\d?)$/i.exec(text);
  if (period)
    return parts(
      'ymd',
      Number(period[1]),
      /q/i.test(period[2]) ? 3 * Number(period[3]) - 2 : Number(period[3]),
      1,
    );
  const compact = /^(\d{4})(\d\d)(\d\d)T(\d{4}|\d{6})Z?$/.exec(text);
  return compact
    ? parts('ymd', Number(compact[1]), Number(compact[2]), Number(compact[3]), parseClock(compact[4]))
    : undefined;
}

function splitNamed(text: string): DateParts | undefined {
  const tokens = (text.match(/\p{L}+|\d+/gu) ?? []).filter((token) => !FILLER.test(token));
  const isWord = (token: string): boolean => !/^\d/.test(token);
  // A weekday, in any language, may come first.
  if (tokens.length === 4 && isWord(tokens[0]) && /^\p{L}+\.?,? /u.test(text)) tokens.shift();
  const [words, numbers] = [tokens.filter(isWord), tokens.filter((token) => !isWord(token))];
  const month = words.length === 1 ? monthOf(words[0]) : 0;
  if (!month || numbers.length === 0 || numbers.length > 2) return undefined;
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  const day = numbers.length === 1 ? 1 : Number(first.length === 4 ? last : first);
  if (first.length === 4 || last.length === 4)
    return parts('ymd', Number(first.length === 4 ? first : last), month, day);
  if (last.length !== 2) return undefined;
  if (numbers.length === 1) return isWord(tokens[0]) ? parts('dmy', 1, month, Number(last)) : undefined;
  return parts(isWord(tokens[0]) ? 'dmy' : 'xmx', day, month, Number(last));
}

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}

/** 2020-03-16, perhaps with 14:30:00, by character codes: most rows of most files come this way. */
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
  splitIso(text) ?? splitDigits(text) ?? splitPeriod(text) ?? splitNamed(text);

/** A date that is written as one, with any time of day. Undefined for anything else, bare numbers included. */
export function splitWrittenDate(cell: Cell | undefined): DateParts | undefined {
  if (typeof cell !== 'string' || cell.length < 5 || cell.length > 60) return undefined;
  const quick = splitIso(cell) ?? splitDigits(cell);
  if (quick) return quick;
  const text = unwrap(cell)
    .normalize('NFKC')
    .replace(/[‐-―−]/g, '-');
  const clock = CLOCK.exec(text);
  if (!clock) return splitDay(text);
  const day = text.slice(0, clock.index).replace(/(T|[ ,_-]+)$/, '');
  const date = /^\d{8}$/.test(day) ? splitNumericDate(day, 'compact') : splitDay(day);
  if (!date) return undefined;
  const [sign, hours = '0', minutes = '0'] = clock.slice(5) as (string | undefined)[];
  date.clock = readClock(clock);
  date.offset = (sign === '-' ? -60_000 : 60_000) * (60 * Number(hours) + Number(minutes));
  return date;
}

function fromTime(time: number): DateParts {
  const date = new Date(time);
  return parts(
    'ymd',
    date.getUTCFullYear(),
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    ((time % DAY) + DAY) % DAY,
  );
}

/** Dates that are bare numbers, in the order in which a column is tried against them. */
const NUMERIC_DATES = {
  compact: /^(1[6-9]|2[01])\d\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6}|\.0)?$/,
  'compact year-last': /^[0-3]?\d[0-3]\d(19|20)\d\d$/,
  'year-month': /^(1[89]|20)\d\d(0[1-9]|1[0-2])$/,
  'compact short': /^\d\d[0-3]\d\d\d$/,
  year: /^(1[6-9]|20)\d\d$/,
  'spreadsheet serial': /^[1-7]\d{4}([.,]\d+)?$/,
  epoch: /^-?\d{8,19}(\.\d+)?$/,
};

export type NumericDateKind = keyof typeof NUMERIC_DATES;

/** The one kind that nearly all of a column's cells fit. */
export function detectNumericDates(cells: Cell[]): NumericDateKind | undefined {
  const kinds = Object.keys(NUMERIC_DATES) as NumericDateKind[];
  const counts = kinds.map((kind) => cells.filter((cell) => NUMERIC_DATES[kind].test(String(cell))).length);
  // `epoch` fits every long number, so one mistyped compact date must not tip the column over to it.
  const best = kinds.findIndex(
    (kind, i) => counts[i] >= (kind === 'year-month' ? 1 : 0.8) * Math.max(...counts),
  );
  return counts[best] > cells.length / 2 ? kinds[best] : undefined;
}

const SERIAL_OF_1970 = 25569;

export function splitNumericDate(cell: Cell | undefined, kind: NumericDateKind): DateParts | undefined {
  const text = String(cell);
  if (!NUMERIC_DATES[kind].test(text)) return undefined;
  const slice = (start: number, end?: number): number => Number(text.slice(start, end));
  switch (kind) {
    case 'compact':
      return parts(
        'ymd',
        slice(0, 4),
        slice(4, 6),
        slice(6, 8),
        text.length > 10 ? parseClock(text.slice(8)) : 0,
      );
    case 'compact year-last':
      return parts('xxy', slice(0, -6), slice(-6, -4), slice(-4));
    case 'year-month':
      return parts('ymd', slice(0, 4), slice(4), 1);
    case 'compact short':
      return parts('xxx', slice(0, 2), slice(2, 4), slice(4));
    case 'year':
      return parts('ymd', slice(0), 1, 1);
    case 'spreadsheet serial':
      return fromTime(Math.round((Number(text.replace(',', '.')) - SERIAL_OF_1970) * 86400) * 1000);
    case 'epoch': {
      // Seconds, milliseconds, microseconds or nanoseconds, by size.
      const size = Math.abs(slice(0));
      return fromTime(
        Math.round(slice(0) * (size < 1e10 ? 1000 : size < 1e13 ? 1 : size < 1e16 ? 1e-3 : 1e-6)),
      );
    }
  }
}
