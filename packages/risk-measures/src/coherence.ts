import { createRandom, type Random, RiskError, type SeedOptions } from '@tailrisk/core-stats';
import { checkFunction, checkInteger, checkOptions, quote } from '@tailrisk/core-stats/checks';
import type { RiskMeasure } from './source.js';

export type Axiom = 'translation' | 'monotonicity' | 'subadditivity' | 'homogeneity';

/** Equally likely returns on which an axiom fails: `left` should equal `right`, or not exceed it, and does not. */
export interface Counterexample {
  x: Float64Array;
  /** The second position, for monotonicity and subadditivity. */
  y?: Float64Array;
  /** The cash added (translation) or the factor (homogeneity). */
  constant?: number;
  left: number;
  right: number;
  explanation: string;
}

export interface CoherenceReport {
  /** Only the axioms that were broken. An absent axiom is not thereby proved. */
  counterexamples: Partial<Record<Axiom, Counterexample>>;
  trials: number;
  summary: string;
}

export interface CoherenceOptions extends SeedOptions {
  /** Random positions per axiom. Default 1,000. */
  trials?: number;
  /** The most scenarios in a position; a tail of 1 - level needs more than 1/(1 - level). Default 2,000. */
  maxScenarios?: number;
}

type Trial = (
  rho: RiskMeasure<Float64Array>,
  x: Float64Array,
  y: Float64Array,
  constant: number,
) => Counterexample;

const AXIOMS: Record<Axiom, { isEquality: boolean; trial: Trial }> = {
  translation: {
    isEquality: true,
    trial: (rho, x, _y, constant) => ({
      x,
      constant,
      left: rho(x.map((value) => value + constant)),
      right: rho(x) - constant,
      explanation: 'rho(x + constant) differs from rho(x) - constant: cash does not offset risk one for one.',
    }),
  },
  monotonicity: {
    isEquality: false,
    trial(rho, x, gains) {
      const y = x.map((value, i) => value + Math.abs(gains[i]));
      return {
        x,
        y,
        left: rho(y),
        right: rho(x),
        explanation: 'rho(y) exceeds rho(x), although y is never worse than x.',
      };
    },
  },
  subadditivity: {
    isEquality: false,
    trial: (rho, x, y) => ({
      x,
      y,
      left: rho(x.map((value, i) => value + y[i])),
      right: rho(x) + rho(y),
      explanation: 'rho(x + y) exceeds rho(x) + rho(y): merging the positions creates risk.',
    }),
  },
  homogeneity: {
    isEquality: true,
    trial: (rho, x, _y, constant) => ({
      x,
      constant,
      left: rho(x.map((value) => value * constant)),
      right: constant * rho(x),
      explanation: 'rho(constant·x) differs from constant·rho(x): risk does not scale with size.',
    }),
  },
};

/** Small whole numbers with ties, a smooth sample, or rare large losses: each breaks different measures. */
function drawPosition(random: Random, size: number, kind: number): Float64Array {
  const position = new Float64Array(size);
  if (kind === 0) return position.map(() => random.integer(11) - 5);
  if (kind === 1) return position.map(() => random.normal() * Math.exp(random.normal()));
  const defaults = Math.floor(size ** random.uniform());
  position.fill(random.integer(2));
  for (let i = 0; i < defaults; i++) position[random.integer(size)] = -10 * (1 + random.integer(10));
  return position;
}

/**
 * Searches seeded random positions, small ones first, for a violation of each of the four coherence axioms.
 * A counterexample disproves coherence; finding none proves nothing.
 * @example checkCoherence((x) => valueAtRisk(x, { level: 0.95 })).counterexamples.subadditivity;
 */
export function checkCoherence(
  measure: RiskMeasure<Float64Array>,
  options: CoherenceOptions = {},
): CoherenceReport {
  const {
    seed,
    trials = 1000,
    maxScenarios = 2000,
  } = checkOptions(options, ['seed', 'trials', 'maxScenarios']);
  checkFunction(measure, 'measure');
  checkInteger(trials, 'trials', 1);
  checkInteger(maxScenarios, 'maxScenarios', 4, 1e7);
  const rho = (x: Float64Array): number => {
    const risk = measure(x.slice());
    if (Number.isFinite(risk)) return risk;
    throw new RiskError(
      'NOT_FINITE',
      `The measure gave ${quote(risk)} on ${x.length} finite returns; it must give a number.`,
    );
  };
  const random = createRandom(seed);
  const counterexamples: CoherenceReport['counterexamples'] = {};
  for (let i = 0; i < trials; i++) {
    const size = Math.round(4 * (maxScenarios / 4) ** ((i + 1) / trials));
    const [x, y] = [drawPosition(random, size, i % 4), drawPosition(random, size, i % 4)];
    const constant = [0.5, 2, 3, 10][random.integer(4)];
    for (const axiom of Object.keys(AXIOMS) as Axiom[]) {
      if (counterexamples[axiom]) continue;
      const example = AXIOMS[axiom].trial(rho, x, y, constant);
      const gap = example.left - example.right;
      const rounding = 1e-8 * (1 + Math.abs(example.left) + Math.abs(example.right));
      if ((AXIOMS[axiom].isEquality ? Math.abs(gap) : gap) > rounding) counterexamples[axiom] = example;
    }
  }
  const broken = Object.keys(counterexamples);
  const summary =
    broken.length > 0
      ? `Not coherent: it breaks ${broken.join(', ')}.`
      : `No counterexample in ${trials} trials. That is evidence, not a proof of coherence.`;
  return { counterexamples, trials, summary };
}
