// The book as a table of text, and the book that the user's edits make of it.
import type { Book, Position } from '@tailrisk/analysis';
import { isSizedByValue } from '@tailrisk/books';
import type { Cell, LineEdit, Term, Workspace } from '../workspace/workspace.js';
import { type Messages, withoutPercent } from './messages.js';
import { parseNumber } from './numbers.js';

const OF_OPTIONS: Term[] = [
  'underlying',
  'strike',
  'expiry',
  'multiplier',
  'price',
  'volatility',
  'dividendYield',
  'style',
];

/** The terms that each type of line has. */
export const TERMS: Partial<Record<string, Term[]>> = {
  stock: [],
  cash: [],
  future: ['underlying', 'multiplier', 'expiry', 'price'],
  forward: ['underlying', 'strike', 'expiry', 'multiplier'],
  bond: ['coupon', 'expiry', 'frequency', 'price', 'spread'],
  call: OF_OPTIONS,
  put: OF_OPTIONS,
};

const TEXT_TERMS: Term[] = ['underlying', 'expiry', 'style', 'spread'];
const PERCENT_TERMS: Term[] = ['volatility', 'dividendYield', 'coupon'];

/** Changing any of these cells makes the line another instrument, to which the file's price and value do not apply. */
const IDENTITY: Cell[] = ['type', 'underlying', 'strike', 'expiry', 'style', 'coupon', 'frequency'];

export interface Line {
  key: string;
  /** Undefined for a line that the user added. */
  original?: Position;
  edited: LineEdit['cells'];
  /** What the table shows. `unit` is `quantity` or `value`. */
  cells: Record<'name' | 'type' | 'amount' | 'unit' | 'currency', string> & LineEdit['cells'];
}

export const fieldOfCell = ({ key }: Line, cell: Cell): string => `${cell}-${encodeURIComponent(key)}`;

/** The number of shares in one lot, or 1 if the line does not count in lots. */
export const lotSizeOf = ({ original, cells }: Line): number =>
  (cells.type === 'stock' && original?.lotSize) || 1;

/** Three decimals are written as four, since 1.125 could also be read as 1125. */
function writeAmount(amount: number | undefined): string {
  const text = amount?.toLocaleString('en-US', { maximumSignificantDigits: 15 }) ?? '';
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}

/**
 * Whether the edits make the line another instrument. A share is identified by its name, and a contract by its terms.
 */
const isOtherInstrument = ({ edited, cells }: Pick<Line, 'edited' | 'cells'>): boolean =>
  IDENTITY.some((cell) => cell in edited) || ('name' in edited && !cells.underlying && !cells.expiry);

/** Whether a typed cell says what the file says, as 3.50 does for 3.5. */
function isAsInFile(cell: string, text: string, inFile: string): boolean {
  const kind = cell === 'amount' || cell === 'multiplier' ? 'amount' : 'decimal';
  const number = parseNumber(withoutPercent(text), kind);
  const isNumeric = cell !== 'name' && cell !== 'underlying' && typeof number === 'number';
  return text === inFile || (isNumeric && number === parseNumber(inFile, kind));
}

function cellsOf(position: Position, type: string): Line['cells'] {
  const { name, currency = '', quantity = NaN, value, lotSize, style } = position;
  // A line that counted in lots keeps their size if it becomes a contract.
  const terms = { multiplier: lotSize, ...position, style: style === 'european' ? '' : style };
  return {
    name,
    type: position.type ?? 'stock',
    currency,
    unit: isSizedByValue(position) ? 'value' : 'quantity',
    amount: writeAmount(isSizedByValue(position) ? value : quantity / (lotSize ?? 1)),
    ...Object.fromEntries((TERMS[type] ?? []).map((term) => [term, String(terms[term] ?? '')])),
  };
}

const BLANK: Line['cells'] = { name: '', type: 'stock', currency: '', unit: 'quantity', amount: '' };

function toLine(key: string, original: Position | undefined, typed: LineEdit['cells']): Line {
  const inFile = original ? cellsOf(original, typed.type ?? original.type ?? 'stock') : BLANK;
  const edited = Object.fromEntries(
    Object.entries(typed).filter(([cell, text]) => !isAsInFile(cell, text, inFile[cell as Cell] ?? '')),
  );
  const isOther = isOtherInstrument({ edited, cells: { ...inFile, ...edited } });
  // A new price clears the file's volatility, which would otherwise overrule it.
  const outdated = { ...(isOther && { price: '' }), ...(edited.price && { volatility: '' }) };
  return { key, original, edited, cells: { ...inFile, ...outdated, ...typed } };
}

const keyOf = ({ line, name, currency }: Position): string => [line, name, currency].join(':');

/** Counts the edits whose line is no longer in the book, as can happen after a change of the last date. */
export function countStrayEdits({ positions }: Book, edits: LineEdit[]): number {
  const keys = new Set(positions.map(keyOf));
  return edits.filter(({ key, isAdded }) => !isAdded && !keys.has(key)).length;
}

