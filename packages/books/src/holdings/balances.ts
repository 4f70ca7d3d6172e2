// Finds cash that is listed outside the positions: in a table of balances, or on one line of a summary.
import { fold, type Row } from '@tailrisk/series/internal';
import { greatest } from 'd3-array';
import { readAmounts } from './amounts.js';
import { isCashName } from './cash.js';
import type { BookColumns } from './columns.js';
import { findCurrency, isCurrencyText } from './currencies.js';
import { datesOf } from './dates.js';
import { currencyOfHeader, isGrouping } from './headers.js';
import { type BookColumn, numberAt } from './profile.js';
import type { Entry, Sheet } from './sheet.js';
import { filledCells, textAt } from './tables.js';
import type { Position } from './types.js';

const BALANCE =
  /\b(cash|balances?|forex|saldo|salden|solde|guthaben|kontostand|liquid(ity|ites?)?|amount|betrag|montant)\b/;
const SUM = /^(total|base)/i;

/** In a table with one line per currency, the column that names the currency. Undefined for any other table. */
export function findCurrencyNames({ all, names }: BookColumns): BookColumn | undefined {
  const isCodes = ({ cells }: BookColumn): boolean =>
    cells.some(isCurrencyText) && cells.every((cell) => isCurrencyText(cell) || SUM.test(cell));
  // A ticker such as AMD is also a currency code, so the names must all be recognized as cash.
  if (names.length > 0)
    return names.every(isCodes)
      ? names.find(({ cells }) => cells.every((cell) => isCashName(cell) || SUM.test(cell)))
      : undefined;
  const isOther = (column: BookColumn): boolean =>
    column.holds === 'text' && column.role === undefined && !isGrouping(column.label) && !isCodes(column);
  const codes = all.findLast(isCodes);
  // One line for each currency, under a header that speaks of cash, needs no more proof.
  const isPlain =
    new Set(codes?.cells).size === codes?.cells.length &&
    all.some(({ label }) => /\b(cash|balance|saldo)\b/.test(fold(label)));
  return isPlain || !all.some(isOther) ? codes : undefined;
}

/**
 * The column of cash balances. Undefined unless the headers or the title say that the table holds balances, and
 * not exchange rates or a breakdown of the book by currency.
 */
export function findBalances({ table, columns }: Sheet): BookColumn | undefined {
  const numeric = columns.all.filter(
    ({ holds, role }) => holds === 'numbers' && role !== 'aside' && role !== 'rate',
  );
  const named = greatest(
    numeric.filter(({ label }) => BALANCE.test(fold(label))),
    ({ label }) => /^(end|clos)/i.test(label),
  );
  return columns.quantity ?? named ?? (BALANCE.test(fold(table.title)) ? numeric.at(0) : undefined);
}

export function readBalances(sheet: Sheet, names: BookColumn, amounts: BookColumn): Entry[] {
  const { table, decimal, grid, findings } = sheet;
  const rows = table.rows.filter((row) => !row.isMarkedTotal && isCurrencyText(textAt(row, names)));
  findings.ignore(table.rows, 'a total');
  const read = readAmounts(rows, amounts, decimal, grid);
  const valueCurrency = currencyOfHeader(amounts);
  return rows.map((row, i) => {
    const name = textAt(row, names);
    const amount =
      valueCurrency === undefined ? { quantity: read[i].amount } : { value: read[i].amount, valueCurrency };
    return { row, position: { name, type: 'cash', currency: name, ...amount, line: row.line } };
  });
}

const isClosingCash = (cell: string): boolean =>
  /^end(bar)?saldo$/i.test(cell) ||
  (isCashName(cell.replace(/^(ending|closing|total) /i, '')) &&
    !isCurrencyText(cell) &&
    !/settled/i.test(cell));

/**
 * Finds the cash of a book whose positions include none, from lines such as "Ending cash, USD,
 * 3000" in one other table.
 */
export function findStatedCash(sheets: Sheet[], loose: Row[], { decimal, findings }: Sheet): Position[] {
  const tables = sheets.filter(({ columns }) => datesOf(columns).length === 0).map(({ table }) => table);
  const found = [...tables, { rows: loose, labels: [] as string[] }].map(({ rows, labels }) =>
    rows.flatMap((row) => {
      const cells = filledCells(row);
      const isAmount = (index: number): boolean =>
        !/%|weight|percent/i.test(`${labels.at(index)} ${textAt(row, { index })}`);
      const amounts = [
        ...new Set(
          [...row.cells.keys()]
            .filter(isAmount)
            .map((index) => numberAt(row, { index }, decimal))
            .filter(Boolean),
        ),
      ];
      const name = cells.find(isClosingCash);
      if (
        amounts.length === 0 ||
        (name === undefined && !(cells.length <= 3 && /\b(balance|saldo|solde)\b/i.test(cells[0])))
      )
        return [];
      return {
        name,
        amounts,
        currency: cells.find(isCurrencyText) ?? findCurrency(cells.join(' ')),
        line: row.line,
      };
    }),
  );
  const clear = found.map((lines) =>
    lines.flatMap(({ name, amounts, ...rest }) =>
      name && amounts.length === 1 ? { name, quantity: amounts[0], ...rest } : [],
    ),
  );
  // Lines that name a currency are preferred, because a line without a currency is their total.
  const best =
    clear.map((lines) => lines.filter(({ currency }) => currency)).find(({ length }) => length > 0) ??
    clear.find(({ length }) => length > 0);
  const last = fold(best?.at(-1)?.name.replace(best.at(-1)?.currency ?? '', '') ?? '');
  if (best)
    return best
      .filter(({ name, currency = '' }) => fold(name.replace(currency, '')) === last)
      .map((each) => ({ ...each, type: 'cash' }));
  for (const { line } of found.flat())
    findings.warn(
      'The book holds no cash, because these lines do not say plainly how much there is',
      `line ${line}`,
    );
  return [];
}
