import { invalidArgument, isObject, refusal } from '@tailrisk/core-stats/checks';
import { type History, lastTime, moveBetween, movesOver, rowAt } from '@tailrisk/market/internal';
import {
  countWeekdays,
  DAY,
  formatTime,
  parseDate,
  periodOf,
  startOfDay,
  usualGap,
} from '@tailrisk/series/internal';
import { sort } from 'd3-array';
import type { Pricer } from '../pricer.js';
import { CRISES } from './crises.js';
import { toScenario } from './scenario.js';
import type { Scenario, ScenarioOptions } from './types.js';

/** A book's pricer, with the history of its factors' own closes. */
export interface Past extends History {
  pricer: Pricer;
}

const LONG_WEEKEND = 5 * DAY;

/** How long before `time` the last close was. */
const lagOf = ({ days }: Past, time: number): number => time - days[rowAt(days, time)];

const isSparse = ({ days }: Past): boolean => usualGap(days) > LONG_WEEKEND;

function replay(past: Past, name: string, kind: Scenario['kind'], from: number, to: number): Scenario {
  const { factors } = past.pricer.book.market;
  const found = factors.map((_, f) => moveBetween(past, f, from, to));
  // A weekend date is shown as given, and stands for its Friday. For sparser prices, show the dates really used.
  const [first, last] = [from, to].map((time) =>
    formatTime(
      startOfDay(lagOf(past, time) > LONG_WEEKEND || isSparse(past) ? time - lagOf(past, time) : time),
    ),
  );
  const estimated = factors
    .filter(({ isEstimated }, f) => isEstimated ?? found[f].isEstimated)
    .map(({ id }) => id);
  return toScenario(
    { name, kind, from: first, to: last },
    past.pricer,
    found.map(({ move }) => move),
    { estimated },
  );
}

/** Reads a date as the end of that day, so that an intraday series uses the day's last price. */
const parseDay = (text: string, name: string): number => parseDate(text, name) + DAY - 1;

const covers = ({ days }: Past, from: number, to: number): boolean =>
  from >= days[0] && countWeekdays(lastTime({ times: days }), to) <= 0;

export function replayDates(past: Past, replays: NonNullable<ScenarioOptions['replays']>): Scenario[] {
  if (!(replays instanceof Array) || !replays.every(isObject))
    throw invalidArgument('replays', 'a list of { from, to }', replays);
  return replays.map((dates: { from: string; to: string }) => {
    const [from, to] = [dates.from, dates.to].map((text) => parseDay(text, 'replays'));
    const name = `${dates.from} to ${dates.to}`;
    if (to <= from)
      throw refusal('INVALID_ARGUMENT', 'replays', `must end after it starts, and ${name} does not.`);
    const { days } = past;
    if (!covers(past, from, to)) {
      const [first, last] = [days[0], lastTime({ times: days })].map((time) => formatTime(startOfDay(time)));
      throw refusal(
        'NO_DATA',
        'replays',
        `asks for ${name}, and the prices run from ${first} to ${last}.`,
        'Add a longer series, such as an index, to estimate from.',
      );
    }
    if (rowAt(days, from) === rowAt(days, to))
      throw refusal('NO_DATA', 'replays', `asks for ${name}, when nothing traded.`);
    return replay(past, name, 'replay', from, to);
  });
}

/** Replays the crises that the prices cover. `start` is the first time at which any asset of the book has a price. */
export function replayCrises(past: Past, start: number): Scenario[] {
  return CRISES.flatMap(([name, ...dates]) => {
    const [from, to] = dates.map((text) => parseDay(text, name));
    // Skip a crisis that sparse prices cannot capture: month ends miss most of one that lasts a few weeks.
    const isMissed = isSparse(past) && Math.max(lagOf(past, from), lagOf(past, to)) > (to - from) / 4;
    const isCovered =
      !isMissed && from >= start && covers(past, from, to) && rowAt(past.days, from) < rowAt(past.days, to);
    return isCovered ? replay(past, name, 'crisis', from, to) : [];
  });
}

const SPANS = { day: 1, week: 7, month: 30 };
const PLACES = ['Worst', '2nd worst', '3rd worst'];

/** The book's worst days, weeks and months since the market's calendar starts. Periods of one length do not overlap. */
export function findWorst(past: Past): Scenario[] {
  const calendar = past.days.filter((time) => time >= past.start);
  const step = usualGap(calendar);
  const lengths = step > 1.5 * SPANS.month * DAY ? { [periodOf(calendar)]: step / DAY } : SPANS;
  return Object.entries(lengths).flatMap(([unit, days]) => {
    // Skip periods shorter than the step between prices: weekly prices have no worst day.
    if (step > 1.5 * days * DAY) return [];
    const spans = Array.from(calendar).flatMap((to, row) => {
      // Months differ in length, so with sparse prices a period is a number of rows and not of days.
      const first =
        step > LONG_WEEKEND ? row - Math.round((days * DAY) / step) : rowAt(calendar, to - days * DAY);
      return first < 0 ? [] : { from: calendar[first], to, first, last: row };
    });
    if (spans.length === 0) return [];
    const gains = past.pricer.total({
      moves: past.tracks.map((_, f) => movesOver(past, f, calendar, spans)),
    });
    const worst: typeof spans = [];
    for (const i of sort(spans.keys(), (each) => gains[each])) {
      const span = spans[i];
      if (worst.length === PLACES.length || gains[i] >= 0) break;
      if (worst.every(({ from, to }) => span.to <= from || span.from >= to)) worst.push(span);
    }
    return worst.map(({ from, to }, i) => ({
      ...replay(past, `${PLACES[i]} ${unit}`, 'worst', from, to),
      rank: i + 1,
    }));
  });
}
