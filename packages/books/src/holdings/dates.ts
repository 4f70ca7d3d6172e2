// What a table's dates mean: a ledger of trades, lots with their days of purchase, or the book on several days.
import { quote } from '@tailrisk/core-stats/checks';
import {
  cellAt,
  DateColumn,
  DAY,
  fold,
  formatTime,
  lineError,
  type Row,
  splitDay,
} from '@tailrisk/series/internal';
import { groups, max, pairs, rollup, sort } from 'd3-array';
import type { BookColumns } from './columns.js';
import { type BookColumn, numberAt } from './profile.js';
import { filledAt, namesOn, type Sheet } from './sheet.js';
import { type Line, textAt } from './tables.js';

const OF_A_TRADE = /trade|trans|purchas|acqui|bought|open|settle|exec|entry|kauf|achat|compra|zakup|koop/;
const OF_A_BOOK =
  /\b(as (of|at)|asof|report\w*|valuation|position|holdings?|snapshot|statement|business|cob|stichtag)\b/;
const PLAIN = /^(date|datum|data|fecha|day|dt)$/;
const OF_A_LEDGER = /\b(commission|fees?|order|gebuhr\w*|transa\w+)\b/;

/** Each row's day. The whole column settles whether days or months come first. */
export function readDays(rows: Row[], column: BookColumn, { dateOrder, findings }: Sheet): Float64Array {
  const dates = new DateColumn(rows.length);
  for (const row of rows) {
    const text = textAt(row, column);
    const parts = splitDay(cellAt(row.cells, column.index));
    if (!parts)
      throw lineError(
        'INVALID_DATE',
        row.line,
        `${quote(text)} in column ${quote(column.label)} names no day.`,
        'Write it as 2024-06-21.',
      );
    dates.add({ ...parts, clock: 0, offset: 0 }, row.line, text);
  }
  return dates.finish(dateOrder, findings.notes).days;
}

export const datesOf = ({ all }: BookColumns): BookColumn[] =>
  all.filter(({ holds, role }) => holds === 'dates' && role === undefined);

export const isTradeDate = ({ label }: BookColumn): boolean =>
  OF_A_TRADE.test(fold(label)) && !OF_A_BOOK.test(fold(label));

/** Whether the table is a ledger: its lines are events, with the prices and values of their own day. */
export function isLedger(columns: BookColumns): boolean {
  const dates = datesOf(columns);
  const { side, all } = columns;
  if (side)
    return (
      dates.length > 0 &&
      side.cells.some((cell) => !/^(l|s|long|short)$/i.test(cell)) &&
      !dates.some(({ label }) => OF_A_BOOK.test(fold(label)))
    );
  const clocks = new Set(
    all.flatMap(({ cells }) => cells.flatMap((cell) => /(?:^|[ T])(\d\d?:\d\d)/.exec(cell)?.[1] ?? [])),
  );
  // Without a column of sides, a ledger has signed quantities, several times of day, and a column such as fees.
  return (
    dates.length > 0 &&
    clocks.size > 1 &&
    !all.some(({ label }) => /\bcurrent\b/i.test(label)) &&
    all.some(({ label }) => OF_A_LEDGER.test(fold(label)))
  );
}

const ACCOUNT = /\b(acc(oun)?t|portfolio|broker|custodian|depot|konto)\b/;
const COST = /cost|purchase|paid|kauf|einstand/;

export const findAccount = ({ all }: BookColumns): BookColumn | undefined =>
  all.find(
    ({ label, role }) =>
      (role ?? 'aside') === 'aside' && ACCOUNT.test(fold(label)) && !/%|value|weight/i.test(label),
  );

/** Each row's day. A row without one belongs to every day. */
export type Days = (number | undefined)[];

const LONGEST_DELAY = 7 * DAY;

/** Keeps the rows of each account's last day, since one account's statement may be a day behind another's. */
export function keepLast(rows: Line[], days: Days, { columns, findings }: Sheet): Line[] {
  const account = findAccount(columns);
  const lasts = rollup(
    rows.keys(),
    (own) => max(own, (i) => days[i]) ?? NaN,
    (i) => textAt(rows[i], account),
  );
  const isEarlier = (i: number): boolean =>
    (days[i] ?? Infinity) < (lasts.get(textAt(rows[i], account)) ?? NaN);
  const latest = max(lasts.values()) ?? NaN;
  const last = formatTime(latest);
  for (const [name, day] of lasts)
    if (latest - day > LONGEST_DELAY)
      findings.warn(
        `An account's last statement is over a week older than ${last}, and its positions count as still held`,
        `${quote(name)} of ${formatTime(day)}`,
      );
  findings.ignore(
    rows.filter((_, i) => isEarlier(i)),
    `the book on a day before ${last}`,
  );
  findings.notes.push(`of several dates, the positions on ${last}`);
  return rows.filter((_, i) => !isEarlier(i));
}

