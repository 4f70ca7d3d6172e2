// Cash as brokers write it: among the positions, in a table of its own, or as one line of a summary.
import { quote } from '@tailrisk/core-stats/checks';
import { fold, isNumber, type Row } from '@tailrisk/series/internal';
import { sum } from 'd3-array';
import { readAmounts } from './amounts.js';
import { isCashName, recognizeCash } from './cash.js';
import type { BookColumns } from './columns.js';
import { findCurrency, isCurrencyText } from './currencies.js';
import { datesOf } from './dates.js';
import { currencyOfHeader } from './headers.js';
import { type BookColumn, numberAt } from './profile.js';
import { isProduct } from './relations.js';
import type { Entry, Sheet } from './sheet.js';
import { filledCells, textAt } from './tables.js';
import { hasTotalWord } from './totals.js';
import type { Position } from './types.js';

const MONEY =
  /\b(cash|csh|money ?market|mmf|sweep|collateral|liquidit\w*|geldmarkt\w*|monetaire|barmittel|margins?)\b/;
const BALANCE =
  /\b(cash|balances?|forex|saldo|salden|solde|guthaben|kontostand|liquid\w*|amount|betrag|montant)\b/;

/** An amount of money has no price of its own: its value is its quantity, or an exchange rate away from it. */
function isMoneyLike({ row, position }: Entry, { columns }: Sheet): boolean {
  const { name, otherNames = [], quantity, price, value } = position;
  const isAtPar =
    price === 1 || (quantity !== undefined && value !== undefined && isProduct(quantity, 1, value));
  const isNamed = (texts: string[]): boolean => texts.some((text) => MONEY.test(fold(text)));
  // A share may be held in an account of the type Cash, and iShares' sector of cash holds futures too.
  const types = columns.types
    .map((column) => textAt(row, column))
    .filter((text) => !/^(cash|margin)$/i.test(text));
  if (quantity === undefined && price === undefined) return isNamed([name, ...otherNames, ...types]);
  return (
    (isAtPar && (isNamed([name, ...otherNames, ...types]) || /^[A-Z]{3}XX\**$/.test(name))) ||
    isNamed(types.filter((text) => /collateral/i.test(text)))
  );
}

export function settleCash(entries: Entry[], sheet: Sheet): void {
  const { columns, decimal, findings } = sheet;
  const arePriced = columns.isChecked && columns.price !== undefined;
  const whole = sum(entries, ({ position }) => position.value);
  // A line as large as half of the others may be their total, in a word that is not known.
  const isPart = ({ value = NaN }: Position): boolean => 2 * Math.abs(value) < Math.abs(whole - value);
  for (const entry of entries) {
    const { row, position } = entry;
    if (position.type !== undefined && position.type !== 'cash') continue;
    const { quantity, price, value } = position;
    const isAtPar = price === 1 && quantity === value;
    if (recognizeCash(position)) {
      // The amount of a line such as "Pending Activity" may stand in any column.
      const filled = columns.all.filter(
        (column) => isNumber(textAt(row, column)) && column.holds === 'numbers',
      );
      if (
        quantity === undefined &&
        value === undefined &&
        filled.length === 1 &&
        !textAt(row, filled[0]).includes('%')
      ) {
        position.value = numberAt(row, filled[0], decimal);
        position.currency ??= findCurrency(textAt(row, filled[0]));
      }
      // AMD and COP are tickers too, so a price keeps the line a share unless it is a rate of exchange.
      if (!isCurrencyText(position.name) || price === undefined || isAtPar || price === 100)
        position.type = 'cash';
    } else if (isMoneyLike(entry, sheet)) position.type = 'cash';
    else if (
      arePriced &&
      (isAtPar ||
        (quantity === undefined &&
          price === undefined &&
          (isPart(position) || (entry === entries[0] && value !== undefined))))
    ) {
      position.type = 'cash';
      findings.warn(
        'Lines with an amount and no price of their own are taken for cash, unless a series has their name',
        `${quote(position.name)} on line ${row.line}`,
      );
    }
  }
}

