// Reads the type and terms of the lines that are not shares or cash.
import { quote } from '@tailrisk/core-stats/checks';
import { cellAt, fold, formatTime, lineError, type Row, splitDay } from '@tailrisk/series/internal';
import { readAmounts } from './amounts.js';
import { readDays } from './dates.js';
import { type Description, parseBondDescription, readMaturity } from './descriptions.js';
import { classify, DAY_COUNTS, FREQUENCIES, RIGHTS, STYLES } from './instrument-types.js';
import { type OptionSymbol, parseOptionSymbol } from './option-symbols.js';
import { type BookColumn, numberAt } from './profile.js';
import { filledAt, type Sheet } from './sheet.js';
import { type Line, textAt } from './tables.js';
import type { InstrumentTerms, Position } from './types.js';

const US_MULTIPLIER = 100;
/** A heading gives its lines a type only if it is exactly the name of an asset class. */
const CLASS_HEADING = /^(futures|options|bonds|fixed income|swaps|warrants|forwards)$/i;

/** The terms that can be parsed from a line's names. */
interface Names {
  symbol: OptionSymbol | undefined;
  description: Description | undefined;
}

function chooseWord<Meaning>(
  row: Row,
  column: BookColumn | undefined,
  words: readonly (readonly [RegExp, Meaning])[],
): Meaning | undefined {
  const text = filledAt(row, column);
  const found = words.find(([pattern]) => pattern.test(fold(text?.replace(/[.,]0+$/, '') ?? '')));
  if (found || text === undefined) return found?.[1];
  const remedy = `Write one of ${words.map(([, meaning]) => String(meaning)).join(', ')}.`;
  throw lineError(
    'MALFORMED_ROW',
    row.line,
    `${quote(text)} in column ${quote(column?.label)} is not understood.`,
    remedy,
  );
}

/**
 * Tells a bond, priced per 100 of face value, from a bond fund, which may be classed with bonds
 * but is priced per share.
 */
function isPricedPer100({ quantity = NaN, value, price }: Position, isPlainlyBond: boolean): boolean {
  const ratio = Math.abs((value ?? NaN) / (quantity * (price ?? NaN)));
  return ratio > 0 ? ratio < 0.1 : isPlainlyBond;
}

/** The type of instrument on a line, or undefined for a share. */
function findType(
  row: Line,
  position: Position,
  { symbol, description }: Names,
  { columns, decimal }: Sheet,
): string | undefined {
  const { types, terms } = columns;
  const has = (term: keyof typeof terms): boolean => !/^[0.,]*%?$/.test(filledAt(row, terms[term]) ?? '');
  const stated = [
    ...types.map((column) => ({ text: filledAt(row, column), isOwnColumn: /^type$/i.test(column.label) })),
    { text: CLASS_HEADING.exec(row.section)?.[0], isOwnColumn: false },
  ].flatMap(({ text, isOwnColumn }) => {
    const type = text === undefined ? undefined : classify(text);
    return type ? { text, type, isOwnColumn } : [];
  });
  const find = (...wanted: string[]): (typeof stated)[number] | undefined =>
    stated.find(({ type }) => wanted.includes(type));
  const unpriced = find('unpriced');
  if (unpriced) return unpriced.text;
  const right = find('call', 'put')?.type ?? chooseWord(row, terms.right, RIGHTS) ?? symbol?.type;
  if (right) return right;
  const contract = find('future', 'forward');
  if (contract) return contract.type;
  // Only a future has a notional and no value.
  if (position.value === 0 && position.quantity && position.price && numberAt(row, columns.notional, decimal))
    return 'future';
  if (find('option', 'futuresOption') || has('strike'))
    throw lineError(
      'MALFORMED_ROW',
      row.line,
      `${quote(position.name)} ${has('strike') ? 'has a strike' : 'is an option'}, and nothing says whether it is a call or a put.`,
      'Write call, put or forward in a column called type.',
    );
  const bond = find('bond', 'bonds');
  if (has('expiry')) {
    if (bond ?? filledAt(row, terms.coupon)) return 'bond';
    throw lineError(
      'MALFORMED_ROW',
      row.line,
      `${quote(position.name)} has an expiry, but its type is not one that expires.`,
      'Write future, forward, bond, call or put in a column called type.',
    );
  }
  if (bond && !find('stock')) {
    const isPlain = bond.type === 'bond' && (bond.isOwnColumn || (position.quantity ?? NaN) % 1000 === 0);
    if (has('face') || has('coupon') || isPricedPer100(position, isPlain)) return 'bond';
  }
  if (description && !find('stock') && isPricedPer100(position, description.isPlain || bond !== undefined))
    return 'bond';
  // Some brokers write Cash for the kind of account in which a share is held.
  return find('cash')?.isOwnColumn && (position.price ?? 1) === 1 ? 'cash' : undefined;
}