/** Each row's day, taken from section headings such as "Positions on 2024-07-11". */
function daysOfSections(rows: Line[], sheet: Sheet): Days | undefined {
  const dated = [...new Set(rows.map(({ section }) => section))].flatMap((section) => {
    const text = /\d{1,4}[-/.]\w{1,3}[-/.]\d{2,4}|\p{L}+ \d\d?, \d{4}|\d\d? \p{L}+ \d{4}/u.exec(section)?.[0];
    const line = text !== undefined && splitDay(text) && rows.find((row) => row.section === section)?.line;
    return line ? { section, line, cells: [text] } : [];
  });
  if (new Set(dated.map(({ cells }) => cells[0])).size < 2) return undefined;
  const days = readDays(
    dated,
    { index: 0, label: 'heading', role: undefined, holds: 'dates', cells: [] },
    sheet,
  );
  const bySection = new Map(dated.map(({ section }, i) => [section, days[i]]));
  return rows.map(({ section }) => bySection.get(section));
}

function hasSameCosts(rows: Line[], columns: BookColumns): boolean {
  const cost = columns.all.find(({ label }) => COST.test(fold(label)));
  const count = (key: (row: Line) => string): number => new Set(rows.map(key)).size;
  return count((row) => `${namesOn(row, columns)[0]} ${textAt(row, cost)}`) < rows.length;
}

/** Whether each day lists mostly the names of the day before, as one book does from day to day. */
function looksLikeBooks(
  rows: Line[],
  days: Float64Array,
  column: BookColumn,
  { columns, decimal }: Sheet,
): boolean {
  const books = sort(
    groups(rows.keys(), (i) => days[i]),
    ([day]) => day,
  ).map(
    ([, own]) =>
      new Map(own.map((i) => [namesOn(rows[i], columns)[0], numberAt(rows[i], columns.quantity, decimal)])),
  );
  // Lines that each have their own cost and no current value are purchases.
  if (
    !columns.value &&
    columns.all.some(({ label }) => COST.test(fold(label))) &&
    !hasSameCosts(rows, columns)
  )
    return false;
  const fewest = PLAIN.test(fold(column.label)) ? 1 : 2;
  return pairs(books).every(([before, after]) => {
    const shared = [...before.keys()].filter((name) => after.has(name));
    // A position that goes from long to short overnight is more likely a sale in a list of trades.
    const turned = shared.filter((name) => (before.get(name) ?? 0) > 0 && (after.get(name) ?? 0) < 0);
    return (
      shared.length >= fewest &&
      2 * shared.length >= Math.min(before.size, after.size) &&
      2 * turned.length < shared.length
    );
  });
}

/** Each row's day, if the table holds the book on several days. Otherwise undefined. */
export function findDays(rows: Line[], sheet: Sheet): Days | undefined {
  const { columns } = sheet;
  const ofSections = daysOfSections(rows, sheet);
  if (ofSections) return ofSections;
  for (const column of sort(datesOf(columns), isTradeDate)) {
    const dated = rows.filter((row) => splitDay(cellAt(row.cells, column.index)));
    const isNamed = OF_A_BOOK.test(fold(column.label)) && !/price/i.test(column.label);
    const count = (key: (row: Line) => string): number => new Set(dated.map(key)).size;
    const nameOf = (row: Line): string => namesOn(row, columns).join();
    if (count((row) => textAt(row, column)) < 2) continue;
    // If no name appears on two days, the dates are just those of each line's own price or purchase.
    if (count((row) => `${nameOf(row)} ${textAt(row, column)}`) === count(nameOf)) {
      const accountOf = (row: Line): string => textAt(row, findAccount(columns));
      if (isNamed && count((row) => `${accountOf(row)} ${textAt(row, column)}`) > count(accountOf))
        sheet.findings.warn(
          'No name is listed on two dates, so every line counts as held now. If only the last date counts, remove the other lines. The dates are in the column',
          quote(column.label),
        );
      continue;
    }
    const held = dated.filter((row) => namesOn(row, columns).length > 0);
    if (isTradeDate(column)) {
      const isRepeated = count((row) => `${nameOf(row)} ${textAt(row, columns.quantity)}`) < held.length;
      if (
        isRepeated &&
        count(nameOf) > 1 &&
        count(nameOf) * count((row) => textAt(row, column)) === held.length
      )
        sheet.findings.warn(
          'Every name is listed on every date, and the lines are added up as purchases. If they are the book on several days, call that column "as of"',
          quote(column.label),
        );
      continue;
    }
    const days = readDays(held, column, sheet);
    if (new Set(days).size < 2 || !(isNamed || looksLikeBooks(held, days, column, sheet))) continue;
    if (!isNamed)
      sheet.findings.warn(
        'The lines are taken for the book on several days, of which the last counts. If they are purchases, call that column "trade date"',
        quote(column.label),
      );
    const byRow = new Map(held.map((row, i) => [row, days[i]]));
    // A total without a date belongs to the day above it.
    let day: number | undefined;
    return rows.map(
      (row) =>
        (day =
          byRow.get(row) ??
          (namesOn(row, columns).length > 0 && filledAt(row, columns.quantity) ? undefined : day)),
    );
  }
  return undefined;
}
