import { RiskError } from '@tailrisk/core-stats';
import { checkOptions, listSome, quote, warn } from '@tailrisk/core-stats/checks';
import type { FileContent, ReadOptions } from '@tailrisk/series';
import { openGrid, type Row, settle } from '@tailrisk/series/internal';
import { groups, range, sort, sum } from 'd3-array';
import { chooseDecimal } from './amounts.js';
import { findStatedCash } from './balances.js';
import { rankSheets, readTables } from './choose-tables.js';
import { findColumns, holdsPositions } from './columns.js';
import { Findings } from './findings.js';
import { identityOf } from './lots.js';
import { joinPast } from './past.js';
import { profileColumns, sampleOf } from './profile.js';
import type { Sheet } from './sheet.js';
import { likeliestHeader, readRows, splitTables, type Table } from './tables.js';
import { checkOuterTotals, settleTotals } from './totals.js';
import type { Book, IgnoredLine, Position } from './types.js';

function describeBook(used: Sheet[], positions: Position[]): string[] {
  const columns = used.map(
    ({ columns: { names, quantity, short, flag, multiplier, value, currency, side } }) =>
      [names.at(0), quantity ?? value, short, flag, quantity && multiplier, currency, side]
        .flatMap((column) => (column?.label ? quote(column.label) : []))
        .join(', '),
  );
  const repeated = groups(positions, identityOf)
    .filter(([, lots]) => lots.length > 1)
    .map(([, lots]) => `${lots.length} lines of ${quote(lots[0].name)}`);
  return [
    ...columns.map((labels) => `columns ${labels}`),
    ...(repeated.length > 0 ? [`added up as lots: ${listSome(repeated)}`] : []),
  ];
}

function refuseFile(tables: Table[], rows: Row[]): never {
  const { line, cells } = likeliestHeader(tables, rows);
  throw new RiskError(
    'COLUMN_NOT_FOUND',
    `A book needs a header with a name and a quantity or a value, and line ${line} has ${cells.map(quote).join(', ')}.`,
    { line, remedy: { advice: 'Call the columns name, quantity or value, and currency.' } },
  );
}

/** Lists every line with a digit that is neither a position nor the header of a table of positions. */
function listIgnored(rows: Row[], used: Sheet[], positions: Position[]): IgnoredLine[] {
  const [{ findings, grid }] = used;
  const taken = new Set([...positions, ...used.map(({ table }) => table.header)].map(({ line }) => line));
  return rows.flatMap(({ line, cells }) => {
    const text = taken.has(line) ? '' : cells.join(grid.delimiter?.replace('\0', ',') ?? ',');
    return /\d/.test(text)
      ? { line, text, reason: findings.reasons.get(line) ?? 'outside any table of positions' }
      : [];
  });
}

/** `sheets` must be sorted by `rankSheets`, and share one `findings` object. */
function assembleBook(rows: Row[], sheets: Sheet[]): Book {
  const [main] = sheets;
  const { findings } = main;
  const { entries, used } = readTables(sheets);
  const others = sheets.filter((sheet) => !used.includes(sheet));
  const firstHeader = Math.min(...sheets.map(({ table }) => table.header.line));
  const loose = rows.filter(({ line }) => line < firstHeader);
  const read = entries.map(({ position }) => position);
  const cash = read.some(({ type }) => type === 'cash') ? [] : findStatedCash(others, loose, main);
  const positions = sort([...read, ...cash], ({ line }) => line);
  if (positions.length === 0) {
    const first = listIgnored(rows, [main], positions).at(0);
    const why = first ? ` Line ${first.line}, ${quote(first.text)}, was left out: ${first.reason}.` : '';
    throw new RiskError('NO_DATA', `The book has a header, and no positions.${why}`, { line: first?.line });
  }
  const whole = {
    sum: sum(positions, (each) => each.value ?? (each.type === 'cash' ? each.quantity : 0)),
    count: positions.length,
  };
  checkOuterTotals(others, loose, positions, whole, main);
  const totals = settleTotals(findings, whole);
  const ignored = listIgnored(rows, used, positions);
  const passedOver =
    ignored.length > 0 ? [`no position on line ${listSome(ignored.map(({ line }) => String(line)))}`] : [];
  return {
    positions,
    ...joinPast(findings, positions),
    headings: findings.headings,
    ignored,
    totals,
    notes: [...new Set([...describeBook(used, positions), ...findings.notes, ...passedOver])],
    ...warn(findings.notices),
  };
}

/**
 * Reads what is held from a broker's export, a ledger of trades or a plain table, in any form that `readSeries` takes.
 * Every line with a number is a position, or is listed in `ignored` with the reason.
 * With `to`, a file with several dates, or a ledger, is read up to that day.
 * @example analyze(series, { book: await readBook(bytes), base: 'EUR' });
 */
export async function readBook(
  content: FileContent,
  options: Pick<ReadOptions, 'decimal' | 'encoding' | 'sheet' | 'dateOrder' | 'to'> = {},
): Promise<Book> {
  const notes: string[] = [];
  const settings = settle(checkOptions(options, ['decimal', 'encoding', 'sheet', 'dateOrder', 'to']));
  const grid = await openGrid(content, settings, notes, false);
  const rows = readRows(grid);
  const tables = splitTables(rows);
  const decimal = chooseDecimal(
    tables.flatMap((table) => table.rows),
    grid,
    options.decimal,
  );
  const readings = new Map(
    tables.map((table) => {
      const sample = sampleOf(table);
      return [table, findColumns(profileColumns(table, sample), sample, decimal)];
    }),
  );
  const readAs = (choice: number): Book => {
    const shared = {
      grid,
      decimal,
      dateOrder: options.dateOrder,
      end: settings.end,
      findings: new Findings(),
    };
    shared.findings.notes.push(...notes);
    const sheets = rankSheets([...readings].map(([table, [columns]]) => ({ ...shared, table, columns })));
    if (!sheets.some(({ columns }) => holdsPositions(columns))) refuseFile(tables, rows);
    return assembleBook(
      rows,
      sheets.map((sheet) => ({ ...sheet, columns: readings.get(sheet.table)?.at(choice) ?? sheet.columns })),
    );
  };
  const choices = Math.max(1, ...[...readings.values()].map(({ length }) => length));
  const book = readAs(0);
  const keyOf = ({ positions }: Book): string =>
    positions.map(({ quantity, price }) => `${quantity} ${price}`).join();
  let refusedAlternative: string | undefined;
  const others = range(1, choices).flatMap((choice) => {
    try {
      return readAs(choice);
    } catch (error) {
      if (!(error instanceof RiskError)) throw error;
      refusedAlternative ??= error.problem;
      return [];
    }
  });
  if (others.length === 0) return book;
  const alternatives = groups([book, ...others], keyOf)
    .slice(1)
    .map(([, [first]]) => first);
  return alternatives.length > 0
    ? { ...book, alternatives, ...(refusedAlternative && { refusedAlternative }) }
    : book;
}
