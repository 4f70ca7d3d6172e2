// Dates that are bare numbers.
import { DAY, startOfDay } from '../time.js';
import type { Cell } from './cell.js';
import { type DateParts, parseClock, parts, splitWrittenDate } from './date.js';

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

/** In the order in which a column is tried against them. */
const NUMERIC_DATES = {
  compact: /^((1[6-9]|2[01])\d|13[5-9]|14[0-4]|25[3-9])\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6}|\.0)?$/,
  'compact year-last': /^[0-3]?\d[0-3]\d(19|20)\d\d$/,
  'compact taiwan': /^1[01]\d(0[1-9]|1[0-2])[0-3]\d$/,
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

/** In milliseconds: seconds, milliseconds, microseconds or nanoseconds, by size. */
function unitOf(stamp: number): number {
  const size = Math.abs(stamp);
  return size < 1e10 ? 1000 : size < 1e13 ? 1 : size < 1e16 ? 1e-3 : 1e-6;
}

/** Reads epoch numbers row by row. Their unit may change on the way, but a number is also small just for being near 1970. */
export class EpochColumn {
  #unit: number;
  #last = NaN;

  constructor(firstCells: Cell[]) {
    this.#unit = unitOf(Math.max(...firstCells.map((cell) => Math.abs(Number(cell)) || 0)));
  }

  /** NaN for a short number that is far from the row before, such as a count in a footer. */
  read(stamp: number): number {
    const isNear = (unit: number): boolean => Math.abs(stamp * unit - this.#last) <= 366 * DAY;
    const own = unitOf(stamp);
    if (own < this.#unit || (own > this.#unit && isNear(own) && !isNear(this.#unit))) this.#unit = own;
    if (Math.abs(stamp) < 86_400 && !Number.isNaN(this.#last) && stamp !== 0 && !isNear(this.#unit))
      return NaN;
    return (this.#last = stamp * this.#unit);
  }
}

const SERIAL_OF_1970 = 25569;

/** A serial's fraction of a day is only good to the second, but 23:59:59.999 must not round to the next day. */
export function timeOfSerial(serial: number): number {
  const time = Math.round((serial - SERIAL_OF_1970) * DAY);
  return Math.min(Math.round(time / 1000) * 1000, startOfDay(time) + DAY - 1000);
}

export function splitNumericDate(
  cell: Cell | undefined,
  kind: NumericDateKind,
  epoch?: EpochColumn,
): DateParts | undefined {
  const text = String(cell);
  // Near 1970 an epoch number is short.
  if (!(kind === 'epoch' ? /^-?\d{1,19}(\.\d+)?$/ : NUMERIC_DATES[kind]).test(text)) return undefined;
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
    case 'compact taiwan':
      return parts('taiwan', slice(0, 3), slice(3, 5), slice(5));
    case 'year-month':
      return parts('ymd', slice(0, 4), slice(4), 1);
    case 'compact short':
      return parts('xxx', slice(0, 2), slice(2, 4), slice(4));
    case 'year':
      return parts('ymd', slice(0), 1, 1);
    case 'spreadsheet serial':
      return fromTime(timeOfSerial(Number(text.replace(',', '.'))));
    case 'epoch': {
      const time = epoch ? epoch.read(slice(0)) : slice(0) * unitOf(slice(0));
      return Number.isNaN(time) ? undefined : fromTime(Math.round(time));
    }
  }
}

/** A lone cell that names one day: in writing, as 20240621, or as a spreadsheet's serial number. A month alone is none. */
export function splitDay(cell: Cell): DateParts | undefined {
  const fields = String(cell).match(/\d+|\p{L}+/gu)?.length ?? 0;
  return (
    splitNumericDate(cell, 'compact') ??
    splitNumericDate(cell, 'spreadsheet serial') ??
    (fields >= 3 ? splitWrittenDate(cell) : undefined)
  );
}
