import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import type { SchemaElement } from 'hyparquet';
import type { Cell } from '../cells/cell.js';
import { toCell } from '../frame/frame.js';
import { writeInstants } from '../frame/instants.js';
import { DAY } from '../time.js';
import type { Annotations } from './annotations.js';

/** For each pandas frequency, the first instant of the nth period since 1970. */
const PERIODS: Record<string, ((n: number) => number) | undefined> = {
  D: (n) => n * DAY,
  M: (n) => Date.UTC(1970, n),
  'Q-DEC': (n) => Date.UTC(1970, 3 * n),
  'Y-DEC': (n) => Date.UTC(1970 + n, 0),
  'A-DEC': (n) => Date.UTC(1970 + n, 0),
};
const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

export function holdsTimes({ type, converted_type = 'UTF8', logical_type }: SchemaElement): boolean {
  return type === 'INT96' || /^(DATE|TIMESTAMP)/.test(logical_type?.type ?? converted_type);
}

/** The shortest decimal that single precision stores as this number: 155.02, not 155.02000427246094. */
function shorten(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

/** Returns a function that gives a column's cell on each row. In the decoded `values`, dates are milliseconds. */
export function cellsOf(
  element: SchemaElement,
  values: unknown[],
  { zones, periods }: Annotations,
): (row: number) => Cell {
  const { name, type, logical_type: logical } = element;
  const toTimes = (convert: (value: number) => number): Float64Array =>
    Float64Array.from(values, (value) => convert(Number(value ?? NaN)));
  if (holdsTimes(element)) return writeInstants(toTimes(Number), zones.get(name));
  const period = periods.get(name);
  if (period !== undefined) {
    const convert = PERIODS[period];
    if (convert) return writeInstants(toTimes(convert));
    throw new RiskError('INVALID_DATE', `${quote(name)} holds periods of the kind ${quote(period)}.`, {
      remedy: { advice: 'Convert them with to_timestamp() and save the file again.' },
    });
  }
  if (logical?.type === 'TIME') {
    const clocks = toTimes((value) => value / PER_MILLISECOND[logical.unit]);
    return (row) =>
      clocks[row] >= 0 && clocks[row] < DAY ? new Date(clocks[row]).toISOString().slice(11, 23) : '';
  }
  if (type !== 'FLOAT') return (row) => toCell(values[row]);
  return (row) => {
    const cell = toCell(values[row]);
    return typeof cell === 'number' ? shorten(cell) : cell;
  };
}
