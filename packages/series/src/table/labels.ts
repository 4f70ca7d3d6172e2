// Finds the column that tells a long table's series apart: a ticker, in letters or in digits.
import { type Cell, unwrap } from '../cells/cell.js';
import { cellAt, type Grid } from './grid.js';
import type { Column, Subject } from './header.js';
import { type Body, splitDate } from './layout.js';

interface Table {
  grid: Grid;
  body: Body;
  time: Column | undefined;
}

/** Strips what spreadsheets and data frames add to a numeric ticker: '000001, ="000001", 600,028 and 600028.0. */
export const toCode = (text: string): string =>
  unwrap(text)
    .replace(/^\d{1,3}(,\d{3})+$/, (grouped) => grouped.replaceAll(',', ''))
    .replace(/(?<=^\d+)\.0$/, '');

const textAt = (cells: Cell[], index: number): string => toCode(String(cellAt(cells, index)));

/** The table's last rows of data, if the head is not all of it. */
export function lastRows({ grid, body }: Pick<Table, 'grid' | 'body'>): Cell[][] {
  if (grid.isComplete) return [];
  const unseen = grid.maxRows - grid.head.length;
  let rows = grid.tail?.() ?? [];
  if (!grid.tail)
    grid.visit(body.start, (cells) => {
      if (rows.push(cells) > 2 * grid.head.length) rows = rows.slice(-grid.head.length);
    });
  rows = rows.slice(-Math.max(1, Math.min(unseen - 1, grid.head.length)));
  return rows.filter((cells) => body.dateColumn < 0 || splitDate(cellAt(cells, body.dateColumn), body));
}

/**
 * Whether a column of digits holds tickers and not values.
 * Prices and volumes change from row to row within a series, and a ticker does not.
 */
function isCode(
  { index }: Column,
  rows: Cell[][],
  { dateColumn }: Body,
  separates: boolean,
  isAsked: boolean,
): boolean {
  const texts = rows.map((cells) => textAt(cells, index));
  if (!texts.every((text) => /^\d{1,12}$/.test(text))) return false;
  const changes = texts.filter((text, i) => i > 0 && text !== texts[i - 1]).length;
  const isPadded = rows.some((cells) => /^(0\d|'|=")/.test(String(cellAt(cells, index))));
  const standsFirst = index < dateColumn;
  // Numbers of one or two digits to the right of the date could just as well be hours.
  if (separates) return isAsked || standsFirst || texts.some((text) => text.length > 2);
  if (changes > (standsFirst ? texts.length / 100 : 0) + Number(texts.length > 300) || texts.length < 3)
    return false;
  // A constant that is round or small is more likely a cash amount than a ticker.
  return (
    isPadded || standsFirst || isAsked || (changes === 0 && texts[0].length > 3 && !texts[0].endsWith('00'))
  );
}

export function findLabelColumn(
  columns: Column[],
  table: Table,
  subject: Subject,
  isAsked: boolean,
): Column | undefined {
  const { body, time } = table;
  const head = body.rows.map(({ cells }) => cells);
  const isWhole = ({ index }: Column): boolean => head.every((cells) => /^\d*$/.test(textAt(cells, index)));
  // A header such as "Asset 1" above prices names one series, and is not a column of tickers.
  const named = columns.filter(({ role, content }) => role === 'ticker' && content !== 'nothing');
  for (const column of named)
    if (column.content === 'numbers' && (!isWhole(column) || named.filter(isWhole).length > 2))
      column.role = 'unknown';
  const ticker = named.find(({ role }) => role === 'ticker');
  const texts = columns.filter(({ role, content }) => role === 'unknown' && content === 'text');
  if (ticker || body.dateColumn < 0 || subject !== 'prices') return ticker ?? texts.at(0);

  const numeric = columns.filter(({ content }) => content === 'numbers');
  const wholes =
    numeric.length < 2
      ? []
      : numeric.filter((column) => column.role === 'unknown' && isWhole(column)).slice(0, 5);
  if (wholes.length === 0 && texts.length < 2) return texts.at(0);
  const rows = [...head, ...lastRows(table)];
  const countDistinct = (...indices: number[]): number =>
    new Set(rows.map((cells) => indices.map((index) => cellAt(cells, index)).join('\n'))).size;
  const moment = [body.dateColumn, time?.index ?? -1];
  const repeats = countDistinct(...moment) < 0.9 * rows.length;
  const separates = ({ index }: Column): boolean =>
    repeats &&
    countDistinct(...moment, index) >= 0.98 * rows.length &&
    (countDistinct(index) <= rows.length / 2 || countDistinct(...moment) <= 4);
  const code = wholes.find(
    (column) =>
      (column === numeric[0] || separates(column) || isAsked) &&
      isCode(column, rows, body, separates(column), isAsked),
  );
  // If both a code and a full name tell the series apart, the shorter is chosen because it is easier to type.
  const [text] = texts
    .filter(separates)
    .sort((a, b) => textAt(head[0], a.index).length - textAt(head[0], b.index).length) as (
    Column | undefined
  )[];
  if (!code || (text && !separates(code))) return text ?? texts.at(0);
  code.role = 'ticker';
  return code;
}
