// VaR and ES from a P&L in equally likely scenarios.
import type { Risk } from '@tailrisk/core-stats';
import { estimateLargest, depthInTail, riskAtDepth } from '@tailrisk/evt-pot/internal';
import { historicalPortfolioRisk } from '@tailrisk/portfolio';
import { riskOfAtoms, TailCollector } from '@tailrisk/risk-measures/internal';

export interface Measure {
  levels: readonly number[];
  /** Whether the scenarios are a sample from a smooth distribution, rather than the only possible outcomes. */
  isSmooth: boolean;
  /** An increasing function that converts a loss from money to other units. */
  toUnits?: (loss: number) => number;
}

/**
 * A tail with fewer than `MIN_IN_TAIL` scenarios is extrapolated, by a Pareto fit to the worst `PARETO_SHARE` of them.
 */
const MIN_IN_TAIL = 4.999;
const PARETO_SHARE = 0.08;

/** The half-width of the band of losses that is averaged for the VaR, in the logarithm of the tail probability. */
const reachOf = (inTail: number): number => Math.min(0.9, 3 / Math.sqrt(inTail));

/**
 * A mean of the losses around the VaR with triangular weights, which is steadier than the single loss at the
 * quantile. `losses` are sorted largest first.
 */
function smoothQuantile(losses: Float64Array, inTail: number): number {
  const reach = reachOf(inTail);
  const weightUpTo = (rank: number): number => {
    const x = Math.max(-1, Math.min(1, Math.log(rank / inTail) / reach));
    return x < 0 ? (1 + x) ** 2 / 2 : 1 - (1 - x) ** 2 / 2;
  };
  let [total, before] = [0, 0];
  for (let i = Math.floor(inTail * Math.exp(-reach)); before < 1; i++) {
    const upTo = i + 1 < losses.length ? weightUpTo(i + 1) : 1;
    [total, before] = [total + (upTo - before) * losses[i], upTo];
  }
  return total;
}

/**
 * The VaR and ES at each level. ES is the mean loss of the worst scenarios, so Euler's rule splits it exactly. An
 * extrapolated tail is capped at `ceiling`.
 */
export function measure(
  totals: Float64Array,
  { levels, isSmooth, toUnits = (loss) => loss }: Measure,
  ceiling = Infinity,
): Risk[] {
  const count = totals.length;
  const widest = 1 - Math.min(...levels);
  const collector = new TailCollector(count, isSmooth ? widest * Math.exp(reachOf(widest * count)) : widest);
  collector.add(totals, -1);
  const atoms = collector.atoms();
  const converted = { ...atoms, losses: atoms.losses.map(toUnits) };
  const tailSize = Math.floor(PARETO_SHARE * count);
  return levels.map((level) => {
    const inTail = (1 - level) * count;
    const risk = riskOfAtoms(converted, 1 - level);
    if (!isSmooth) return risk;
    const pareto =
      inTail < Math.min(MIN_IN_TAIL, tailSize) && tailSize >= 10 && estimateLargest(totals, tailSize, -1);
    if (!pareto)
      return {
        ...risk,
        valueAtRisk: Math.min(risk.expectedShortfall, toUnits(smoothQuantile(atoms.losses, inTail))),
      };
    const { valueAtRisk, expectedShortfall } = riskAtDepth(pareto, depthInTail(level, tailSize, count));
    return {
      valueAtRisk: toUnits(Math.min(ceiling, valueAtRisk)),
      expectedShortfall: toUnits(Math.min(ceiling, expectedShortfall)),
    };
  });
}

/**
 * Splits the ES of `rows` times `weights` by Euler's rule, at each level: a row's part is its mean loss in the worst
 * scenarios. The parts are rescaled to add up to the ES in `risks`, which may have been scaled or extrapolated.
 */
export function splitShortfall(
  rows: Float64Array[],
  weights: number[],
  levels: readonly number[],
  risks: Risk[],
): number[][] {
  return historicalPortfolioRisk(rows, { weights, levels }).map(({ expectedShortfall, contributions }, i) => {
    const factor = risks[i].expectedShortfall && risks[i].expectedShortfall / expectedShortfall;
    return Array.from(contributions, (part) => factor * part + 0);
  });
}
