// Finds the open, high and low that belong to a column of closes.
import { bestPrices } from './choose-columns.js';
import type { Column } from './header.js';
import { isAdjusted, PRICE_ROLES, rangeFieldOf, withoutFieldWords } from './roles.js';

export interface RangeColumns<Item = Column> {
  open: Item | undefined;
  high: Item;
  low: Item;
  /** The unadjusted close, if the chosen close is adjusted and the open, high and low are not. */
  close: Item | undefined;
}

export function mapRangeColumns<From, To>(
  { open, high, low, close }: RangeColumns<From>,
  map: (item: From) => To,
): RangeColumns<To> {
  return { open: open && map(open), high: map(high), low: map(low), close: close && map(close) };
}

const fieldOf = ({ name, lookAlike }: Column): string => lookAlike?.field ?? name;
const assetOf = ({ name, lookAlike }: Column): string => lookAlike?.ticker ?? withoutFieldWords(name);

/** One entry per column of `values`. In a table of several assets, columns belong together if they name the same one. */
export function findRangeColumns(columns: Column[], values: Column[]): (RangeColumns | undefined)[] {
  const byAsset = new Map<string, Column[]>();
  for (const column of columns) {
    const asset = assetOf(column);
    if (!byAsset.has(asset)) byAsset.set(asset, []);
    if (column.content !== 'text') byAsset.get(asset)?.push(column);
  }
  return values.map((value) => {
    if (!PRICE_ROLES.includes(value.role)) return undefined;
    const siblings = byAsset.get(assetOf(value)) ?? [];
    const find = (adjusted: boolean, close?: Column): RangeColumns | undefined => {
      const [open, high, low] = ['open', 'high', 'low'].map((field) =>
        siblings.find(
          (each) => rangeFieldOf(fieldOf(each)) === field && isAdjusted(fieldOf(each)) === adjusted,
        ),
      );
      return high && low && { open, high, low, close };
    };
    if (value.role !== 'adjusted') return find(false);
    const unadjusted = bestPrices(siblings.filter(({ role }) => role !== 'adjusted'));
    return find(true) ?? find(false, unadjusted?.[0]);
  });
}
