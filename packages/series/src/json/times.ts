import { runsOneWay } from '../cells/date-column.js';
import { detectNumericDates } from '../cells/numeric-date.js';
import { toCell } from '../frame/frame.js';
import { isKnownZone, writeInstants, type Zone } from '../frame/instants.js';
import { roleOf } from '../table/roles.js';
import { DAY } from '../time.js';
import { isObject, type JsonObject, sample, type Table } from './table.js';

const IN_UTC = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|\+00:?00)$/;

/**
 * The time zone that an object or its metadata states.
 * A zone's name is preferred to an offset, because the offset holds only for today.
 */
export function findZone(object: JsonObject): Zone | undefined {
  const { meta, metadata } = object;
  const entries = [object, meta, metadata].filter(isObject).flatMap((each) => Object.entries(each));
  const named = entries.find(
    ([key, value]) =>
      typeof value === 'string' && /time_? ?zone|^tz$/i.test(key) && /[/:]/.test(value) && isKnownZone(value),
  );
  if (named) return named[1] as string;
  const seconds = entries.find(([key]) => /^gmt_?offset$/i.test(key))?.[1];
  return typeof seconds === 'number' && Math.abs(seconds) <= 14 * 3600 ? 1000 * seconds : undefined;
}

/**
 * Converts epoch timestamps to milliseconds. The whole column decides the unit, because milliseconds in early
 * 1970 are as small as seconds.
 */
function fromEpochs(values: unknown[]): Float64Array | undefined {
  if (detectNumericDates(sample(values).map(toCell)) !== 'epoch') return undefined;
  const isEpoch = (value: unknown): boolean =>
    value === null || /^-?\d+(\.\d+)?$/.test(String(toCell(value)));
  if (!values.every(isEpoch)) return undefined;
  const times = Float64Array.from(values, (value) => Number(value ?? NaN));
  const sizes = Float64Array.from(sample(values), (value) => Math.abs(Number(value))).sort();
  const size = sizes[Math.floor(0.75 * sizes.length)];
  const perSecond = size < 1e10 ? 1 : size < 1e13 ? 1e3 : size < 1e16 ? 1e6 : 1e9;
  // Some exchanges switch from milliseconds to microseconds partway through their data.
  // Such a column is left as it is, so that each value's unit is decided later.
  if (
    perSecond > 1e3 ? sizes[0] < size / 500 && sizes[0] > 1e11 : times.some((time) => time > 1e10 * perSecond)
  )
    return undefined;
  return times.map((time) => Math.round(perSecond === 1 ? 1000 * time : time / (perSecond / 1000)));
}

function fromUtc(values: unknown[]): Float64Array | undefined {
  const isUtc = (value: unknown): boolean =>
    value === null || (typeof value === 'string' && IN_UTC.test(value));
  if (!values.every(isUtc)) return undefined;
  const times = Float64Array.from(values, (value) => (typeof value === 'string' ? Date.parse(value) : NaN));
  // Date.parse would turn 30 February into a day in March.
  const isExact = (value: unknown, row: number): boolean =>
    typeof value !== 'string' || new Date(times[row]).getUTCDate() === Number(value.slice(8, 10));
  return values.every(isExact) ? times : undefined;
}

/** Rewrites epoch timestamps and UTC times as dates in the exchange's local time. */
export function localize(table: Table, zone: Zone | undefined): Table {
  return table.map((column, i) => {
    const { name, values } = column;
    // An unnamed first column holds epochs only if it runs one way: large prices go up and down, and times do not.
    const mayBeEpochs =
      ['date', 'time'].includes(roleOf(name)) ||
      /^(t|ts|index)$/i.test(name) ||
      (i === 0 && name === '' && table.length > 1 && runsOneWay(Float64Array.from(sample(values), Number)));
    const times = (mayBeEpochs ? fromEpochs(values) : undefined) ?? fromUtc(values);
    if (!times) return column;
    // Services write a bare date as midnight in UTC, whatever zone they name beside it.
    const areDates = times.every((time) => time % DAY === 0 || Number.isNaN(time));
    const write = writeInstants(times, column.zone ?? (areDates ? undefined : zone));
    return { name, values: Array.from(times, (_, row) => write(row)) };
  });
}
