// Adds up the legs of many positions, so that what they share is worked out once.
import type { CurveTerms } from '../curve.js';
import type { Leg, Payment } from './legs.js';

/** The payments in one stretch of a curve are replaced by this many. */
const NODES = 8;
/** The longest stretch of a curve whose payments are merged, in years. */
const LONGEST_STRETCH = 5;

function gather<Item>(items: Item[], keyOf: (item: Item) => string | number): Item[][] {
  const groups = new Map<string | number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

const totalOf = (items: { amount: number }[]): number =>
  items.reduce((total, { amount }) => total + amount, 0);

/**
 * Replaces many payments by a few at Chebyshev nodes, sharing each payment among the nodes by Lagrange weights.
 * The discount factor is smooth between two tenors, so the interpolation is accurate to 1e-9 even at rates of 20%.
 */
function moveToNodes(payments: Payment[]): Payment[] {
  const dated = gather(payments, ({ years }) => years).map((own) => ({
    years: own[0].years,
    amount: totalOf(own),
  }));
  if (dated.length <= NODES) return dated;
  const times = dated.map(({ years }) => years);
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const nodes = Array.from(
    { length: NODES },
    (_, k) => first + ((last - first) * (1 + Math.cos((Math.PI * (k + 0.5)) / NODES))) / 2,
  );
  return nodes.map((node) => ({
    years: node,
    amount: dated.reduce(
      (total, { years, amount }) =>
        total +
        nodes.reduce(
          (share, other) => (other === node ? share : (share * (years - other)) / (node - other)),
          amount,
        ),
      0,
    ),
  }));
}

const stretchOf = (curve: CurveTerms | undefined, years: number): string =>
  `${curve?.tenors.findIndex((tenor) => tenor >= years)} ${Math.ceil(years / LONGEST_STRETCH)}`;

function scale(leg: Leg, quantity: number): Leg {
  const times = <Item extends { amount: number }>(item: Item): Item => ({
    ...item,
    amount: quantity * item.amount,
  });
  if (leg.kind === 'price') return times(leg);
  return leg.kind === 'payments'
    ? { ...leg, payments: leg.payments.map(times) }
    : { ...leg, options: leg.options.map(times) };
}

function merge(legs: Leg[]): Leg {
  const [leg] = legs;
  if (leg.kind === 'price') return { ...leg, amount: totalOf(legs as (typeof leg)[]) };
  if (leg.kind === 'options')
    return { ...leg, options: (legs as (typeof leg)[]).flatMap(({ options }) => options) };
  const all = (legs as (typeof leg)[]).flatMap(({ payments }) => payments);
  return { ...leg, payments: gather(all, ({ years }) => stretchOf(leg.curve, years)).flatMap(moveToNodes) };
}

/** The netted legs of a whole book. Legs in the same currency are adjacent in the result. */
export function netLegs(positions: { legs: Leg[]; quantity: number }[]): Leg[] {
  const all = positions.flatMap(({ legs, quantity }) =>
    quantity === 0 ? [] : legs.map((leg) => scale(leg, quantity)),
  );
  const netted = gather(all, (leg) => JSON.stringify({ ...leg, amount: 0, payments: 0, options: 0 })).map(
    merge,
  );
  return gather(netted, ({ currency = '' }) => currency).flat();
}
