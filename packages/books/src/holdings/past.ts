// Reads the days before the last: the book at each earlier close, or a ledger's trades.
import { RiskError } from '@tailrisk/core-stats';
import { formatTime } from '@tailrisk/series/internal';
import { groups, sort } from 'd3-array';
import { datesOf, type Days, findAccount, isTradeDate, readDays } from './dates.js';
import { Findings } from './findings.js';
import { identityOf } from './lots.js';
import type { Entry, Sheet } from './sheet.js';
import { type Line, textAt } from './tables.js';
import type { Book, BookDay, Position } from './types.js';

/** Drops the days after the option `to`. If that would leave no day, all are kept and a warning is given. */
export function cutDays<Item>(
  items: Item[],
  days: Days,
  lineOf: (item: Item) => Line,
  { end, findings }: Sheet,
): [Item[], Days] {
  const isKept = (_: unknown, i: number): boolean => (days[i] ?? -Infinity) < end;
  if (!days.some((day) => day !== undefined && day < end)) {
    findings.warn(
      'The book starts after the last day that was asked for, so its latest positions are used. That day is',
      formatTime(end - 1).slice(0, 10),
    );
    return [items, days];
  }
  findings.ignore(
    items.filter((item, i) => !isKept(item, i)).map(lineOf),
    'after the last day that was asked for',
  );
  return [items.filter(isKept), days.filter(isKept)];
}

/**
 * Reads the book on each earlier day. A fault on such a day loses only that day.
 * Each account's statement stays in force until its next statement.
 */
export function readEarlier(
  rows: Line[],
  days: Days,
  sheet: Sheet,
  read: (rows: Line[], sheet: Sheet) => Entry[],
): Pick<Book, 'date' | 'earlier'> {
  const account = findAccount(sheet.columns);
  const undated = rows.filter((_, i) => days[i] === undefined);
  const byDay = sort(
    groups(rows, (_, i) => days[i]).flatMap(([day, own]) => (day === undefined ? [] : { day, own })),
    ({ day }) => day,
  );
  const latest = new Map<string, Line[]>();
  const earlier = byDay.slice(0, -1).map(({ day, own }): BookDay => {
    for (const [name, lines] of groups(own, (row) => textAt(row, account))) latest.set(name, lines);
    const held = sort([...undated, ...[...latest.values()].flat()], ({ line }) => line);
    const date = formatTime(day);
    try {
      return {
        date,
        positions: read(held, { ...sheet, findings: new Findings() }).map(({ position }) => position),
      };
    } catch (error) {
      if (error instanceof RiskError) return { date, positions: [], problem: error.message };
      throw error;
    }
  });
  return { date: formatTime(byDay[byDay.length - 1].day), earlier };
}

/**
 * Whether dated lots include both purchases and sales. Purchases alone cannot give the past book: they may be
 * only the lots that remain, without whatever has been sold since.
 */
export const hasSales = (entries: Entry[], { columns }: Sheet): boolean =>
  datesOf(columns).some(isTradeDate) &&
  groups(entries, ({ position }) => identityOf(position)).some(([, lots]) =>
    [1, -1].every((sign) => lots.some(({ position }) => sign * (position.quantity ?? 0) > 0)),
  );

/** Drops a trade's price and value, which do not hold on later days. */
export const withoutAmounts = (position: Position): Position => ({
  ...position,
  price: undefined,
  value: undefined,
  valueCurrency: undefined,
});

/**
 * Groups the trades by day. The final positions do not depend on the dates, so unreadable dates lose
 * only the earlier days.
 */
export function dateTrades(all: Entry[], sheet: Sheet): Pick<Book, 'trades'> & { entries: Entry[] } {
  const [column] = sort(
    datesOf(sheet.columns),
    ({ label }) => /settle|valuta/i.test(label),
    (each) => !isTradeDate(each),
  );
  try {
    const rowOf = ({ row }: Entry): Line => row;
    const [entries, days] = cutDays(all, [...readDays(all.map(rowOf), column, sheet)], rowOf, sheet);
    return {
      entries,
      trades: sort(
        groups(entries, (_, i) => days[i] ?? NaN),
        ([day]) => day,
      ).map(([day, own]) => ({
        date: formatTime(day),
        positions: own.map(({ position }) => withoutAmounts(position)),
      })),
    };
  } catch (error) {
    if (!(error instanceof RiskError)) throw error;
    sheet.findings.notes.push(`no earlier days, as its dates cannot be read (${error.problem})`);
    return { entries: all };
  }
}

/** What other tables hold, such as the cash, is taken to have been the same on every day. */
export function joinPast(
  { past }: Findings,
  positions: Position[],
): Pick<Book, 'date' | 'earlier' | 'trades'> {
  if (!past) return {};
  const { own, date, earlier, trades } = past;
  const rest = positions.filter((position) => !own.has(position));
  const withRest = (day: BookDay): BookDay =>
    day.problem ? day : { ...day, positions: [...day.positions, ...rest] };
  if (earlier) return { date, earlier: earlier.map(withRest) };
  return trades?.length ? { trades: trades.with(0, withRest(trades[0])) } : {};
}
