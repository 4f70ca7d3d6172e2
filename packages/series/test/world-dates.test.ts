import { describe, expect, test } from 'vitest';
import { expectRejection } from '../../../tools/testing/expect.js';
import { formatTimes, readAllSeries, readSeries } from '../src/index.js';
import { read } from './read.js';

const DAY = 86_400_000;
/** Newest first, so that a reading without the dates would be backwards. */
const days = Array.from({ length: 60 }, (_, i) => new Date(Date.UTC(2021, 1, 20) - 9 * i * DAY));
const priceOf = (i) => (100.5 + 10 * Math.sin(i / 9)).toFixed(2);
const iso = (date) => date.toISOString().slice(0, 10);
const EXPECTED = days
  .map((date, i) => `${iso(date)}=${Number(priceOf(i))}`)
  .reverse()
  .join(' ');
const table = (write, header = 'жа;жб') =>
  `${header}\n${days.map((date, i) => `${write(date)};${priceOf(i)}\n`).join('')}`;
const parts = (date) => ({ y: date.getUTCFullYear(), m: date.getUTCMonth() + 1, d: date.getUTCDate() });
const pad = (number) => String(number).padStart(2, '0');

describe('dates as the world writes them', () => {
  test.each('ru tr it pt-BR nl sv fi cs hr lt hu ro el uk id he ar-MA hi th ja zh ko vi'.split(' '))(
    '%s',
    async (locale) => {
      for (const options of [{ month: 'long' }, { month: 'short' }, { month: 'long', weekday: 'long' }]) {
        const format = new Intl.DateTimeFormat(locale, {
          day: 'numeric',
          year: 'numeric',
          timeZone: 'UTC',
          ...options,
        });
        expect(await read(table(format.format)), format.format(days[0])).toBe(EXPECTED);
      }
    },
  );

  test.each([
    ['years since 1911', ({ y, m, d }) => `${y - 1911}/${pad(m)}/${pad(d)}`],
    ['Buddhist years', ({ y, m, d }) => `${d}/${m}/${y + 543}`],
    ['a weekday in brackets', ({ y, m, d }) => `${y}/${m}/${d}(月)`],
  ])('%s', async (_, write) => expect(await read(table((date) => write(parts(date))))).toBe(EXPECTED));

  test.each([1, 1000])('epoch numbers times %i pass through 1970', async (unit) => {
    const stamps = Array.from({ length: 900 }, (_, i) => (400 - i) * 86400);
    const { times } = await readSeries(
      `time,close\n${stamps.map((stamp) => `${stamp * unit},1\n`).join('')}`,
    );
    expect([...times]).toEqual(stamps.map((stamp) => 1000 * stamp).reverse());
  });

  test('epoch numbers may change their unit', async () => {
    expect(await read('time,close\n1735689600000000,2\n1735603200000,1\n')).toBe('2024-12-31=1 2025-01-01=2');
  });

  test("Tokyo's midnight, stamped in UTC, keeps its day", async () => {
    const weekdays = [6, 7, 8, 9, 10, 13, 14, 15, 16, 17];
    const rows = weekdays.map((day) => `${Date.UTC(2020, 0, day, -9)},${day}\n`);
    expect(await read(`date,close\n${rows.join('')}`)).toBe(
      weekdays.map((day) => `2020-01-${pad(day)}=${day}`).join(' '),
    );
  });
});

describe('a date in several columns', () => {
  test.each(['ymd', 'dmy', 'mdy', 'ydm', 'myd', 'dym'])('%s', async (order) => {
    const write = (date) => [...order].map((part) => parts(date)[part]).join(';');
    expect(await read(table(write, 'жа;жб;жв;жг'))).toBe(EXPECTED);
    expect(await read(table(write, ''))).toBe(EXPECTED);
  });

  test('with the month by name', async () => {
    const month = new Intl.DateTimeFormat('tr', { month: 'long', timeZone: 'UTC' });
    expect(
      await read(
        table((date) => `${parts(date).d};${month.format(date)};${parts(date).y}`, 'Gün;Ay;Yıl;Son'),
      ),
    ).toBe(EXPECTED);
  });

  test('year and month', async () => {
    expect(await read('year month x\n2020 1 3.5\n2019 12 2.5\n2019 11 1.5\n')).toBe(
      '2019-11-01=1.5 2019-12-01=2.5 2020-01-01=3.5',
    );
  });

  test('day and month that could be either way round are asked for', async () => {
    const content = 'a,b,c,x\n1,2,2020,1.5\n1,3,2020,2.5\n';
    await expectRejection(read(content), 'AMBIGUOUS_DATE', /dateOrder/);
    expect(await read(content, { dateOrder: 'mdy' })).toBe('2020-01-02=1.5 2020-01-03=2.5');
  });

  test('a day that does not exist is refused', () =>
    expectRejection(
      read('y,m,d,x\n2021,2,27,1.5\n2021,2,28,1.5\n2021,2,29,1.5\n'),
      'INVALID_DATE',
      /Line 4/,
    ));

  test('parts beside a whole date are no assets', async () => {
    const content = table((date) => `${iso(date)};${Object.values(parts(date)).join(';')}`, 'жа;жб;жв;жг;жд');
    expect((await readAllSeries(content)).map(({ column }) => column)).toEqual(['жд']);
  });
});

describe('dates that cannot be read are an error, whichever column is asked for', () => {
  test.each([
    ['taken for numbers by a spreadsheet', ({ y, m, d }) => Number(`${d}.${pad(m)}${y}`)],
    ['in an era', ({ y, m, d }) => `R${y - 2018}.${m}.${d}`],
    ['in weeks', ({ y, m, d }) => `${y}-W${4 * m + (d >> 3)}`],
    ['with unknown months', ({ y, m, d }) => `${d} ${'qx'.repeat(m)} ${y}`],
    ['as fractions of years', ({ y, m, d }) => (y + (31 * (m - 1) + d) / 373).toFixed(3)],
    ['as a count of days', ({ y, m, d }) => Date.UTC(y, m - 1, d) / DAY + 719529],
  ])('%s', async (_, write) => {
    const content = table((date) => write(parts(date)));
    for (const column of [undefined, '2'])
      await expectRejection(read(content, { column }), 'INVALID_DATE', /"жа"/);
  });

  test('a last row whose month is misspelt', () =>
    expectRejection(read('d;x\n1 March 2020;1\n2 March 2020;2\n3 Mxrch 2020;3\n'), 'INVALID_DATE', /Line 4/));

  test.each(['#NAME?', '#ЗНАЧ!', '########'])('%s for the first or last date is reported', async (text) => {
    const { warnings, times } = await readSeries(
      `date,close\n${text},1\n2020-01-02,2\n2020-01-03,3\n${text},4\n`,
    );
    expect(formatTimes(times)).toEqual(['2020-01-02', '2020-01-03']);
    expect(warnings).toEqual(
      [2, 5].map((line) => `Line ${line} has a value, but "${text}" for its date, and is left out.`),
    );
  });
});
