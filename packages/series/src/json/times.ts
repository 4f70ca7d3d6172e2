import { runsOneWay } from '../cells/date-column.js';
import { detectNumericDates } from '../cells/numeric-date.js';
import { toCell } from '../frame/frame.js';
import { isKnownZone, writeInstants, type Zone } from '../frame/instants.js';
import { roleOf } from '../table/roles.js';
import { DAY } from '../time.js';
import { isObject, type JsonObject, sample, type Table } from './table.js';

const IN_UTC = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|\+00:?00)$/;

/** The zone that an object states, itself or in its metadata. A name is better than an offset, which is only today's. */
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

/** The whole column decides the unit: milliseconds in early 1970 are as small as seconds. */
function fromEpochs(values: unknown[]): Float64Array | undefined {
  if (detectNumericDates(sample(values).map(toCell)) !== 'epoch') return undefined;
  const isEpoch = (value: unknown): boolean =>
    value === null || /^-?\d+(\.\d+)?$/.test(String(toCell(value)));
  if (!values.every(isEpoch)) return undefined;
  const times = Float64Array.from(values, (value) => Number(value ?? NaN));
  const sizes = Float64Array.from(sample(values), (value) => Math.abs(Number(value))).sort();
  const size = sizes[Math.floor(0.75 * sizes.length)];
  const perSecond = size < 1e10 ? 1 : size < 1e13 ? 1e3 : size < 1e16 ? 1e6 : 1e9;
  // Some exchanges went from milliseconds to microseconds in mid-history; each value then speaks for itself.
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
  // Date.parse makes March of 30 February.
  const isExact = (value: unknown, row: number): boolean =>
    typeof value !== 'string' || new Date(times[row]).getUTCDate() === Number(value.slice(8, 10));
  return values.every(isExact) ? times : undefined;
}

/** Rewrites epochs and times in UTC as dates on the exchange's clock. */
export function localize(table: Table, zone: Zone | undefined): Table {
  return table.map((column, i) => {
    const { name, values } = column;
    // Large prices go up and down; times do not.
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
