// Arithmetic on lists of positions.
import { sum } from 'd3-array';
import { distinguish } from '../book/weights.js';
import type { Holding } from './fund.js';

export const valueOf = (holdings: readonly Holding[]): number =>
  sum(holdings, (each) => each.quantity * each.unitValue);

export const times = (holdings: readonly Holding[], factor: number): Holding[] =>
  holdings.map((each) => ({ ...each, quantity: factor * each.quantity }));

/** A sale that leaves less than this share of the traded quantity closes the position. The rest is a rounding error. */
const ROUNDING = 1e-12;

/**
 * Adds two lists of positions. Those in `held` keep their order and names. A position in `added` is merged into the
 * one with the same instrument, or else appended.
 */
export function combine(held: readonly Holding[], added: readonly Holding[]): Holding[] {
  const all = [...held];
  const keys = all.map(({ instrument }) => JSON.stringify(instrument));
  for (const each of added) {
    const key = JSON.stringify(each.instrument);
    const namesake = all.findIndex(({ name }, j) => name === each.name && keys[j] === key);
    const j = namesake >= 0 ? namesake : keys.indexOf(key);
    if (j < 0) {
      keys.push(key);
      all.push(each);
      continue;
    }
    const quantity = all[j].quantity + each.quantity;
    const isClosed = Math.abs(quantity) < ROUNDING * Math.abs(each.quantity);
    all[j] = {
      ...(all[j].quantity === 0 ? each : all[j]),
      name: all[j].name,
      quantity: isClosed ? 0 : quantity,
    };
  }
  const names = distinguish(all.map(({ name }) => name));
  return all.map((each, j) => ({ ...each, name: names[j] }));
}
