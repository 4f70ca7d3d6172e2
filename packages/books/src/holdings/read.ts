import { checkOptions, listSome, quote } from '@tailrisk/core-stats/checks';
import { parseCurrency } from '@tailrisk/instruments';
import type { FileContent, ReadOptions } from '@tailrisk/series';
import { isLeftEmpty, isNumber, lineError, openGrid, type Row, settle } from '@tailrisk/series/internal';
import { groups } from 'd3-array';
import { chooseDecimal, PENCE, readAmounts } from './amounts.js';
import {
  type BookColumn,
  type BookColumns,
  currencyOfHeader,
  findBookColumns,
  LONG,
  SHORT,
} from './columns.js';
import { choosePositions, readRows, textAt } from './rows.js';
import { readTerms } from './terms.js';
import type { Book, Position } from './types.js';

function signOf(row: Row, { side }: BookColumns): (amount: number | undefined) => number | undefined {
  const text = textAt(row, side);
  if (SHORT.test(text)) return (amount) => amount && -Math.abs(amount);
  if (LONG.test(text) || isLeftEmpty(text)) return (amount) => amount;
  throw lineError('MALFORMED_ROW', row.line, `${quote(text)} is neither long nor short.`);
}

/** The currency of a position's prices. A price in pence overrules a column that says GBP. */
function chooseCurrency(
  stated: string,
  ofPrice: string | undefined,
  ofAmount: string | undefined,
): string | undefined {
  if (isLeftEmpty(stated)) return [ofPrice, ofAmount].find((text) => text !== undefined && text !== 'base');
  const quoted = parseCurrency(ofPrice ?? '');
  return quoted && quoted.unit < 1 && quoted.code === parseCurrency(stated)?.code ? ofPrice : stated;
}

function describeBook(
  { names, quantity, short, multiplier, value, currency, side }: BookColumns,
  positions: Position[],
): string[] {
  const used = [names[0], quantity ?? value, short, quantity && multiplier, currency, side];
  const repeated = groups(positions, ({ name, currency: own, type, strike, expiry, coupon }) =>
    JSON.stringify([name, own, type, strike, expiry, coupon]),
  )
    .filter(([, lots]) => lots.length > 1)
    .map(([, lots]) => `${lots.length} lines of ${quote(lots[0].name)}`);
  return [
    `columns ${used.flatMap((column) => (column ? quote(column.label) : [])).join(', ')}`,
    ...(repeated.length > 0 ? [`added up as lots: ${listSome(repeated)}`] : []),
  ];
}

/**
 * Reads what is held, from a table in any form that `readSeries` takes. It needs a name and a quantity or a value,
 * and may have a currency and the terms of instruments, under the usual headers.
 * @example analyze(series, { book: await readBook(bytes), base: 'EUR' });
 */
export async function readBook(
  content: FileContent,
  options: Pick<ReadOptions, 'decimal' | 'encoding' | 'sheet' | 'dateOrder'> = {},
): Promise<Book> {
  const notes: string[] = [];
  const grid = await openGrid(
    content,
    settle(checkOptions(options, ['decimal', 'encoding', 'sheet', 'dateOrder'])),
    notes,
    false,
  );
  const all = readRows(grid);
  const columns = findBookColumns(all);
  const { kept: rows, headings } = choosePositions(all, columns, notes);
  const decimal = chooseDecimal(rows, grid, options.decimal);
  // A price only checks the series, so one that cannot be read is passed over.
  const hasPrices = rows
    .map((row) => textAt(row, columns.price))
    .every((text) => isLeftEmpty(text) || (isNumber(text.replace(PENCE, '')) && !text.includes('%')));
  const read = (column: BookColumn | undefined): ReturnType<typeof readAmounts> =>
    readAmounts(rows, column, decimal, grid);
  const [quantities, shorts, multipliers, values] = [
    columns.quantity,
    columns.short,
    columns.multiplier,
    columns.value,
  ].map(read);
  const prices = read(hasPrices ? columns.price : undefined);
  const namesOn = (row: Row): string[] =>
    columns.names.map((column) => textAt(row, column)).filter((text) => !/^-*$/.test(text));
  const lines = rows.map((row, i): Position => {
    const [name = '', ...otherNames] = namesOn(row);
    const signed = signOf(row, columns);
    const [long, short] = [quantities[i].amount, shorts[i].amount];
    const net = short === undefined ? long : (long ?? 0) - Math.abs(short);
    const valueCurrency = currencyOfHeader(columns.value) ?? values[i].sign;
    const ofPrice = currencyOfHeader(columns.price) ?? prices[i].sign;
    return {
      name,
      otherNames,
      quantity: signed(net),
      value: signed(values[i].amount),
      currency: chooseCurrency(
        textAt(row, columns.currency),
        long === undefined ? undefined : ofPrice,
        quantities[i].sign ?? valueCurrency,
      ),
      valueCurrency,
      price: prices[i].amount,
      line: row.line,
    };
  });
  const sheet = { columns, grid, decimal, dateOrder: options.dateOrder, notes };
  const positions = readTerms(rows, lines, sheet).map((terms, i): Position => {
    const { quantity } = lines[i];
    if (!terms) return { ...lines[i], quantity: quantity && quantity * (multipliers[i].amount || 1) };
    return { ...lines[i], ...terms, quantity: quantity ?? signOf(rows[i], columns)(terms.quantity) };
  });
  return {
    positions,
    headings: headings.flatMap((row) => namesOn(row).map((name) => ({ name, line: row.line }))),
    notes: [...describeBook(columns, positions), ...notes],
  };
}
