// Groups lots into positions, and names each position.
import { groups, rollup } from 'd3-array';
import { type Lot, ownCurrency } from './lots.js';
import type { MatchedBook } from './match.js';
import { distinguish } from './weights.js';

/** The lots of one position. */
export interface Line {
  name: string;
  lots: Lot[];
}

export const isPlain = ({ type }: Lot): boolean => type === 'stock' || type === 'cash';

/**
 * Groups shares by series, cash by currency, and contracts only if all their terms agree.
 * Where two positions have the same name, their terms are added to the names.
 */
export function gatherLines({ all, lots, base }: MatchedBook): Line[] {
  const codeOf = (lot: Lot): string => ownCurrency(lot, base).code;
  const unlike = ['quantity', 'value', 'line', 'label', 'labels', 'otherNames', 'series', 'spreadSeries'];
  const termsOf = (lot: Lot): string =>
    JSON.stringify(Object.entries(lot).filter(([key]) => !unlike.includes(key)));
  const places = new Map(all.map((series, i) => [series, i]));
  const keyOf = (lot: Lot): string =>
    isPlain(lot) ? `${lot.series ? places.get(lot.series) : codeOf(lot)} ${lot.tag}` : termsOf(lot);
  const grouped = groups(lots, keyOf).map(([, own]) => own);
  const counts = rollup(
    grouped,
    ({ length }) => length,
    ([{ name }]) => name,
  );
  const nameOf = ([lot]: Lot[]): string => {
    if (counts.get(lot.name) === 1) return lot.name;
    if (lot.tag !== undefined) return `${lot.name} (${lot.tag})`;
    if (lot.type === 'stock') return lot.name;
    const terms = lot.type === 'cash' ? [codeOf(lot)] : [lot.expiry, lot.strike ?? lot.coupon, lot.type];
    return [lot.name, ...terms].filter((each) => each !== undefined).join(' ');
  };
  return distinguish(grouped.map(nameOf)).map((name, i) => ({ name, lots: grouped[i] }));
}
