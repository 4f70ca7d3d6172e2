import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/internal';
import { fold } from '../cells/cell.js';
import { parseClock } from '../cells/date.js';
import { splitNumber, toNumber } from '../cells/number.js';
import type { Settings } from '../options.js';
import { cellAt, type Row } from './grid.js';
import type { Column } from './header.js';
import type { Body } from './layout.js';
import { isGenericPrice, PRICE_ROLES } from './roles.js';

export function listNames(names: string[]): string {
  return (
    names.slice(0, 50).map(quote).join(', ') + (names.length > 50 ? ` and ${names.length - 50} more` : '')
  );
}

/** A column of times of day that belongs to the dates. */
export function findTimeColumn(columns: Column[], { dateColumn, rows }: Body): Column | undefined {
  return columns.find(({ index, role }) => {
    if (dateColumn < 0 || index === dateColumn || (role !== 'time' && index !== dateColumn + 1)) return false;
    const cells = rows.map((row) => cellAt(row.cells, index));
    return cells.every(
      (cell) =>
        (role === 'time' || String(cell).includes(':')) &&
        /^(\d{1,6}$|0?\.\d|\d\d?:|1899-12-3)/.test(String(cell)) &&
        parseClock(cell) >= 0,
    );
  });
}

/** The column that would tell series apart if the table is a long one. */
export function findLabelColumn(columns: Column[]): Column | undefined {
  const named = columns.find(({ role, content }) => role === 'ticker' && content !== 'nothing');
  return named ?? columns.find(({ role, content }) => role === 'unknown' && content === 'text');
}

/** Without a header: four columns whose second is always the highest and third the lowest end with the close. */
function findUnnamedClose(numeric: Column[], rows: Row[]): Column | undefined {
  if (numeric.length < 4) return undefined;
  const bars = rows.map(({ cells }) =>
    numeric.slice(0, 4).map(({ index }) => {
      const parts = splitNumber(String(cellAt(cells, index)));
      return parts ? toNumber(parts, parts.mark === ',' ? ',' : '.') : NaN;
    }),
  );
  const fits = bars.filter(
    ([open, high, low, close]) =>
      high >= Math.max(open, close) && low <= Math.min(open, close) && high < 2 * low,
  );
  return fits.length >= 0.95 * bars.length ? numeric[3] : undefined;
}

/** The columns that hold the series: one in a price file, several in a wide one. */
export function findValueColumns(
  columns: Column[],
  body: Body,
  isComplete: boolean,
  settings: Settings,
  notes: string[],
): Column[] {
  const usable = columns.filter(({ role, content, labels }) => {
    // A named column that is empty so far may fill up further down.
    if (content === 'nothing') return !isComplete && labels.length > 0;
    return (
      content === 'numbers' || isGenericPrice(labels.join(' ')) || role === 'adjusted' || role === 'close'
    );
  });
  const unknown = usable.filter(({ role }) => role === 'unknown');
  const returns = usable.filter(({ role }) => role === 'return');
  if (settings.input !== 'prices' && settings.input !== 'levels' && returns.length > 0)
    return unknown.length > 0 && returns.every(({ name }) => !/^(\w+ )?returns?$/.test(fold(name)))
      ? [...returns, ...unknown]
      : returns;
  const prices = usable.filter(({ role }) => PRICE_ROLES.includes(role));
  const best = PRICE_ROLES.map((role) => prices.filter((column) => column.role === role)).find(
    ({ length }) => length > 0,
  );
  // "Gold price" beside "Silver" is one asset of two; "Close" beside anything is the price.
  if (
    best &&
    (unknown.length === 0 || best.every(({ name, role }) => role !== 'price' || isGenericPrice(name)))
  )
    return best;
  const close = usable.every(({ labels }) => labels.length === 0)
    ? findUnnamedClose(unknown, body.rows)
    : undefined;
  if (close) notes.push('no header; the columns behave like open, high, low and close');
  if (close) return [close];
  const candidates = usable.filter((column) => unknown.includes(column) || prices.includes(column));
  if (candidates.length > 0) return candidates;
  if (usable.length === 1 && (returns.length === 1 || usable[0].role === 'date')) return usable;
  if (usable.length === 0) throw new RiskError('NO_DATA', 'No column holds numbers.');
  throw new RiskError('AMBIGUOUS_COLUMN', 'No column is a closing price.', {
    remedy: bySetting(`Choose one of ${listNames(usable.map(({ name }) => name))} with`, 'column'),
  });
}

/** The columns that answer to a name: exactly, then loosely, then by any header row, then by number. */
export function matchColumns(columns: Column[], wanted: string): Column[] {
  const loosely = (text: string): boolean =>
    fold(text) !== '' && fold(text).replaceAll(' ', '') === fold(wanted).replaceAll(' ', '');
  const tests = [
    ({ name }: Column) => name === wanted,
    ({ name }: Column) => loosely(name),
    ({ labels }: Column) => labels.some(loosely),
    ({ index }: Column) => String(index + 1) === wanted,
  ];
  const matches = tests.map((test) => columns.filter(test)).find(({ length }) => length > 0) ?? [];
  return (
    PRICE_ROLES.map((role) => matches.filter((column) => column.role === role)).find(
      ({ length }) => length > 0,
    ) ?? matches
  );
}
