import { isMissing } from '../cells/cell.js';
import { isNumber } from '../cells/number.js';
import { cellAt, filledWidth, isBlank, type Row } from './grid.js';
import type { Body } from './layout.js';
import { PRICE_ROLES, type Role, roleOf, rolesOf } from './roles.js';

export interface Column {
  index: number;
  /** The label in the main header row. If that is empty or repeated, the labels of all header rows are joined. */
  name: string;
  /** The column's cell in each header row. */
  labels: string[];
  /** The column's field and ticker labels, present if the ticker is spelt like a field name, as LOW is. */
  lookAlike?: { field: string; ticker: string };
  role: Role;
  /** What the first rows hold. */
  content: 'numbers' | 'text' | 'nothing';
}

export interface Header {
  columns: Column[];
  /** The indices of the header rows in `Grid.head`; empty if there are none. */
  rows: number[];
  /** 1 if the header lacks its first cell. */
  shift: number;
}

/** What a table is expected to hold, which decides what column names to expect. */
export type Subject = 'prices' | 'anything';

const rolesIn = ({ cells }: Row): Role[] => cells.map((cell) => roleOf(String(cell)));

function contentOf(rows: Row[], index: number): Column['content'] {
  const filled = rows.map(({ cells }) => cellAt(cells, index)).filter((cell) => !isMissing(cell));
  if (filled.length === 0) return 'nothing';
  return 2 * filled.filter(isNumber).length >= filled.length ? 'numbers' : 'text';
}

/** The rows above the data that name most of its numeric columns, or its dates. Notes may lie between. */
function findHeaderRows(head: Row[], body: Body, numeric: number[]): number[] {
  const isHeader = (row: Row): boolean => {
    if (
      body.dateColumn >= 0 &&
      /^\D*$/.test(String(cellAt(row.cells, body.dateColumn))) &&
      rolesIn(row)[body.dateColumn] === 'date' &&
      row.cells.length > 1
    )
      return true;
    const texts = numeric.filter(
      (index) => cellAt(row.cells, index) !== '' && !isNumber(row.cells[index]),
    ).length;
    const isShifted =
      row.cells.length === numeric.at(-1) &&
      rolesIn(row).some((role) => PRICE_ROLES.includes(role)) &&
      !/\d/.test(String(row.cells[0]));
    return 2 * texts >= Math.max(1, numeric.length) || isShifted;
  };
  const rows: number[] = [];
  // A row of numeric tickers, such as 7203, is a header too.
  // Its cell in the date column either says "ticker" or the like, or is empty while another header row lies below.
  const holdsCodes = ({ cells }: Row): boolean => {
    const first = String(cellAt(cells, body.dateColumn));
    return (
      body.dateColumn >= 0 &&
      (first === '' ? rows.length > 0 : roleOf(first) === 'ticker') &&
      numeric.every((index) => /^\d+$|\p{L}/u.test(String(cellAt(cells, index))))
    );
  };
  for (let i = body.start - 1; i >= 0 && rows.length < 5; i--) {
    if (isHeader(head[i]) || holdsCodes(head[i])) rows.unshift(i);
    else if (rows.length > 0) break;
    // Keep looking for up to 20 rows, since the real header may lie above a row of units or an empty row.
    else if (!isBlank(head[i].cells) && body.start - i > 20) break;
  }
  return rows;
}

/** The header row that names the fields: the one that names a date and prices, else either, else the last row. */
function chooseMainRow(rows: Row[], dateColumn: number): Row | undefined {
  const merit = (row: Row): number => {
    const roles = rolesIn(row);
    const fields = roles.filter(
      (role, i) => i !== dateColumn && (PRICE_ROLES.includes(role) || role === 'other'),
    ).length;
    // Tickers such as LOW and OPEN pass for field names, so a row that also names a close is preferred.
    const closes = roles.includes('close') || roles.includes('adjusted') ? 0.5 : 0;
    return (
      closes + 2 * Math.min(fields, 2) + (roles[dateColumn] === 'date' && filledWidth(row.cells) > 1 ? 3 : 0)
    );
  };
  return rows.reduce<Row | undefined>(
    (best, row) => (best && merit(best) > merit(row) ? best : row),
    undefined,
  );
}

/** R writes no name above its row names, so its header is one cell short. */
function lacksFirstName(main: Row, body: Body, subject: Subject): boolean {
  if (
    !body.rows.every(
      ({ cells }) => cells.length === main.cells.length + 1 && filledWidth(cells) > main.cells.length,
    )
  )
    return false;
  const roles = rolesIn(main);
  if (body.dateColumn > 0) return roles[body.dateColumn - 1] === 'date';
  if (body.dateColumn === 0 && subject === 'anything') return roles[0] !== 'date';
  if (body.dateColumn === 0) return PRICE_ROLES.includes(roles[0]) || roles[0] === 'other';
  return body.rows.every(({ cells }, i) => Number(cells[0]) === i + 1);
}

/** Of a column's two labels, the one other than `field`, if it is a ticker spelt like a field name, such as LOW. */
function findLookAlike(labels: string[], field: string): string | undefined {
  const other = labels.at(labels[0] === field ? 1 : 0) ?? '';
  const isTicker = labels.length === 2 && /^[A-Z]+([.-][A-Z]+)?$/.test(other);
  return isTicker && roleOf(other) !== 'unknown' && roleOf(field) !== 'unknown' ? other : undefined;
}

export function readHeader(head: Row[], body: Body, subject: Subject): Header {
  const width = Math.max(...body.rows.map(({ cells }) => cells.length));
  const contents = Array.from({ length: width }, (_, index) => contentOf(body.rows, index));
  const numeric = [...contents.keys()].filter(
    (index) => contents[index] === 'numbers' && index !== body.dateColumn,
  );
  const indices = findHeaderRows(head, body, numeric);
  const rows = indices.map((i) => head[i]);
  const main = chooseMainRow(rows, body.dateColumn);
  const shift = main && lacksFirstName(main, body, subject) ? 1 : 0;
  const labelIn = (row: Row | undefined, index: number): string =>
    String(cellAt(row?.cells ?? [], index - shift)).replace(/\s+/g, ' ');
  const count = main ? Math.max(...rows.map(({ cells }) => cells.length)) + shift : width;
  const mainLabels = Array.from({ length: count }, (_, index) => labelIn(main, index));
  const roles = rolesOf(mainLabels);
  const bestRole = PRICE_ROLES.find((role) => roles.includes(role));
  const columns = mainLabels.map((label, index): Column => {
    const labels = rows.map((row) => labelIn(row, index)).filter(Boolean);
    const isRepeated = mainLabels.indexOf(label) !== mainLabels.lastIndexOf(label);
    const ticker = isRepeated && bestRole ? findLookAlike(labels, label) : undefined;
    const own = (isRepeated || !label ? labels.join(' ') : label) || `column ${index + 1}`;
    const name = ticker && roles[index] === bestRole ? ticker : own;
    // Data frames write their row numbers first, with no name.
    const countsRows =
      index === 0 &&
      numeric.length > 1 &&
      body.rows.length > 1 &&
      body.rows.every(({ cells }, i) => Number(cells[0]) === Number(body.rows[0].cells[0]) + i);
    return {
      index,
      name,
      labels,
      ...(ticker && { lookAlike: { field: label, ticker } }),
      role: countsRows && roles[index] === 'unknown' ? 'other' : roles[index],
      content: contents.at(index) ?? 'nothing',
    };
  });
  return { columns, rows: indices, shift };
}
