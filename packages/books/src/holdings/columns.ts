// Which column of a table is which, from its headers and from how its figures relate.
import { type DecimalMark, fold, type Row } from '@tailrisk/series/internal';
import { max, sort } from 'd3-array';
import { readFlag } from './actions.js';
import { ALL_TERMS, currencyOfHeader, isGrouping, namesCurrency, type Role, type Term } from './headers.js';
import { type BookColumn, numberAt } from './profile.js';
import { findRelations, isProduct, type Relation } from './relations.js';

export interface BookColumns {
  all: BookColumn[];
  /** The columns that name a position, with symbols before descriptions. */
  names: BookColumn[];
  quantity?: BookColumn;
  /** Short quantities, in a table that has them beside a column of long quantities. */
  short?: BookColumn;
  multiplier?: BookColumn;
  price?: BookColumn;
  value?: BookColumn;
  /** Other values, such as those in the base currency. */
  otherValues: BookColumn[];
  notional?: BookColumn;
  rate?: BookColumn;
  /** `currency` is that of the prices. `valueCurrency` is that of the values, if a second column gives it. */
  currency?: BookColumn;
  valueCurrency?: BookColumn;
  /** Long or short, or a ledger's buy, sell and dividend. */
  side?: BookColumn;
  /** A yes/no column. Yes means a short position, or a long one if the column's role is `long`. */
  flag?: BookColumn;
  /** Marks a line as a position's summary or as one of its lots, which repeat the summary. */
  detail?: BookColumn;
  tag?: BookColumn;
  status?: BookColumn;
  /** The columns that may say what kind of instrument a line holds. */
  types: BookColumn[];
  terms: Partial<Record<Term, BookColumn>>;
  /** Whether the quantity, the price and the value were seen to agree. */
  isChecked: boolean;
}

const varietyOf = ({ cells }: BookColumn): number => new Set(cells).size;
const TICKER = /^[A-Z\d][A-Z\d.:=^/-]{0,11}$/;

/** If no header marks the names, they are taken from the text column with the most distinct values. */
function guessNames(all: BookColumn[]): BookColumn[] {
  const texts = all.filter(
    ({ role, holds, label, cells }) =>
      role === undefined &&
      holds === 'text' &&
      !cells.every((cell) => /^[^A-Z]$/u.test(cell)) &&
      !(label !== '' && isGrouping(label)),
  );
  const most = max(texts, varietyOf) ?? 0;
  const varied = texts.filter((column) => varietyOf(column) >= most - 1);
  const [first, second] = [varied.at(0), varied.at(1)];
  const isTicker = ({ cells }: BookColumn): boolean =>
    2 * cells.filter((cell) => TICKER.test(cell)).length >= cells.length;
  if (!first || !second || second.index > first.index + 2) return varied.slice(0, 1);
  return sort([first, second], (column) => !isTicker(column));
}

function chooseNames(all: BookColumn[], isChecked: boolean): BookColumn[] {
  const withRole = (role: Role): BookColumn[] => all.filter((column) => column.role === role);
  const worded = [...withRole('symbol'), ...sort(withRole('name'), ({ label }) => /^id$/i.test(label))];
  // Beside a symbol, a column called Code holds a broker's remarks.
  const isRemark = ({ label }: BookColumn): boolean => /^code$/i.test(label) && withRole('symbol').length > 1;
  // A fund's file may repeat the fund's own ticker on every line.
  const isOwner = (column: BookColumn): boolean =>
    varietyOf(column) === 1 &&
    worded.some(
      (other) =>
        varietyOf(other) > 1 && (other.role === 'symbol' || /fund|etf|portfolio/i.test(column.label)),
    );
  const filled = worded.filter(
    (column) => column.holds !== 'nothing' && !isRemark(column) && !isOwner(column),
  );
  const names = filled.length > 0 || isChecked ? filled : worded;
  // A data frame leaves the header of its index empty, and the index holds the names.
  if (names.length === 0 && all.at(0)?.label === '' && all[0].holds !== 'nothing') return [all[0]];
  if (names.length === 0) names.push(...withRole('underlying'));
  // ISINs and numeric codes seldom name a price series, so a column of readable names is looked for too.
  const hasOnlyCodes = names.every(({ cells }) =>
    cells.every((cell) => /^([A-Z]{2}\w{9}\d|\d{7,})$/.test(cell)),
  );
  const isWorthGuessing = isChecked || all.some(({ role }) => role === 'quantity' || role === 'size');
  return hasOnlyCodes && isWorthGuessing ? [...guessNames(all), ...names] : names;
}

/** If there are two columns of currencies and one never changes, that column is the currency of the values. */
function chooseCurrencies(all: BookColumn[]): Pick<BookColumns, 'currency' | 'valueCurrency'> {
  const [currency, second] = sort(
    all.filter(({ role }) => role === 'currency'),
    ({ label }) => !/\b(market|trading|local|price|quote|instrument)\b/.test(fold(label)),
    (column) => -varietyOf(column),
    ({ label }) => !namesCurrency(label),
  ) as (BookColumn | undefined)[];
  const isConstant = second !== undefined && varietyOf(second) === 1;
  return {
    currency,
    valueCurrency: all.find(({ role }) => role === 'valueCurrency') ?? (isConstant ? second : undefined),
  };
}

