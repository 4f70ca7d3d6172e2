import { type LevelOptions, RiskError } from '@tailrisk/core-stats';
import type { Atoms } from './atoms.js';
import { checkLevelOptions, findCutoff, riskOfAtoms } from './quantile-measures.js';
import { isAtoms, PROBABILITY_FUZZ, type RiskSource, toLosses } from './source.js';

const MAX_STEPS = 20_000_000;
const MAX_DEPTH = 2000;

/** Choosing the event is a knapsack problem; this is branch and bound, with ES of the rest as the bound. */
function searchEvents(atoms: Atoms, tail: number, incumbent: number): number {
  const { losses, probabilities } = atoms;
  const tolerance = 1e-13 * Math.abs(losses[0] - incumbent);
  // Atoms of one probability share a kind, which is the index of one of them.
  const kindOf = new Map(Array.from(probabilities, (probability, i) => [probability, i]));
  const kinds = Int32Array.from(probabilities, (probability, i) => kindOf.get(probability) ?? i);
  const isPassedOver = new Uint8Array(losses.length);
  let best = incumbent;
  let steps = 0;

  const bound = (from: number, mass: number, total: number): number => {
    for (let i = from; i < losses.length; i++, steps++) {
      if (mass + probabilities[i] > tail + PROBABILITY_FUZZ)
        return (total + (tail - mass) * losses[i]) / tail;
      mass += probabilities[i];
      total += probabilities[i] * losses[i];
    }
    return -Infinity;
  };

  const extend = (from: number, mass: number, total: number, depth: number): void => {
    const passedHere = [];
    for (let i = from; i < losses.length; i++) {
      if (++steps > MAX_STEPS || depth > MAX_DEPTH) {
        throw new RiskError(
          'INTRACTABLE',
          `The exact worst conditional expectation of these ${losses.length} weighted scenarios needs too long a search. ` +
            'It lies between tailConditionalExpectation and expectedShortfall; use those, or equal weights.',
        );
      }
      // A larger loss with the same probability was left out, and would have been better.
      if (isPassedOver[kinds[i]]) continue;
      const ceiling = bound(i, mass, total);
      if (ceiling <= best + tolerance) break;
      const [newMass, newTotal] = [mass + probabilities[i], total + probabilities[i] * losses[i]];
      if (newMass > tail + PROBABILITY_FUZZ) best = Math.max(best, newTotal / newMass);
      // A loss above any mean still within reach improves every event, so it is never left out.
      else if (losses[i] >= ceiling) {
        [mass, total] = [newMass, newTotal];
        continue;
      } else extend(i + 1, newMass, newTotal, depth + 1);
      isPassedOver[kinds[i]] = 1;
      passedHere.push(kinds[i]);
    }
    for (const kind of passedHere) isPassedOver[kind] = 0;
  };

  extend(0, 0, 0, 0);
  return best;
}

/**
 * The largest E[L | A] over events with P(A) > 1 - level (Artzner, Delbaen, Eber and Heath), exactly.
 * Coherent, and between the tail conditional expectation and ES.
 * @throws RiskError `INTRACTABLE` if unequal weights leave too many events to compare.
 */
export function worstConditionalExpectation(returns: RiskSource, options: LevelOptions): number {
  const [level, side] = checkLevelOptions(options);
  const losses = toLosses(returns, side, 1 - level);
  if (!isAtoms(losses)) return losses.upperTailMean(1 - level);
  const worstFirst = riskOfAtoms(losses, losses.cumulative[findCutoff(losses, 1 - level)]).expectedShortfall;
  const isEquallyLikely = losses.probabilities.every((p) => p === losses.probabilities[0]);
  return isEquallyLikely ? worstFirst : searchEvents(losses, 1 - level, worstFirst);
}
