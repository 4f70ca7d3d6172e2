import { Doubles } from '../arrays/doubles';
import { both, mul, sub } from '../arrays/pair';
import { BATCH, locate, lookUpPremium } from './lattice';
import { hasPremium, MAX_NODES, premiumAt, solvePremium } from './premium';

/** With a smaller σ√T, an option is worth its European value or its payoff. */
const MIN_DEVIATION: f64 = 1e-6;

/**
 * Turns European values into American ones, in place. `rates` and `payouts` are r·T and q·T. A call is a put with the
 * price and the strike exchanged, and the rate and the yield too (McDonald and Schroder). With `usesLattice` the
 * premiums are read from the lattice, which must be open; without, each is solved for. `scratch` is overwritten.
 */
export function raiseToAmerican(
  values: Doubles,
  scratch: Doubles,
  n: i32,
  sign: f64,
  strike: f64,
  spots: Doubles,
  logSpots: Doubles,
  rates: Doubles,
  payouts: Doubles,
  deviations: Doubles,
  usesLattice: bool,
): void {
  const isCall = sign > 0;
  const earned = isCall ? payouts : rates;
  const forgone = isCall ? rates : payouts;
  const logStrike = both(Math.log(strike));
  for (let s = 0; s < n; s += 2) scratch.setPair(s, mul(both(sign), sub(logStrike, logSpots.pair(s))));
  let located = -1;
  let solved = -1;
  for (let s = 0; s < n; s++) {
    const rate = earned[s];
    const payout = forgone[s];
    if (!hasPremium(rate, payout)) continue;
    const start = s & -BATCH;
    if (usesLattice && located != start) {
      locate(
        scratch.from(start),
        deviations.from(start),
        earned.from(start),
        forgone.from(start),
        min(BATCH, n - start),
      );
      located = start;
    }
    let premium = usesLattice ? lookUpPremium(s - start) : -1;
    if (premium < 0 && deviations[s] > MIN_DEVIATION) {
      // States that differ only in price share a solution.
      // This is skipped with the lattice, which may overwrite the solution when it solves a node.
      const isSame =
        solved >= 0 &&
        deviations[solved] == deviations[s] &&
        earned[solved] == rate &&
        forgone[solved] == payout;
      if (!isSame) solvePremium(deviations[s], rate, payout, MAX_NODES);
      if (!usesLattice) solved = s;
      premium = premiumAt(scratch[s]);
    }
    const held = values[s] + (premium > 0 ? (isCall ? spots[s] : strike) * premium : 0);
    const payoff = sign * (spots[s] - strike);
    values[s] = payoff > held ? payoff : held;
  }
}
