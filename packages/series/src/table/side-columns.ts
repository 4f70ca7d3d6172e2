// The volume, splits and dividends that belong to a column of closes.
import { type Cell, firstMatching, fold } from '../cells/cell.js';
import { type DecimalMark, parseOrNaN } from '../cells/number.js';
import type { Column } from './header.js';
import { withoutFieldWords } from './roles.js';

const WORDS = {
  volume: /\b(vol|volumen?|wolumen|stuck\w*)\b|^v$/,
  split: /\b(stock )?splits?( (factor|ratio|coefficient))?$/,
  dividend: /\b(ex |cash )?(dividends?( amount)?|div cash)$/,
};

export type SideField = keyof typeof WORDS;
export type SideColumns<Item = Column> = Partial<Record<SideField, Item>>;

export const sideFieldOf = (name: string): SideField | undefined => firstMatching(WORDS, fold(name));

/** Parses a number, or a split ratio such as 7:1. */
export function parseEvent(cell: Cell, decimal: DecimalMark): number {
  const [shares, old = 1] = (typeof cell === 'string' ? cell.split(/\s*(?:[:/]|-?for-?)\s*/) : [cell]).map(
    (part) => parseOrNaN(part, decimal),
  );
  return shares / old;
}

/** One entry per column of `values`. In a table of several assets, columns belong together if they name the same one. */
export function findSideColumns(columns: Column[], values: Column[]): SideColumns[] {
  const byAsset = new Map<string, SideColumns>();
  for (const column of columns) {
    const field = values.includes(column) ? undefined : sideFieldOf(column.name);
    if (!field) continue;
    const asset = withoutFieldWords(fold(column.name).replace(WORDS[field], '').replace(/^\d /, ''));
    byAsset.set(asset, { [field]: column, ...byAsset.get(asset) });
  }
  return values.map(({ name }) => byAsset.get(withoutFieldWords(name)) ?? {});
}
