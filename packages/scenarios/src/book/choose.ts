// Chooses among the possible readings of a book's file, and applies the options `map` and `without` to its names.
import { RiskError } from '@tailrisk/core-stats';
import {
  invalidArgument,
  isObject,
  notice,
  noticesOf,
  quote,
  refusal,
  warn,
} from '@tailrisk/core-stats/checks';
import type { Book, Position } from '@tailrisk/books';
import type { NamedSeries } from '@tailrisk/market';
import { describeNearest } from '@tailrisk/market/internal';
import { mean, sort } from 'd3-array';
import type { BookOptions } from './types.js';

export type Finder = (name: string) => NamedSeries | undefined;

export const namesOfLine = ({ name, otherNames = [] }: Position): string[] => [name, ...otherNames];

const isText = (value: unknown): value is string => typeof value === 'string';
export const loosely = (name: string): string => name.trim().toLowerCase();

/** The cap on a line's gap, |ln(book's price / series' price)|, so that one wrong line cannot decide the choice. */
const FARTHEST = 2;
/** If the mean gap is above this, the book's prices do not match the series, and cannot decide between readings. */
const FAR = 0.4;

/**
 * Chooses the reading whose prices are nearest to those of the series.
 * Throws if a reading with other quantities fits nearly as well.
 */
export function chooseReading(readings: Book[], find: Finder): Book {
  const gapOf = (position: Position): number | undefined => {
    const last = namesOfLine(position).map(find).find(Boolean)?.values.at(-1);
    return last && position.price
      ? Math.min(FARTHEST, Math.abs(Math.log(Math.abs(position.price / last))))
      : undefined;
  };
  const [best, ...rest] = sort(
    readings.map((book) => ({ book, gap: mean(book.positions, gapOf) ?? Infinity })),
    ({ gap }) => gap,
  );
  const { refusedAlternative } = readings[0];
  const otherwise = refusedAlternative ? ` Another reading of the columns fails. ${refusedAlternative}` : '';
  for (const { book } of rest.filter(
    (each) => (each.gap <= 2 * best.gap || best.gap > FAR) && each.gap < Infinity,
  )) {
    const byLine = new Map(book.positions.map((each) => [each.line, each.quantity]));
    const doubtful = best.book.positions.find(
      ({ line, quantity }) => byLine.has(line) && byLine.get(line) !== quantity,
    );
    if (doubtful)
      throw new RiskError(
        'AMBIGUOUS_COLUMN',
        `The quantity of ${quote(doubtful.name)} on line ${doubtful.line} could be ${doubtful.quantity} or ${byLine.get(doubtful.line)}, and neither the headers nor the prices say which.${otherwise}`,
        { line: doubtful.line, remedy: { advice: 'Call its column quantity.' } },
      );
  }
  return best.book;
}

/**
 * Renames positions to the series that `map` gives for them.
 * An entry that matches no position only gives a warning, since one map may serve many books.
 */
export function applyMap(book: Book, map: BookOptions['map'], find: Finder, choices: string[]): Book {
  if (map === undefined) return book;
  if (!isObject(map) || map instanceof Array || !Object.values(map).every(isText))
    throw invalidArgument('map', "an object of series' names, by holding", map);
  const targets = new Map(Object.entries(map).map(([name, target]) => [loosely(name), target]));
  const unused = new Map(Object.keys(map).map((name) => [loosely(name), name]));
  const targetOf = (name: string | undefined): string | undefined => {
    const target = targets.get(loosely(name ?? ''));
    if (target !== undefined && target !== 'cash' && !find(target))
      throw refusal(
        'COLUMN_NOT_FOUND',
        'map',
        `names ${quote(target)}, which is not a series.${describeNearest(target, choices)}`,
      );
    unused.delete(loosely(name ?? ''));
    return target;
  };
  const mapped = book.positions.map((position) => {
    const [own, underlying] = [
      namesOfLine(position).map(targetOf).find(Boolean),
      targetOf(position.underlying),
    ];
    const { name, quantity, price = 1, value } = position;
    // A position mapped to cash is renamed if a series has its name, or it would still be matched with that series.
    if (own === 'cash')
      return {
        ...position,
        name: find(name) ? `${name} as cash` : name,
        otherNames: [],
        type: 'cash',
        quantity: value === undefined ? quantity && quantity * price : undefined,
      };
    if (
      underlying !== undefined ||
      (own !== undefined && /^(future|forward|call|put)$/.test(position.type ?? ''))
    )
      return { ...position, underlying: underlying ?? own };
    return own === undefined ? position : { ...position, name: own, otherNames: namesOfLine(position) };
  });
  const notices = [...unused.values()].map((name) =>
    notice('MAP_UNUSED', `The map names ${quote(name)}, which the book does not hold.`, [name]),
  );
  return { ...book, positions: mapped, ...warn([...noticesOf(book), ...notices]) };
}

/** Makes a test for whether the option `without` names a position. */
export function createExcluder(
  positions: Book['positions'],
  without: BookOptions['without'] = [],
  mustBeHeld = true,
): (position: Position) => boolean {
  if (!(without instanceof Array) || !without.every(isText))
    throw invalidArgument('without', 'a list of names', without);
  if (without.length === 0) return () => false;
  const held = positions.flatMap(namesOfLine);
  const [known, wanted] = [held, without].map((names) => new Set(names.map(loosely)));
  for (const name of without)
    if (mustBeHeld && !known.has(loosely(name)))
      throw refusal(
        'COLUMN_NOT_FOUND',
        'without',
        `names ${quote(name)}, which the book does not hold.${describeNearest(name, held)}`,
      );
  return (position) => namesOfLine(position).some((name) => wanted.has(loosely(name)));
}
