// Binary formats store instants in UTC. This module recovers the trading day, which is the exchange's local date.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { DAY, formatTime, startOfDay } from '../time.js';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
/** Whether a time falls in the years 1000 to 9999. */
const isInCalendar = (time: number): boolean => time >= -306e11 && time < 2534e11;

/** A name such as Asia/Tokyo or +09:00, or an offset from UTC in milliseconds. */
export type Zone = string | number;

function parseOffset(text: string): number {
  const [, sign, hours = '0', minutes = '0'] = /([-+−])(\d\d?):?(\d\d)?/.exec(text) ?? [];
  return (sign === '+' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

function clockOf(zone: string): Intl.DateTimeFormat | undefined {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset', hour: 'numeric' });
  } catch {
    return undefined;
  }
}

const isFixed = (zone: string): boolean => /^(UTC)?[-+]\d\d:?\d\d$/.test(zone);
export const isKnownZone = (zone: string): boolean => isFixed(zone) || clockOf(zone) !== undefined;

/** Returns a function that gives the zone's offset from UTC at any instant. */
function offsetsOf(zone: Zone): (time: number) => number {
  if (typeof zone === 'number') return () => zone;
  if (isFixed(zone)) return offsetsOf(parseOffset(zone));
  const clock = clockOf(zone.replace(/^dateutil\/(.*zoneinfo\/)?/, ''));
  if (!clock)
    throw new RiskError('INVALID_DATE', `The dates are in the unknown time zone ${quote(zone)}.`, {
      remedy: { advice: 'Save them without a zone.' },
    });
  const ask = (time: number): number => parseOffset(clock.format(time));
  // Intl is slow, so offsets are cached per day. Each row is looked up only on days when the clocks change.
  const midnights = new Map<number, number>();
  const atMidnight = (day: number): number => {
    const offset = midnights.get(day) ?? ask(day);
    midnights.set(day, offset);
    return offset;
  };
  return (time) => {
    const offset = atMidnight(startOfDay(time));
    return offset === atMidnight(startOfDay(time) + DAY) ? offset : ask(time);
  };
}

const isUtc = (zone: Zone): boolean => /^0$|UTC$|[-+]00:?00$/.test(String(zone));

function writerOf(zone: Zone): (time: number) => string {
  const offsetAt = offsetsOf(zone);
  return (time) => {
    const offset = offsetAt(time);
    const lead = new Date(Math.abs(offset)).toISOString().slice(11, 16);
    // London's winter time is written as WET, because +00:00 would be taken for UTC with the local zone unknown.
    const suffix = offset === 0 ? ' WET' : (offset < 0 ? '-' : '+') + lead;
    return new Date(time + offset).toISOString().replace(/(\.000)?Z/, suffix);
  };
}

/** Returns a function that writes a row's instant as an ISO date in the zone's local time, or '' for NaN. */
export function writeInstants(times: Float64Array, zone: Zone = 0): (row: number) => string {
  const write = isUtc(zone) ? formatTime : writerOf(zone);
  return (row) =>
    isInCalendar(times[row]) ? write(times[row]) : Number.isNaN(times[row]) ? '' : 'invalid date';
}
