// Groups the rows of a long table by desk, model or ticker.
import { type Cell, fold } from '../cells/cell.js';
import type { Column } from './header.js';

export interface Group {
  keys: string[];
  rows: number[];
}

const NAMES_A_GROUP = /desk|book|portfolio|fund|model|method/i;

export const countDates = ({ rows }: Group, instants: Float64Array): number =>
  new Set(rows.map((row) => instants[row])).size;

/**
 * Finds the fewest columns that tell apart the rows of one date.
 * If two columns would both do, text is preferred to numbers, and then the earlier column.
 */
function findKeys(
  columns: (Column & { cells: Cell[] })[],
  instants: Float64Array | undefined,
  isAsked: boolean,
): Cell[][] {
  const cellsOf = (test: (column: Column) => boolean): Cell[][] =>
    columns.filter(test).map(({ cells }) => cells);
  const tickers = cellsOf(({ role }) => role === 'ticker').slice(0, 1);
  const named = [
    ...tickers,
    ...cellsOf(({ name, content }) => content === 'text' && NAMES_A_GROUP.test(name)),
  ];
  if (!instants) return named;
  const count = (keys: Cell[][]): number =>
    new Set(Array.from(instants, (time, row) => [time, ...keys.map((cells) => cells[row])].join())).size;
  const [dates, rows] = [count([]), instants.length];
  if (dates > 0.8 * rows) return isAsked || count(named) > dates ? named : tickers;
  // A key column has few distinct values, which recur from date to date. A column of amounts has many.
  const candidates = [
    ...cellsOf(({ content }) => content === 'text'),
    ...cellsOf(({ content }) => content !== 'text'),
  ].filter((cells) => named.includes(cells) || new Set(cells).size <= Math.min((3 * rows) / dates, rows / 2));
  const enough = count(candidates);
  return candidates.reduceRight((keys, key) => {
    const others = keys.filter((each) => each !== key);
    // A column is not a key if all it does is tell apart a few corrected rows.
    const isNeeded = key === tickers[0] || count(others) < (named.includes(key) ? 1 : 0.98) * enough;
    return isNeeded ? keys : others;
  }, candidates);
}

export function findGroups(
  columns: (Column & { cells: Cell[] })[],
  instants: Float64Array | undefined,
  isAsked: boolean,
): Group[] {
  const keyColumns = findKeys(columns, instants, isAsked);
  const groupBy = (spell: (key: string) => string): Group[] => {
    const groups = new Map<string, Group>();
    columns[0].cells.forEach((_, row) => {
      const keys = keyColumns.map((cells) => String(cells[row]));
      const id = keys.map(spell).join();
      if (!groups.get(id)?.rows.push(row)) groups.set(id, { keys, rows: [row] });
    });
    return [...groups.values()];
  };
  const exact = groupBy(String);
  if (!instants) return exact;
  // "Rates" and "RATES" are one desk, unless they share a date.
  const loose = groupBy((key) => fold(key.toLowerCase()));
  const countAll = (groups: Group[]): number =>
    groups.reduce((total, group) => total + countDates(group, instants), 0);
  return countAll(loose) === countAll(exact) ? loose : exact;
}

/** The groups with this key: the exact matches, or else those that match ignoring case, accents and punctuation. */
export function matchGroups(groups: Group[], wanted: string): Group[] {
  const exact = groups.filter(({ keys }) => [keys.join(' '), ...keys].includes(wanted));
  return exact.length > 0 ? exact : groups.filter(({ keys }) => keys.map(fold).includes(fold(wanted)));
}
