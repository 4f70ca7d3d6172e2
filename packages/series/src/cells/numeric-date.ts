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

/** The kinds of numeric date, in the order in which they are tried on a column. */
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

/** The kind of numeric date that most of a column's cells fit, if any. */
export function detectNumericDates(cells: Cell[]): NumericDateKind | undefined {
  const kinds = Object.keys(NUMERIC_DATES) as NumericDateKind[];
  const counts = kinds.map((kind) => cells.filter((cell) => NUMERIC_DATES[kind].test(String(cell))).length);
  // `epoch` fits every long number. An earlier kind needs only 80% of the best count, so that one mistyped
  // compact date does not turn the column into epochs.
  const best = kinds.findIndex(
    (kind, i) => counts[i] >= (kind === 'year-month' ? 1 : 0.8) * Math.max(...counts),
  );
  return counts[best] > cells.length / 2 ? kinds[best] : undefined;
}

/** The milliseconds in one unit of a timestamp. Its size tells seconds from milli-, micro- and nanoseconds. */
function unitOf(stamp: number): number {
  const size = Math.abs(stamp);
  return size < 1e10 ? 1000 : size < 1e13 ? 1 : size < 1e16 ? 1e-3 : 1e-6;
}

/**
 * Reads epoch timestamps row by row. The unit may change partway down the column, but a small number may also
 * just be a time near 1970, so a coarser unit is accepted only if it fits the previous row.
 */
export class EpochColumn {
  #unit: number;
  #last = NaN;

  constructor(firstCells: Cell[]) {
    this.#unit = unitOf(Math.max(...firstCells.map((cell) => Math.abs(Number(cell)) || 0)));
  }

  /** Returns milliseconds, or NaN for a small number far from the previous row, such as a count in a footer. */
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

/**
 * Converts a spreadsheet's serial date. Its fraction of a day is accurate only to the second, so it is rounded,
 * but 23:59:59.999 must not round up to the next day.
 */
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
  // An epoch timestamp near 1970 has few digits, so any length is accepted here.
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

/**
 * Parses a single cell that names a day: as text, as 20240621, or as a spreadsheet's serial number.
 * Undefined for a month without a day.
 */
export function splitDay(cell: Cell): DateParts | undefined {
  const fields = String(cell).match(/\d+|\p{L}+/gu)?.length ?? 0;
  return (
    splitNumericDate(cell, 'compact') ??
    splitNumericDate(cell, 'spreadsheet serial') ??
    (fields >= 3 ? splitWrittenDate(cell) : undefined)
  );
}