/**
 * Finds an unlabelled column of notionals. It equals the value on most rows, but is not 0 where the value
 * is 0, as for a future.
 */
function findNotional(
  all: BookColumn[],
  value: BookColumn,
  sample: Row[],
  decimal?: DecimalMark,
): BookColumn | undefined {
  return all.find((column) => {
    if (column === value || column.holds !== 'numbers' || column.role !== undefined) return false;
    const pairs = sample.map((row) => [column, value].map((each) => numberAt(row, each, decimal)));
    return (
      pairs.some(([own, worth]) => own && worth === 0) &&
      pairs.some(([own, worth]) => own && own === worth) &&
      pairs.every(([own, worth]) => !own || !worth || isProduct(own, 1, worth))
    );
  });
}

/** Whether a header can only mean what is held now. */
export const isPlainQuantity = ({ label }: BookColumn): boolean =>
  /^\S+$|\b(current|closing|end(ing)?|net|total)\b/.test(fold(label));

/** If no header clearly means the current quantity, the last column is taken, since an opening quantity comes first. */
const chooseQuantity = (all: BookColumn[]): BookColumn | undefined => all.find(isPlainQuantity) ?? all.at(-1);

/** Whether a column holds identifiers and not quantities: long ticket numbers, or row numbers that count up. */
const isNumbering = ({ cells }: BookColumn): boolean =>
  cells.every((cell) => /^\d{7,}$/.test(cell)) ||
  (cells.length > 1 && cells.every((cell, i) => cell === String(i + 1)));

const areWhole = ({ cells }: BookColumn): boolean => cells.every((cell) => /^\d+([.,]0+)?$/.test(cell));

function assign(
  all: BookColumn[],
  relation: Relation | undefined,
  sample: Row[],
  decimal?: DecimalMark,
): BookColumns {
  const withRole = (...roles: Role[]): BookColumn[] => all.filter(({ role }) => role && roles.includes(role));
  const first = (role: Role): BookColumn | undefined => withRole(role).at(0);
  const isFlag = ({ cells }: BookColumn): boolean => cells.every((cell) => readFlag(cell) !== undefined);
  const terms = Object.fromEntries(ALL_TERMS.map((term) => [term, first(term)]));
  const values = sort(
    withRole('value'),
    (column) => column.holds === 'text',
    (column) => currencyOfHeader(column) !== undefined,
  );
  const value = relation?.value ?? values.at(0) ?? first('notional');
  const price = relation?.price ?? first('price');
  const hasFlags = withRole('quantity', 'size').length > 0 || relation !== undefined || value !== undefined;
  const flag = withRole('short', 'long').find(
    (column) =>
      column.holds === 'text' || (hasFlags && isFlag(column) && !/qty|quantity/i.test(column.label)),
  );
  const short = withRole('short').find((column) => column !== flag);
  const isLeft = (column: BookColumn): boolean =>
    !/^volume$/i.test(column.label) || withRole('side').length > 0;
  const sizes = sort(withRole('size').filter(isLeft), isNumbering);
  const quantity =
    relation?.quantity ??
    chooseQuantity(withRole('quantity')) ??
    sizes.at(0) ??
    (short && first('long')) ??
    // "Amount" may also mean a value, so it is taken for the quantity only if the table has a price and a value.
    (price && value && all.find(({ label }) => fold(label) === 'amount')) ??
    (value ? undefined : terms.face);
  const factor = relation?.factor;
  const isMultiplier =
    factor !== undefined &&
    factor.role === undefined &&
    relation?.isExact === true &&
    areWhole(factor) &&
    !first('multiplier');
  return {
    all,
    names: chooseNames(all, relation !== undefined),
    quantity,
    short,
    flag,
    price,
    value,
    otherValues: values.filter((column) => column !== value && column.holds === 'numbers'),
    multiplier: isMultiplier ? factor : first('multiplier'),
    rate: first('rate') ?? (isMultiplier ? undefined : factor),
    notional:
      withRole('notional').find((column) => column !== value) ??
      (value && findNotional(all, value, sample, decimal)),
    ...chooseCurrencies(all),
    side: first('side'),
    detail: first('detail'),
    tag: first('tag'),
    status: first('status'),
    types: withRole('type'),
    terms,
    isChecked: relation !== undefined,
  };
}

/**
 * The possible readings of the columns, the likeliest first.
 * There are several only if the file leaves open which column is the quantity or the price.
 */
export function findColumns(
  all: BookColumn[],
  sample: Row[],
  decimal: DecimalMark | undefined,
): BookColumns[] {
  const relations = findRelations(all, sample, decimal);
  return (relations.length > 0 ? relations : [undefined]).map((relation) =>
    assign(all, relation, sample, decimal),
  );
}

export const holdsPositions = ({ names, quantity, value }: BookColumns): boolean =>
  names.length > 0 && (quantity ?? value) !== undefined;

/** The columns that a reading does not use. */
export function unusedColumns({
  all,
  terms,
  types,
  names,
  otherValues,
  ...single
}: BookColumns): BookColumn[] {
  const used = new Set<unknown>([
    ...Object.values(single),
    ...Object.values(terms),
    ...types,
    ...names,
    ...otherValues,
  ]);
  return all.filter((column) => !used.has(column));
}
