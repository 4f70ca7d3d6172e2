// The terms of the lines that are not shares or cash.
import { quote } from '@tailrisk/core-stats/checks';
import type { DateOrder } from '@tailrisk/series';
import {
  cellAt,
  DateColumn,
  type DecimalMark,
  fold,
  formatTime,
  type Grid,
  isLeftEmpty,
  lineError,
  type Row,
  splitDay,
} from '@tailrisk/series/internal';
import { readAmounts } from './amounts.js';
import type { BookColumn, BookColumns } from './columns.js';
import { classify, DAY_COUNTS, FREQUENCIES, RIGHTS, STYLES } from './instrument-types.js';
import { type OptionSymbol, parseOptionSymbol } from './option-symbols.js';
import { textAt } from './rows.js';
import type { InstrumentTerms, Position } from './types.js';

export interface Sheet {
  columns: BookColumns;
  grid: Grid;
  decimal: DecimalMark | undefined;
  dateOrder: DateOrder | undefined;
  notes: string[];
}

const US_MULTIPLIER = 100;

function filledAt(row: Row, column: BookColumn | undefined): string | undefined {
  const text = textAt(row, column);
  return isLeftEmpty(text) ? undefined : text;
}

function chooseWord<Meaning>(
  row: Row,
  column: BookColumn | undefined,
  words: readonly (readonly [RegExp, Meaning])[],
): Meaning | undefined {
  const text = filledAt(row, column);
  const found = words.find(([pattern]) => pattern.test(fold(text ?? '')));
  if (found || text === undefined) return found?.[1];
  const remedy = `Write one of ${words.map(([, meaning]) => String(meaning)).join(', ')}.`;
  throw lineError(
    'MALFORMED_ROW',
    row.line,
    `${quote(text)} in column ${quote(column?.label)} is not understood.`,
    remedy,
  );
}

/** A bond fund may be classed with the bonds, and is priced by the share. */
function isPricedPer100({ quantity = NaN, value, price }: Position, isPlainlyBond: boolean): boolean {
  const ratio = Math.abs((value ?? NaN) / (quantity * (price ?? NaN)));
  return ratio > 0 ? ratio < 0.1 : isPlainlyBond;
}

/** Undefined for a share. */
function findType(
  row: Row,
  position: Position,
  symbol: OptionSymbol | undefined,
  { columns }: Sheet,
): string | undefined {
  const { types, terms } = columns;
  const has = (term: keyof typeof terms): boolean => !/^[0.,]*%?$/.test(filledAt(row, terms[term]) ?? '');
  const stated = types.flatMap((column) => {
    const text = filledAt(row, column) ?? '';
    const type = classify(text);
    return type ? { text, type, isOwnColumn: fold(column.label) === 'type' } : [];
  });
  const find = (...wanted: string[]): (typeof stated)[number] | undefined =>
    stated.find(({ type }) => wanted.includes(type));
  const unpriced = find('unpriced');
  if (unpriced) return unpriced.text;
  const right = find('call', 'put')?.type ?? chooseWord(row, terms.right, RIGHTS) ?? symbol?.type;
  if (right) return right;
  const contract = find('future', 'forward');
  if (contract) return contract.type;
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
      `${quote(position.name)} has an expiry, and no type that expires.`,
      'Write future, forward, bond, call or put in a column called type.',
    );
  }
  if (bond && !find('stock')) {
    const isPlain = bond.type === 'bond' && (bond.isOwnColumn || (position.quantity ?? NaN) % 1000 === 0);
    if (has('face') || has('coupon') || isPricedPer100(position, isPlain)) return 'bond';
  }
  // Some brokers write Cash for the kind of account in which a share is held.
  return find('cash')?.isOwnColumn && (position.price ?? 1) === 1 ? 'cash' : undefined;
}

/** The whole column settles whether days or months come first. */
function readExpiries(rows: Row[], { columns, dateOrder, notes }: Sheet): Map<Row, string> {
  const { expiry } = columns.terms;
  const dated = rows.filter((row) => filledAt(row, expiry) !== undefined);
  if (!expiry || dated.length === 0) return new Map();
  const dates = new DateColumn(dated.length);
  for (const row of dated) {
    const [cell, text] = [cellAt(row.cells, expiry.index), textAt(row, expiry)];
    const parts = splitDay(cell);
    if (!parts)
      throw lineError(
        'INVALID_DATE',
        row.line,
        `${quote(text)} in column ${quote(expiry.label)} names no day.`,
        'Write it as 2024-06-21.',
      );
    dates.add({ ...parts, clock: 0, offset: 0 }, row.line, text);
  }
  const { days } = dates.finish(dateOrder, notes);
  return new Map(dated.map((row, i) => [row, formatTime(days[i])]));
}

/** For each line, its terms; undefined for a share. `positions` are the lines as if all were shares, without multipliers. */
export function readTerms(
  rows: Row[],
  positions: Position[],
  sheet: Sheet,
): ((InstrumentTerms & Pick<Position, 'price' | 'quantity'>) | undefined)[] {
  const { columns, grid, decimal } = sheet;
  const { terms } = columns;
  const symbols = positions.map(({ name, otherNames = [] }) =>
    [name, ...otherNames].map(parseOptionSymbol).find(Boolean),
  );
  const types = rows.map((row, i) => findType(row, positions[i], symbols[i], sheet));
  const isPriced = (i: number): boolean => /^(future|forward|bond|call|put)$/.test(types[i] ?? '');
  // A future is often listed by its month alone, and its value does not depend on the day.
  const isContractMonth = (row: Row, i: number): boolean =>
    types[i] === 'future' && !splitDay(cellAt(row.cells, terms.expiry?.index ?? -1));
  const expiries = readExpiries(
    rows.filter((row, i) => isPriced(i) && !symbols[i] && !isContractMonth(row, i)),
    sheet,
  );
  return rows.map((row, i) => {
    const [type, symbol] = [types[i], symbols[i]];
    if (!isPriced(i)) return type === undefined ? undefined : { type };
    const figure = (column: BookColumn | undefined, isPercent = false): number | undefined =>
      readAmounts([row], column, decimal, grid, isPercent)[0].amount;
    const common = { type, expiry: symbol?.expiry ?? expiries.get(row), quantity: figure(terms.face) };
    if (type === 'bond')
      return {
        ...common,
        price: figure(columns.price, true),
        coupon: figure(terms.coupon, true),
        frequency: figure(terms.coupon, true) ? chooseWord(row, terms.frequency, FREQUENCIES) : undefined,
        dayCount: chooseWord(row, terms.dayCount, DAY_COUNTS),
        spread: filledAt(row, terms.spread),
      };
    const isAmerican = symbol !== undefined && /^(|USD|\$)$/i.test(positions[i].currency ?? '');
    const contract = {
      ...common,
      underlying: filledAt(row, terms.underlying) ?? symbol?.underlying,
      multiplier: figure(columns.multiplier) ?? (isAmerican ? US_MULTIPLIER : undefined),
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