/** The column that names each line's currency, in a table whose lines are nothing else. */
export function findCurrencyNames({ all, names }: BookColumns): BookColumn | undefined {
  const isCodes = ({ cells }: BookColumn): boolean => {
    const own = cells.filter((cell) => !/^total/i.test(cell));
    return own.length > 0 && own.every(isCurrencyText);
  };
  if (!names.every(isCodes)) return undefined;
  // A lone ticker such as AMD is a currency's code too.
  const coded = names.filter(({ cells }) => cells.every((cell) => isCashName(cell) || /^total/i.test(cell)));
  if (names.length > 0) return coded.at(0);
  return all.some(({ holds, role }) => holds === 'text' && role === undefined)
    ? undefined
    : all.findLast(isCodes);
}

/** Undefined unless the table's words say that it holds balances, and not rates or a split of the book by currency. */
export function findBalances({ table, columns }: Sheet): BookColumn | undefined {
  const numeric = columns.all.filter(
    ({ holds, role }) => holds === 'numbers' && role !== 'aside' && role !== 'rate',
  );
  const named = columns.quantity ?? numeric.find(({ label }) => BALANCE.test(fold(label)));
  return named ?? (BALANCE.test(fold(table.title)) ? numeric.at(0) : undefined);
}

export function readBalances(sheet: Sheet, names: BookColumn, amounts: BookColumn): Entry[] {
  const { table, decimal, grid, findings } = sheet;
  const rows = table.rows.filter(
    (row) => !row.isMarkedTotal && !hasTotalWord(row) && textAt(row, names) !== '',
  );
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

/** For a book whose tables of positions have no cash: a line such as "Ending cash, USD, 3000" in any other table. */
export function findStatedCash(sheets: Sheet[], loose: Row[], { decimal, findings }: Sheet): Position[] {
  const all = [
    ...sheets
      .filter(({ columns }) => datesOf(columns).length === 0)
      .flatMap(({ table }) => table.rows.map((row) => ({ row, labels: table.labels }))),
    ...loose.map((row) => ({ row, labels: [] as string[] })),
  ];
  const lines = all.flatMap(({ row, labels }) => {
    const cells = filledCells(row);
    const name = cells.find(
      (cell) =>
        isCashName(cell.replace(/^(ending|closing|total) /i, '')) &&
        !isCurrencyText(cell) &&
        !/^(starting|opening)|settled/i.test(cell),
    );
    const isAmount = (index: number): boolean =>
      !/%|weight|percent/i.test(`${labels.at(index)} ${textAt(row, { index })}`);
    const amounts = new Set(
      [...row.cells.keys()]
        .filter(isAmount)
        .map((index) => numberAt(row, { index }, decimal))
        .filter(Boolean),
    );
    const currency = cells.find(isCurrencyText) ?? findCurrency(cells.join(' '));
    return name !== undefined && amounts.size > 0
      ? { name, currency, amounts: [...amounts], line: row.line }
      : [];
  });
  const clear = lines.filter(({ amounts }) => amounts.length === 1);
  const byCurrency = clear.some(({ currency }) => currency)
    ? clear.filter(({ currency }) => currency)
    : clear;
  const distinct = [...new Map(byCurrency.map((each) => [each.currency, each])).values()];
  const isClear =
    distinct.length > 0 &&
    byCurrency.every((each) =>
      distinct.some(({ currency, amounts }) => currency === each.currency && amounts[0] === each.amounts[0]),
    );
  if (isClear)
    return distinct.map(({ name, currency, amounts, line }) => ({
      name,
      type: 'cash',
      currency,
      quantity: amounts[0],
      line,
    }));
  for (const { line } of lines)
    findings.warn(
      'The book holds no cash, because the lines that speak of it give several amounts',
      `line ${line}`,
    );
  return [];
}
