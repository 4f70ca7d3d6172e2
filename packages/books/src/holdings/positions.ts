// From a table's rows to positions.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { parseCurrency } from '@tailrisk/instruments';
import { fold, isLeftEmpty, isNumber, lineError } from '@tailrisk/series/internal';
import { actionOf, readFlag } from './actions.js';
import { PENCE, readAmounts } from './amounts.js';
import { isCashName, isCashWord } from './cash.js';
import { settleCash } from './cash-lines.js';
import { type BookColumns, isPlainQuantity, unusedColumns } from './columns.js';
import { isCurrencyText } from './currencies.js';
import { findDays, isLedger, keepLast } from './dates.js';
import { currencyOfHeader, isGrouping, isScaled } from './headers.js';
import { chooseTrades, closeLedger } from './ledger.js';
import { isFlag, separateLots } from './lots.js';
import { cutDays, dateTrades, hasSales, readEarlier } from './past.js';
import type { BookColumn } from './profile.js';
import { choosePositions, type KeptLine } from './rows.js';
import { settleScales } from './scales.js';
import { type Entry, filledAt, namesOn, type Sheet } from './sheet.js';
import { filledCells, type Line, textAt } from './tables.js';
import { readTerms } from './terms.js';
import { settleMixedValues } from './totals.js';
import type { Book, Position } from './types.js';

/**
 * Matches a heading of a few words above short positions, but not the name of a fund or of a class
 * such as short-term bonds.
 */
const SHORT_SECTION =
  /^(?!.*\b(long|term|dated|duration|fund|etf|interest)\b)((open )?shorts?( \w+){0,2}|(\w+ ){1,2}shorts?|.*\bsold short|leerverkaufe|positions (courtes|vendeuses|a decouvert)|posiciones cortas)$/;

function isShort(row: Line, { columns }: Sheet): boolean {
  const { side, flag, types } = columns;
  const [text, flagged] = [filledAt(row, side), filledAt(row, flag) ?? ''];
  const [action, isSet] = [text === undefined ? 'add' : actionOf(text), readFlag(flagged)];
  if (action === undefined || action === 'none' || isSet === undefined)
    throw lineError(
      'MALFORMED_ROW',
      row.line,
      `${quote(isSet === undefined ? flagged : text)} is neither long nor short.`,
    );
  if (action === 'take' || types.some((column) => /^short$/i.test(textAt(row, column)))) return true;
  if (flag && flagged !== '')
    return /^(long|short)$/i.test(flagged) ? /^s/i.test(flagged) : isSet === (flag.role === 'short');
  return (
    row.section !== '' && SHORT_SECTION.test(fold(row.section)) && !namesOn(row, columns).some(isCashName)
  );
}

/** The currency of a position's prices. A price in pence overrules a column that says GBP. */
function chooseCurrency(
  stated: string | undefined,
  ofPrice: string | undefined,
  ofAmount: string | undefined,
): string | undefined {
  if (stated === undefined) return [ofPrice, ofAmount].find((text) => text !== undefined && text !== 'base');
  const quoted = parseCurrency(ofPrice ?? '');
  return quoted && quoted.unit < 1 && quoted.code === parseCurrency(stated)?.code ? ofPrice : stated;
}

/** Whether a column could be used to group the positions. A numeric column may qualify, as an account number does. */
const isLabel = (column: BookColumn, { names }: BookColumns): boolean =>
  column.label !== '' &&
  column !== names[0] &&
  (column.holds === 'numbers'
    ? column.role === undefined || isGrouping(column.label)
    : column.holds !== 'nothing');

/** Reads every line as if it were a share, without applying multipliers. */
function readLines(rows: KeptLine[], sheet: Sheet): Position[] {
  const { columns, decimal, grid } = sheet;
  // A share's price is only used to check its series, so an unreadable price is ignored.
  const isPrice = (text: string): boolean =>
    isLeftEmpty(text) || (isNumber(text.replace(PENCE, '')) && !text.includes('%'));
  const priced = rows.map((row) =>
    isPrice(textAt(row, columns.price)) ? row : { line: row.line, cells: [] },
  );
  const read = (column: BookColumn | undefined): ReturnType<typeof readAmounts> =>
    readAmounts(rows, column, decimal, grid);
  const [quantities, shorts, values] = [columns.quantity, columns.short, columns.value].map(read);
  const prices = readAmounts(priced, columns.price, decimal, grid);
  const [other] = columns.otherValues as (BookColumn | undefined)[];
  const [ofValues, ofOther, ofPrices] = [columns.value, other, columns.price].map(currencyOfHeader);
  const labelled = columns.all.filter((column) => isLabel(column, columns));
  return rows.map((row, i): Position => {
    const [name = filledCells(row).find(isCashWord) ?? '', ...otherNames] = namesOn(row, columns);
    const sign = isShort(row, sheet) ? -1 : 0;
    const signed = (amount: number | undefined): number | undefined =>
      amount && sign ? -Math.abs(amount) : amount;
    const [long, short] = [quantities[i].amount, shorts[i].amount];
    const quantity = short === undefined ? long : (long ?? 0) - Math.abs(short);
    const isByOther = quantity === undefined && values[i].amount === undefined && other !== undefined;
    const value = isByOther ? readAmounts([row], other, decimal, grid)[0] : values[i];
    const valueCurrency =
      (isByOther ? (ofOther ?? 'base') : ofValues) ?? filledAt(row, columns.valueCurrency) ?? value.sign;
    return {
      name,
      otherNames,
      quantity: signed(quantity),
      value: signed(value.amount),
      currency: chooseCurrency(
        filledAt(row, columns.currency) ?? (isCurrencyText(row.section) ? row.section : undefined),
        long === undefined ? undefined : (ofPrices ?? prices[i].sign),
        quantities[i].sign ?? valueCurrency,
      ),
      valueCurrency,
      price: prices[i].amount,
      line: row.line,
      ...(filledAt(row, columns.tag) && { tag: textAt(row, columns.tag) }),
      ...(labelled.length > 0 && {
        labels: Object.fromEntries(labelled.map((column) => [column.label, textAt(row, column)])),
      }),
      ...(row.mayBeTotal && { mayBeTotal: true }),
    };
  });
}

