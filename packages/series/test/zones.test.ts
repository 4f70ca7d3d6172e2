import { expect, test } from 'vitest';
import { formatTimes, readSeries } from '../src/index.js';
import { read } from './read.js';

const HOUR = 36e5;
const daysOf = (weekdays) =>
  Array.from({ length: 364 }, (_, i) => Date.UTC(2023, 0, 1 + i)).filter((day) =>
    weekdays.includes(new Date(day).getUTCDay()),
  );
const WESTERN = daysOf([1, 2, 3, 4, 5]);
const GULF = daysOf([0, 1, 2, 3, 4]);
const isJuly = (day) => day >= Date.UTC(2023, 2, 27) && day < Date.UTC(2023, 9, 29);
const iso = (time) => new Date(time).toISOString();
const priceAt = (i) => 100.5 + (i % 7);
const csv = (stamps) => `Date,Close\n${stamps.map((stamp, i) => `${stamp},${priceAt(i)}\n`).join('')}`;
const json = (times, more?) =>
  JSON.stringify({ ...more, time: times, close: times.map((_, i) => priceAt(i)) });
const daysIn = async (text) => formatTimes((await readSeries(text)).times);

// The hours from the day's midnight in UTC: in January, and in July.
test.each([
  ['midnight in London', WESTERN, 0, -1],
  ['midnight in London, every day', daysOf([0, 1, 2, 3, 4, 5, 6]), 0, -1],
  ['the open in Sydney', WESTERN, -1, 0],
  ['midnight in Auckland', WESTERN, -13, -12],
  ['midnight in Kathmandu', WESTERN, -5.75, -5.75],
  ['the close in New York', WESTERN, 21, 20],
  ['the close in Riyadh', GULF, 12, 12],
  ['a fixing every day', daysOf([0, 1, 2, 3, 4, 5, 6]), 16, 15],
])('%s, stamped in UTC, keeps its day', async (_, days, january, july) => {
  const times = days.map((day) => day + HOUR * (isJuly(day) ? july : january));
  const stamps = times.map((time) => iso(time).replace('.000Z', '+00:00'));
  for (const text of [csv(stamps), csv(times.map((time) => time / 1000)), json(times)])
    expect(await daysIn(text)).toEqual(formatTimes(days));
});

test('a live last row does not hide the zone, and the move is noted', async () => {
  const times = WESTERN.map((day) => day - 9 * HOUR).with(-1, WESTERN.at(-1) + 5.123 * HOUR);
  const series = await readSeries(csv(times.map(iso)));
  expect(formatTimes(series.times)).toEqual(formatTimes(WESTERN));
  expect(series.notes.join()).toContain('moved a day on');
});

test.each([
  ['an offset', csv(GULF.map((day) => `${iso(day).slice(0, 10)} 18:00:00+03:00`))],
  ['an abbreviation', csv(GULF.map((day) => `${iso(day).slice(0, 10)} 15:00 AST`))],
  ...['Asia/Riyadh', 'Africa/Abidjan'].map((timezone) => [
    timezone,
    json(
      GULF.map((day) => day + 15 * HOUR),
      { timezone },
    ),
  ]),
])('a Sunday stays one under %s', async (_, text) => expect(await daysIn(text)).toEqual(formatTimes(GULF)));

test.each([
  ['20240102 170000;1.5\n20240102 170100;1.6'],
  ['Date,Close\n20240102;170000,1.5\n20240102;170100,1.6'],
  ['20240102 170000000,1.5\n20240102 170100000,1.6'],
  ['20240102;170000;1.5\n20240102;170100;1.6'],
  ['20240102T1700Z,1.5\n20240102T1701Z,1.6'],
])('reads the compact times of %j', async (text) =>
  expect(await read(text)).toBe('2024-01-02T17:00:00=1.5 2024-01-02T17:01:00=1.6'),
);