export function listLines({ positions }: Book, edits: LineEdit[]): Line[] {
  const byKey = new Map(edits.map((edit) => [edit.key, edit]));
  const own = positions.flatMap((position) => {
    const key = keyOf(position);
    const edit = byKey.get(key);
    return edit?.isRemoved ? [] : toLine(key, position, edit?.cells ?? {});
  });
  const added = edits.filter(({ isAdded, isRemoved }) => isAdded && !isRemoved);
  return [...own, ...added.map(({ key, cells }) => toLine(key, undefined, cells))];
}

/** A new line is left out until it has both a name and an amount. */
export const isUnfinished = ({ original, cells }: Line): boolean =>
  !original && (!cells.name || !cells.amount);

function readSize(line: Line, messages: Messages): Pick<Position, 'quantity' | 'value' | 'valueCurrency'> {
  const { original, edited, cells } = line;
  const isValue = cells.unit === 'value';
  const valueCurrency = original?.valueCurrency;
  // Keep the file's value, which checks the quantity, as long as the size and the instrument are unchanged.
  if (
    original &&
    !(
      'amount' in edited ||
      'unit' in edited ||
      'multiplier' in edited ||
      'currency' in edited ||
      isOtherInstrument(line)
    )
  )
    return { quantity: original.quantity, value: original.value, valueCurrency };
  if (cells.amount === '') messages.add(fieldOfCell(line, 'amount'), 'Enter an amount, or remove the line.');
  const amount = messages.number(fieldOfCell(line, 'amount'), cells.amount, 'amount') ?? NaN;
  return isValue ? { value: amount, valueCurrency } : { quantity: amount * lotSizeOf(line) };
}

function readTerm(line: Line, term: Term, messages: Messages): string | number | undefined {
  const text = line.cells[term] ?? '';
  if (TEXT_TERMS.includes(term)) return text || undefined;
  const figure = PERCENT_TERMS.includes(term) ? withoutPercent(text) : text;
  return messages.number(fieldOfCell(line, term), figure, term === 'multiplier' ? 'amount' : 'decimal');
}

function toPosition(line: Line, messages: Messages): Position {
  const { original, edited, cells } = line;
  if (original && Object.keys(edited).length === 0) return original;
  if (cells.name === '') messages.add(fieldOfCell(line, 'name'), 'Enter a name, or remove the line.');
  const terms = (TERMS[cells.type] ?? []).map((term) => [term, readTerm(line, term, messages)]);
  const { line: number, labels, tag, otherNames, dayCount, onFuture, price } = original ?? {};
  return {
    line: number,
    labels,
    tag,
    ...(!('name' in edited) && { otherNames }),
    ...(!('type' in edited) && { dayCount }),
    ...(!('type' in edited || 'underlying' in edited) && { onFuture }),
    ...(!isOtherInstrument(line) && { price }),
    ...(Object.fromEntries(terms) as Partial<Position>),
    ...readSize(line, messages),
    name: cells.name,
    type: cells.type,
    currency: cells.currency || undefined,
  };
}

/** Applies the edits. An edited book loses the file's totals and earlier dates, which describe the book as it was. */
export function applyEdits(book: Book, edits: LineEdit[], messages: Messages): Book {
  const lines = listLines(book, edits).filter((line) => !isUnfinished(line));
  const positions = lines.map((line) => toPosition(line, messages));
  if (positions.length === book.positions.length && positions.every((each, i) => each === book.positions[i]))
    return book;
  if (positions.length === 0) messages.add('book', 'The book has no lines left.');
  const { ignored, notices, warnings } = book;
  return { positions, ignored, notices, warnings };
}

export const editsOf = ({ edits }: Workspace, file: string): Workspace['edits'] =>
  edits.file === file ? edits : { file, now: [], before: [] };

/** Merges newly typed cells. A change of instrument clears a typed price, and a new price clears a typed volatility. */
function mergeCells(old: LineEdit['cells'], typed: LineEdit['cells']): LineEdit['cells'] {
  const isOutdated = (cell: string): boolean =>
    cell === 'price' ? IDENTITY.some((each) => each in typed) : cell === 'volatility' && Boolean(typed.price);
  return { ...Object.fromEntries(Object.entries(old).filter(([cell]) => !isOutdated(cell))), ...typed };
}

/** Merges `change` into the edits of its line. */
export function editLine(workspace: Workspace, file: string, change: LineEdit): Workspace {
  const { now } = editsOf(workspace, file);
  const edited = now.some(({ key }) => key === change.key)
    ? now.map((each) =>
        each.key === change.key ? { ...each, ...change, cells: mergeCells(each.cells, change.cells) } : each,
      )
    : [...now, change];
  return { ...workspace, edits: { file, now: edited, before: now } };
}