/**
 * Warns of an unknown column with just two values, which may mark the short positions.
 * The warning is given only if no quantity is negative and no other column gives a side.
 */
function warnAboutFlags({ columns, findings }: Sheet): void {
  const { side, flag, short, quantity, value } = columns;
  if (side ?? flag ?? short ?? (quantity ?? value)?.cells.find((cell) => /[-(]/.test(cell))) return;
  for (const column of unusedColumns(columns))
    if (
      column.role === undefined &&
      column.holds === 'text' &&
      !isGrouping(column.label) &&
      isFlag(column) &&
      new Set(column.cells).size === 2
    )
      findings.warn(
        'A column with only two different entries is not understood. If it tells short from long, or sales from purchases, call it "short" or "side"',
        quote(column.label),
      );
}

function readEntries(rows: KeptLine[], sheet: Sheet, ofTrades: boolean): Entry[] {
  const { columns, decimal, grid } = sheet;
  const lines = readLines(rows, sheet);
  const multipliers = readAmounts(rows, columns.multiplier, decimal, grid);
  const entries = readTerms(rows, lines, sheet).map((terms, i): Entry => {
    const [row, line] = [rows[i], lines[i]];
    if (!terms) {
      const lotSize = multipliers[i].amount || 1;
      if (line.quantity !== undefined && lotSize !== 1)
        Object.assign(line, { quantity: line.quantity * lotSize, lotSize });
      return { row, position: line };
    }
    const face = terms.quantity && isShort(row, sheet) ? -Math.abs(terms.quantity) : terms.quantity;
    return { row, position: { ...line, ...terms, quantity: line.quantity ?? face } };
  });
  if (!ofTrades) {
    settleCash(entries, sheet);
    settleScales(entries, sheet);
    settleMixedValues(entries, sheet);
  }
  separateLots(entries, sheet, ofTrades);
  return entries;
}

const readDay = (rows: Line[], sheet: Sheet): Entry[] =>
  readEntries(choosePositions(rows, sheet), sheet, false);

export function readPositions(sheet: Sheet): Entry[] {
  const { table, columns, findings } = sheet;
  const scaled = [columns.quantity, columns.value].find((column) => column && isScaled(column.label));
  if (scaled)
    throw new RiskError('INVALID_NUMBER', `The column ${quote(scaled.label)} is in thousands or millions.`, {
      remedy: { advice: 'Write its figures in full.' },
    });
  const quantities = columns.all.filter(({ role }) => role === 'quantity');
  if (quantities.length > 1 && !columns.isChecked && !quantities.some(isPlainQuantity))
    findings.warn(
      'Several columns hold quantities, and the last is taken for what is held now',
      quote(columns.quantity?.label),
    );
  warnAboutFlags(sheet);
  const withPast = (entries: Entry[], past: Pick<Book, 'date' | 'earlier' | 'trades'>): Entry[] => {
    findings.past ??= { ...past, own: new Set(entries.map(({ position }) => position)) };
    return entries;
  };
  const ofTrades = isLedger(columns);
  const dated = ofTrades ? undefined : findDays(table.rows, sheet);
  if (dated) {
    const [rows, days] = cutDays(table.rows, dated, (row) => row, sheet);
    return withPast(readDay(keepLast(rows, days, sheet), sheet), readEarlier(rows, days, sheet, readDay));
  }
  const all = ofTrades
    ? readEntries(chooseTrades(table.rows, sheet), sheet, true)
    : readDay(table.rows, sheet);
  if (!ofTrades && !hasSales(all, sheet)) return all;
  const { entries, trades } = dateTrades(all, sheet);
  return withPast(ofTrades ? closeLedger(entries, sheet) : entries, { trades });
}
