// The premium that early exercise adds to a put, by explicit finite differences. This method needs no exercise
// boundary, which matters because negative rates can give two boundaries. The strike and the time to expiry are
// scaled to 1, so the rate and the yield are r·T and q·T.
import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, div, first, mul, mulAdd, sub } from '../arrays/pair';

export const MAX_NODES = 400;
/** How far the grid reaches to each side of where exercise begins, in standard deviations. */
const REACH: f64 = 5.5;
const ROW_BYTES = 8 * (MAX_NODES + 4);

const prices = changetype<Doubles>(memory.data(ROW_BYTES, 16));
let american = changetype<Doubles>(memory.data(ROW_BYTES, 16));
let european = changetype<Doubles>(memory.data(ROW_BYTES, 16));
let nextAmerican = changetype<Doubles>(memory.data(ROW_BYTES, 16));
let nextEuropean = changetype<Doubles>(memory.data(ROW_BYTES, 16));

// The last solution's grid, in today's log price.
let size = 0;
let origin: f64 = 0;
let spacing: f64 = 0;

/** Whether a put can ever be worth exercising early. */
export function hasPremium(rate: f64, payout: f64): bool {
  return rate > 0 || payout < rate;
}

/** The log price under which a put is exercised just before its expiry. */
export function startOfExercise(rate: v128, payout: v128): v128 {
  const isLater = v128.and(f64x2.gt(rate, both(1e-100)), f64x2.gt(payout, rate));
  return v128.any_true(isLater) ? v128.and(isLater, Pair.log(div(rate, payout))) : both(0);
}

/**
 * Solves for the premium on a grid with an even number of nodes; `premiumAt` reads the result. The grid moves with
 * the drift, which reduces the problem to the heat equation. The European put is solved beside the American put, so
 * that the grid's error cancels in their difference.
 */
export function solvePremium(deviation: f64, rate: f64, payout: f64, nodes: i32): void {
  const variance = deviation * deviation;
  const drift = rate - payout - variance / 2;
  const reach = REACH * deviation + Math.abs(drift) / 2;
  const lowest = first(startOfExercise(both(rate), both(payout))) + drift / 2 - reach;
  size = nodes;
  origin = lowest - drift;
  spacing = (2 * reach) / (nodes - 1);

  // The number of steps keeps each neighbour's weight under a third.
  // The weight is set to make the price a martingale.
  const steps = i32((0.375 * nodes * nodes) / (REACH * REACH));
  const half = Math.expm1(spacing / 2) - Math.expm1(-spacing / 2);
  const weight = Math.expm1(variance / (2 * steps)) / (half * half);
  const stepDiscount = Math.exp(-rate / steps);
  const stepGrowth = Math.exp(-drift / steps);
  const stepCarry = Math.exp((variance / 2 - rate) / steps);
  const side = both(stepDiscount * weight);
  const middle = both(stepDiscount * (1 - 2 * weight));
  for (let i = 0; i < nodes; i++) {
    prices[i] = Math.exp(lowest + i * spacing);
    american[i] = european[i] = max(0, 1 - prices[i]);
  }
  let discount: f64 = 1;
  let growth: f64 = 1;
  let carry: f64 = 1;
  for (let step = 0; step < steps; step++) {
    discount *= stepDiscount;
    growth *= stepGrowth;
    carry *= stepCarry;
    const a = american;
    const e = european;
    const toA = nextAmerican;
    const toE = nextEuropean;
    for (let i = 0; i < nodes - 2; i += 2) {
      const held = mulAdd(side, add(a.pair(i), a.from(i).pair(2)), mul(middle, a.from(i).pair(1)));
      toA.from(i).setPair(1, f64x2.pmax(held, sub(both(1), mul(both(growth), prices.from(i).pair(1)))));
      toE.from(i).setPair(1, mulAdd(side, add(e.pair(i), e.from(i).pair(2)), mul(middle, e.from(i).pair(1))));
    }
    for (let edge = 0; edge < nodes; edge += nodes - 1) {
      toE[edge] = max(0, discount - carry * prices[edge]);
      toA[edge] = max(toE[edge], 1 - growth * prices[edge]);
    }
    american = toA;
    european = toE;
    nextAmerican = a;
    nextEuropean = e;
  }
  for (let i = 0; i < nodes; i++) american[i] -= european[i];
}

/**
 * The premium from the last solution, by cubic Lagrange interpolation.
 * Off the grid the premium is 0, because the put is then worth its European value or its payoff.
 */
export function premiumAt(logPrice: f64): f64 {
  const place = (logPrice - origin) / spacing;
  if (!(place >= 1 && place < size - 2)) return 0;
  const near = american.from(i32(place) - 1);
  const u = place - Math.floor(place);
  const inner = ((u + 1) * (u - 2) * ((u - 1) * near[1] - u * near[2])) / 2;
  return max(0, inner + (u * (u - 1) * ((u + 1) * near[3] - (u - 2) * near[0])) / 6);
}
