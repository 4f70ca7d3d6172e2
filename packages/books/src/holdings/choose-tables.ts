// Which of a file's tables hold positions, and which only restate or explain them.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { fold, isNumber } from '@tailrisk/series/internal';
import { group, sort, sum } from 'd3-array';
import { isCashName } from './cash.js';
import { findBalances, findCurrencyNames, readBalances } from './balances.js';
import { holdsPositions } from './columns.js';
import { datesOf, isLedger, isTradeDate } from './dates.js';
import { readPositions } from './positions.js';
import { numberAt } from './profile.js';
import { isNotHeld } from './rows.js';
import { type Entry, filledAt, namesOn, type Sheet } from './sheet.js';
import { filledCells, hasNumber, type Line } from './tables.js';
import { isSameAmount } from './totals.js';

const OF_EVENTS =
  /\b(trades?|transa\w+|divid\w+|orders?|transfers?|activit\w+|history|corporate actions?|(?<!fixed )income|interest|fees)\b/;
const OF_TRADES = /^(trades|transactions|orders|dividends|transfers)$/;
const OF_A_SUMMARY =
  /\b(summary|overview|uberblick|ubersicht|resum\w+|performance|allocation|exposures?|breakdown|informa\w+|statistics|fields?|account|change|accruals?|rates?|codes|nav|total|risk|\w*reali[sz]\w+)\b/;

const RESTATING = /\b(top|largest|summary|overview|performance|prior|previous|opening)\b/;

const wordsOf = ({ table }: Sheet): string => [table.title, ...table.labels].map(fold).join(' / ');

/** Whether the table lists events, such as trades or dividends, and not positions. */
function holdsEvents(sheet: Sheet): boolean {
  const { columns, table } = sheet;
  const dates = datesOf(columns);
  // Times of day suggest events, unless the column is the time of a price quote.
  const hasClocks = dates.some(
    ({ label, cells }) =>
      !/update|last|price|quote|kurs/i.test(label) && cells.some((cell) => /[1-9]\d?:\d\d/.test(cell)),
  );
  return (
    isLedger(columns) ||
    OF_TRADES.test(fold(table.title)) ||
    (isNotHeld(table.title) && table.rows.every(({ section }) => section === table.title)) ||
    (dates.length > 0 && (hasClocks || OF_EVENTS.test(fold(table.title))))
  );
}

const dataOf = ({ table }: Sheet): Line[] => table.rows.filter((row) => !row.isMarkedTotal && hasNumber(row));

/** The positions read so far, indexed by name. */
class Held {
  readonly entries: Entry[] = [];
  #byName = new Map<string, Entry[]>();