function readExpiries(rows: Row[], sheet: Sheet): Map<Row, string> {
  const { expiry } = sheet.columns.terms;
  const dated = rows.filter((row) => filledAt(row, expiry) !== undefined);
  const days = expiry && dated.length > 0 ? readDays(dated, expiry, sheet) : [];
  return new Map(dated.map((row, i) => [row, formatTime(days[i])]));
}

/** Infers a contract's size, if its notional or its value is a round multiple of quantity × price. */
function findMultiplier(
  row: Row,
  position: Position,
  type: string,
  { columns, decimal, findings }: Sheet,
): number | undefined {
  const { quantity = NaN, price = NaN, value = NaN } = position;
  const [notional, rate] = [columns.notional, columns.rate].map((column) => numberAt(row, column, decimal));
  const ratio = Math.abs((type === 'future' ? notional || value : value) / (quantity * price));
  for (const [each, tolerance] of [
    [ratio, 0.003],
    [ratio * rate, 0.01],
    [ratio / rate, 0.01],
  ]) {
    const round = Number(each.toPrecision(/^12[45]/.test(String(each)) ? 3 : 2));
    const isUsual = /^(1|125|2|25|42|5|62)0*$/.test(String(round).replace(/^0\./, ''));
    if (isUsual && Math.abs(each / round - 1) < tolerance) return round;
  }
  if (type !== 'future' || !notional || !(ratio > 0 && ratio < Infinity)) return undefined;
  findings.warn(
    'The size of a contract is taken from its notional, though it is not a usual one',
    `${quote(position.name)} on line ${row.line}`,
    'ASSUMED_TERMS',
  );
  return ratio;
}

/**
 * The terms of each line; undefined for a share. `positions` are the same lines read as shares, without multipliers.
 */
export function readTerms(
  rows: Line[],
  positions: Position[],
  sheet: Sheet,
): ((InstrumentTerms & Pick<Position, 'price' | 'quantity'>) | undefined)[] {
  const { columns, grid, decimal, dateOrder } = sheet;
  const { terms } = columns;
  const written = positions.map(({ name, otherNames = [] }): Names => {
    const symbol = [name, ...otherNames].map(parseOptionSymbol).find(Boolean);
    return {
      symbol,
      description: symbol ? undefined : [name, ...otherNames].map(parseBondDescription).find(Boolean),
    };
  });
  const types = rows.map((row, i) => findType(row, positions[i], written[i], sheet));
  const isPriced = (i: number): boolean => /^(future|forward|bond|call|put)$/.test(types[i] ?? '');
  // A future is often listed by its month alone, and its value does not depend on the day.
  const isContractMonth = (row: Row, i: number): boolean =>
    types[i] === 'future' && !splitDay(cellAt(row.cells, terms.expiry?.index ?? -1));
  const expiries = readExpiries(
    rows.filter((row, i) => isPriced(i) && !written[i].symbol && !isContractMonth(row, i)),
    sheet,
  );
  return rows.map((row, i) => {
    const [type = '', { symbol, description }, position] = [types[i], written[i], positions[i]];
    if (!isPriced(i)) return type === '' ? undefined : { type };
    const figure = (column: BookColumn | undefined, isPercent = false): number | undefined =>
      readAmounts([row], column, decimal, grid, isPercent)[0].amount;
    const common = { type, expiry: symbol?.expiry ?? expiries.get(row), quantity: figure(terms.face) };
    const isInDollars = /^(|USD|\$)$/i.test(position.currency ?? '');
    if (type === 'bond') {
      const coupon = figure(terms.coupon, true) ?? description?.coupon;
      // The description's maturity is used only if the coupon is known, or the bond would be priced as a bill.
      const described = common.expiry === undefined && coupon !== undefined ? description : undefined;
      return {
        ...common,
        ...(described && { expiry: readMaturity(described, row.line, dateOrder, isInDollars) }),
        price: figure(columns.price, true),
        coupon,
        frequency: coupon ? chooseWord(row, terms.frequency, FREQUENCIES) : undefined,
        dayCount: chooseWord(row, terms.dayCount, DAY_COUNTS),
        spread: filledAt(row, terms.spread),
      };
    }
    const isAmerican = symbol !== undefined && isInDollars;
    const contract = {
      ...common,
      underlying: filledAt(row, terms.underlying) ?? symbol?.underlying,
      multiplier:
        figure(columns.multiplier) ??
        (type === 'forward' ? undefined : findMultiplier(row, position, type, sheet)) ??
        (isAmerican ? US_MULTIPLIER : undefined),
    };
    if (type === 'future') return contract;
    const strike = figure(terms.strike) ?? symbol?.strike;
    if (type === 'forward') return { ...contract, strike };
    return {
      ...contract,
      strike,
      price: figure(columns.price),
      style: chooseWord(row, terms.style, STYLES) ?? (isAmerican && !symbol.isIndex ? 'american' : undefined),
      volatility: figure(terms.volatility, true),
      dividendYield: figure(terms.dividendYield, true),
      onFuture:
        columns.types.some((column) => classify(textAt(row, column)) === 'futuresOption') || undefined,
    };
  });
}
