// Lines with the same name are added up as lots only if they are the same instrument.
import { quote } from '@tailrisk/core-stats/checks';
import { fold, lineError } from '@tailrisk/series/internal';
import { extent, groups } from 'd3-array';
import { unusedColumns } from './columns.js';
import { isTradeDate } from './dates.js';
import { isGrouping } from './headers.js';
import { type BookColumn, numberAt } from './profile.js';
import { type Entry, filledAt, type Sheet } from './sheet.js';
import type { Position } from './types.js';

export const identityOf = ({ name, currency, type, strike, expiry, coupon, tag }: Position): string =>
  [name, currency, type, strike, expiry, coupon, tag].join('\n');

/** Two prices within this ratio count as the same, since quotes taken some minutes apart differ by less. */
const SAME_PRICE = 1.02;
const ACCOUNT_TYPE = /^(cash|margin|short|long|)$/;

/** Whether a column is proportional to the size of each lot, as a weight or a value in another currency is. */
function followsSize(lots: Entry[], column: BookColumn, { decimal }: Sheet): boolean {
  const sizeOf = ({ position }: Entry): number => Math.abs(position.quantity ?? position.value ?? NaN);
  const figureOf = ({ row }: Entry): number => Math.abs(numberAt(row, column, decimal));
  const largest = lots.reduce((best, lot) => (sizeOf(lot) > sizeOf(best) ? lot : best));
  const perUnit = figureOf(largest) / sizeOf(largest);
  return lots.every(
    (lot) => Math.abs(perUnit * sizeOf(lot) - figureOf(lot)) <= 0.002 * figureOf(lot) + 0.011,
  );
}

export const isFlag = ({ cells }: BookColumn): boolean =>
  new Set(cells).size <= 2 &&
  cells.every((cell) => /^(\D|0|1|\p{sc=Han}{2}|yes|no|true|false|ja|nein|oui|non)$/iu.test(cell));

function refuseLots(lots: Entry[], column: BookColumn, advice: string): never {
  const [first] = lots;
  const other = lots.find(({ row }) => filledAt(row, column) !== filledAt(first.row, column)) ?? first;
  const [here, there] = [other, first].map(({ row }) => quote(filledAt(row, column) ?? ''));
  throw lineError(
    'MALFORMED_ROW',
    other.row.line,
    `${quote(first.position.name)} has ${here} in column ${quote(column.label)}, and ${there} on line ${first.row.line}, so they may not be the same thing.`,
    advice,
  );
}

const ADVICE = {
  dates:
    'Call the column "trade date" if the lines are purchases, or trades with sales marked Sell or negative; "as of" if they are the book on several days; or "expiry".',
  other:
    'Give the column a name that Tailrisk knows, such as strike, type or short; or remove it if the lines are lots.',
};

/**
 * Refuses lines of one name that differ in a number, a date or a flag in a column that was not understood.
 * Lines that differ only in words are kept apart by a tag.
 */
export function separateLots(entries: Entry[], sheet: Sheet, isLedger: boolean): void {
  const { columns, findings } = sheet;
  const unknown = [
    ...unusedColumns(columns).filter(
      (column) =>
        column.role === undefined &&
        !isGrouping(column.label) &&
        !(column.holds === 'dates' && isTradeDate(column)),
    ),
    ...columns.types,
  ].filter(
    (column) =>
      !isLedger ||
      (column.holds === 'text' &&
        !columns.side &&
        new Set(column.cells).size <= 6 &&
        column.cells.every((cell) => !/\d/.test(cell))),
  );
  for (const [, lots] of groups(entries, ({ position }) => identityOf(position))) {
    if (lots.length === 1 || lots[0].position.type === 'cash') continue;
    const [low = NaN, high = NaN] = isLedger
      ? []
      : extent(lots, ({ position }) => position.price || undefined);
    const hasOnePrice = high / low < SAME_PRICE && lots.every(({ position }) => position.price);
    const wordsAt = ({ row }: Entry, column: BookColumn): string => {
      const text = filledAt(row, column) ?? '';
      return column.role === 'type' && ACCOUNT_TYPE.test(fold(text)) ? '' : text;
    };
    const differing = unknown.filter((column) =>
      lots.some((lot) => wordsAt(lot, column) !== wordsAt(lots[0], column)),
    );
    const worded = differing.filter((column) => column.holds === 'text' && !isFlag(column));
    for (const column of differing) {
      if (column.holds === 'numbers' && !isFlag(column) && (hasOnePrice || followsSize(lots, column, sheet)))
        continue;
      // Lots with one price may differ in their dates, unless a quantity repeats: that may be the same line on
      // two days. Lots may also differ in a flag, if their signs already show which are short.
      if (
        column.holds === 'dates' &&
        hasOnePrice &&
        new Set(lots.map(({ position }) => position.quantity)).size === lots.length
      )
        continue;
      if (
        isFlag(column) &&
        new Set(lots.map(({ position }) => Math.sign(position.quantity ?? position.value ?? 0))).size > 1
      )
        continue;
      if (!worded.includes(column) || high / low >= SAME_PRICE || isLedger)
        refuseLots(lots, column, column.holds === 'dates' ? ADVICE.dates : ADVICE.other);
    }
    if (worded.length === 0) continue;
    for (const lot of lots)
      lot.position.tag =
        worded
          .map((column) => wordsAt(lot, column))
          .filter(Boolean)
          .join(', ') || undefined;
    if (!hasOnePrice)
      findings.warn(
        `Lines that differ in column ${quote(worded[0].label)}, which is not understood, are kept apart and each priced by its name`,
        quote(lots[0].position.name),
      );
  }
}