  add(entries: Entry[]): void {
    for (const entry of entries) {
      this.entries.push(entry);
      for (const name of [entry.position.name, ...(entry.position.otherNames ?? [])])
        if (!this.#byName.get(name)?.push(entry)) this.#byName.set(name, [entry]);
    }
  }

  on(row: Line): Entry[] | undefined {
    return filledCells(row)
      .map((cell) => this.#byName.get(cell))
      .find((found) => found && found[0].position.type !== 'cash');
  }

  get value(): number {
    return sum(this.entries, ({ position }) => position.value);
  }
}

/** Whether the table repeats the book's quantities or values for most of the names that it shares with the book. */
function restates(sheet: Sheet, held: Held): boolean {
  const { columns, decimal } = sheet;
  const amounts = columns.all.filter(
    (column) =>
      column.holds === 'numbers' &&
      (column.role === 'quantity' || column === columns.quantity || column === columns.value),
  );
  const shared = group(dataOf(sheet), (row) => held.on(row));
  shared.delete(undefined);
  const matches = [...shared].filter(([lots = [], rows]) => {
    const isOtherThing =
      rows.some((row) => filledAt(row, columns.terms.strike) ?? filledAt(row, columns.terms.expiry)) &&
      !lots[0].position.expiry;
    const figures = [
      sum(lots, ({ position }) => position.quantity),
      sum(lots, ({ position }) => position.value),
    ];
    return (
      !isOtherThing &&
      amounts.some((column) =>
        figures.some(
          (figure) =>
            figure !== 0 &&
            isSameAmount(
              figure,
              sum(rows, (row) => numberAt(row, column, decimal)),
              rows.length,
            ),
        ),
      )
    );
  });
  return 2 * matches.length > shared.size;
}

/** Whether one of the table's figures, or the sum of one of its columns, equals the value of the book. */
function addsUpTo(sheet: Sheet, value: number, count: number): boolean {
  const rows = dataOf(sheet);
  return (
    value !== 0 &&
    sheet.columns.all.some((column) => {
      const figures = rows.map((row) => numberAt(row, column, sheet.decimal));
      return [...figures, sum(figures)].some((figure) => isSameAmount(figure, value, count));
    })
  );
}

function refuseTable({ table }: Sheet): never {
  const { header, title, labels } = table;
  throw new RiskError(
    'COLUMN_NOT_FOUND',
    `The table ${title && `${quote(title)} `}on line ${header.line} may hold positions, and its columns are not understood: ${labels.filter(Boolean).map(quote).join(', ')}.`,
    {
      line: header.line,
      remedy: { advice: 'Call them name, quantity or value, and currency; or remove the table.' },
    },
  );
}

/** The reason why a table other than the main one holds no positions. Undefined if it does hold some. */
function reasonToIgnore(sheet: Sheet, main: Sheet, held: Held): string | undefined {
  const { table, columns, decimal, findings } = sheet;
  const rows = dataOf(sheet);
  const unheld = rows.filter((row) => !held.on(row));
  if (holdsEvents(sheet)) return 'in a table of trades or other events';
  if (holdsPositions(columns) && restates(sheet, held)) {
    // Two accounts may hold the same quantity of the same share, so a seeming repeat may be a second account.
    const mayBeAccount = !table.isMarked && columns.quantity && !RESTATING.test(wordsOf(sheet));
    if (
      mayBeAccount &&
      unheld.some((row) => numberAt(row, columns.quantity, decimal) && namesOn(row, columns).length > 0)
    )
      return undefined;
    if (mayBeAccount)
      findings.warn(
        'A table with the same names and quantities as another is taken to restate it, and is not counted',
        `line ${table.header.line}`,
      );
    for (const row of unheld)
      if (
        numberAt(row, columns.quantity, decimal) &&
        namesOn(row, columns).length > 0 &&
        !namesOn(row, columns).some(isCashName)
      )
        findings.warn(
          'A table that restates the positions has extra lines, which are not counted',
          `line ${row.line}`,
        );
    return 'in a table that restates the positions';
  }
  const isSummary = OF_A_SUMMARY.test(wordsOf(sheet)) || addsUpTo(sheet, held.value, held.entries.length);
  const hasSymbols = columns.names.some(({ role }) => role === 'symbol');
  const hasStrangeDates =
    datesOf(columns).some((column) => !isTradeDate(column)) && unheld.length < rows.length;
  if (holdsPositions(columns) && !hasStrangeDates) {
    if (columns.quantity && !(table.isMarked && isSummary && !columns.isChecked)) return undefined;
    if (!table.isMarked && (hasSymbols || !isSummary)) return undefined;
  }
  if (unheld.length < rows.length && (unheld.length === 0 || isSummary || table.isMarked))
    return 'in a table about the positions';
  const hasNames =
    columns.all.some(({ holds }) => holds === 'text') && columns.all.some(({ holds }) => holds === 'numbers');
  const isAfter = table.header.line > main.table.header.line;
  const isSuspect = table.isMarked
    ? hasSymbols && datesOf(columns).length === 0
    : hasSymbols || (isAfter && !OF_EVENTS.test(wordsOf(sheet)));
  if (hasNames && isSuspect && !isSummary) refuseTable(sheet);
  // The names are kept for a later check against the prices: a name that has a series may be a position after all.
  if (datesOf(columns).length === 0 && !table.isMarked)
    for (const row of unheld) {
      const name = filledCells(row).find((cell) => !isNumber(cell));
      if (name !== undefined && !isCashName(name)) findings.headings.push({ name, line: row.line });
    }
  return 'in a table without positions';
}

/**
 * Sorts the tables, with the likeliest table of positions first.
 * It prefers, in turn, tables that are not events, whose figures agree, that have quantities, and that are long.
 */
export function rankSheets(sheets: Sheet[]): Sheet[] {
  return sort(
    sheets,
    ({ columns }) => !holdsPositions(columns),
    (sheet) => dataOf(sheet).length === 0,
    holdsEvents,
    ({ columns }) => findCurrencyNames(columns) !== undefined,
    ({ columns }) => !columns.detail,
    ({ columns }) => !columns.isChecked,
    ({ columns }) => !columns.quantity,
    ({ table }) => -table.rows.length,
  );
}

/** `sheets` must be sorted by `rankSheets`, and the first must hold positions. */
export function readTables(sheets: Sheet[]): { entries: Entry[]; used: Sheet[] } {
  const [main] = sheets;
  const held = new Held();
  const used = sheets.filter((sheet) => {
    const { columns, table, findings } = sheet;
    const names = sheet === main || holdsEvents(sheet) ? undefined : findCurrencyNames(columns);
    const balances = names && findBalances(sheet);
    const hasCash =
      balances &&
      held.entries.some(({ position }) => position.type === 'cash' && position.name === position.currency);
    const reason = hasCash
      ? 'in a table that restates the cash'
      : sheet === main || balances
        ? undefined
        : reasonToIgnore(sheet, main, held);
    if (reason !== undefined) findings.ignore([table.header, ...table.rows], reason);
    else held.add(names && balances ? readBalances(sheet, names, balances) : readPositions(sheet));
    return reason === undefined;
  });
  return { entries: held.entries, used };
}
