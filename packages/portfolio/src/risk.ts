import type { Risk, Warned } from '@tailrisk/core-stats';
import {
  checkLevels,
  checkOptions,
  checkSeed,
  notice,
  noticesOf,
  refusal,
  trackProgress,
  warn,
} from '@tailrisk/core-stats/checks';
import { isDistribution } from '@tailrisk/core-stats/internal';
import { riskOfAtoms, risksOf, TailCollector } from '@tailrisk/risk-measures/internal';
import { type Assets, checkAssets, checkWeights, combine, warnAboutWeights } from './assets.js';
import { TailLedger } from './contributions.js';
import type { AnyPortfolioModel } from './model.js';
import { checkPaths, checkPortfolio, PATH_OPTIONS, type PathOptions, visitChunks } from './simulate.js';

export interface PositionOptions {
  /** One per asset, negative for a short position. They need not add up to 1. Default equal. */
  weights?: ArrayLike<number>;
  /** Default `[0.99]`. */
  levels?: readonly number[];
}

export interface PortfolioRisk extends Risk, Warned {
  level: number;
  /** Each asset's contribution to the ES. The contributions add up to the ES. */
  contributions: Float64Array;
}

export interface PortfolioRiskOptions extends PositionOptions, PathOptions {
  /** False halves the time, because contributions take a second pass over the paths. Default true. */
  contributions?: boolean;
}

export interface SimulatedRisk extends Risk, Warned {
  level: number;
  /** As in `PortfolioRisk`; null if they were not asked for. */
  contributions: Float64Array | null;
  /** The standard errors from the simulation's noise alone. They do not include the model's estimation error. */
  standardErrors: Risk;
}

/** Fewer paths than this in the tail give no usable standard error. */
const MIN_TAIL_PATHS = 10;

/**
 * VaR, ES and contributions on the returns as they happened, or on any equally likely scenarios.
 * One entry per level.
 */
export function historicalPortfolioRisk(returns: Assets, options: PositionOptions = {}): PortfolioRisk[] {
  const columns = checkAssets(returns);
  const weights = checkWeights(checkOptions(options, ['weights', 'levels']).weights, columns.length);
  const levels = checkLevels(options.levels ?? [0.99]);
  const totals = combine(columns, weights);
  return risksOf(totals, levels, 'long').map((risk, i) => {
    const ledger = new TailLedger(risk.valueAtRisk, weights);
    ledger.add(columns, totals);
    return {
      level: levels[i],
      ...risk,
      contributions: ledger.contributions((1 - levels[i]) * totals.length),
      ...warn(warnAboutWeights(weights)),
    };
  });
}

/** The standard error of a simulated ES: sd((loss - VaR)⁺)/((1 - level)·√paths). Only the worst losses are needed. */
function shortfallError(
  worst: Float64Array,
  paths: number,
  { valueAtRisk, expectedShortfall }: Risk,
  level: number,
): number {
  const squares = worst.reduce((total, loss) => total + Math.max(0, loss - valueAtRisk) ** 2, 0);
  const mean = (1 - level) * (expectedShortfall - valueAtRisk);
  return Math.sqrt(Math.max(0, squares / paths - mean * mean) / paths) / (1 - level);
}

/**
 * For each asset, whether its losses have an infinite mean.
 * The margin is asked, since no finite simulation can show that.
 */
function findUnbounded({ margins }: AnyPortfolioModel, weights: number[]): boolean[] {
  return margins.map(
    (law, j) =>
      isDistribution(law) &&
      weights[j] !== 0 &&
      !Number.isFinite(weights[j] > 0 ? law.lowerTailMean(0.01) : law.upperTailMean(0.01)),
  );
}

/** Monte Carlo VaR and ES of a portfolio, with standard errors and each asset's contribution. One entry per level. */
export function portfolioRisk(model: AnyPortfolioModel, options: PortfolioRiskOptions = {}): SimulatedRisk[] {
  const { contributions = true } = checkOptions(options, [
    'weights',
    'levels',
    'contributions',
    ...PATH_OPTIONS,
  ]);
  const ready = checkPortfolio(model);
  const weights = checkWeights(options.weights, ready.margins.length);
  const [levels, paths, seed] = [
    checkLevels(options.levels ?? [0.99]),
    checkPaths(options),
    checkSeed(options.seed),
  ];
  const needed = Math.ceil(MIN_TAIL_PATHS / (1 - Math.max(...levels)) - 1e-6);
  if (paths < needed)
    throw refusal(
      'INVALID_ARGUMENT',
      'paths',
      `is ${paths}, and level ${Math.max(...levels)} needs at least ${needed}.`,
    );
  const report = trackProgress(options);
  const work = contributions ? 2 * paths : paths;

  // The VaR's standard error is a quarter of the gap between the quantiles two binomial standard
  // deviations to either side.
  const tailBeside = (level: number, sign: number): number =>
    1 - level + 2 * sign * Math.sqrt((level * (1 - level)) / paths);
  const collector = new TailCollector(paths, tailBeside(Math.min(...levels), 1));
  visitChunks(ready, weights, paths, seed, ({ first, portfolio }) => {
    collector.add(portfolio, -1);
    report(first + portfolio.length, work);
  });
  const atoms = collector.atoms();
  const risks = levels.map((level) => riskOfAtoms(atoms, 1 - level));
  const quantileBeside = (level: number, sign: number): number =>
    riskOfAtoms(atoms, tailBeside(level, sign)).valueAtRisk;
  const ledgers = levels.map((_, i) => new TailLedger(risks[i].valueAtRisk, weights));
  if (contributions) {
    visitChunks(ready, weights, paths, seed, ({ first, assets, portfolio }) => {
      for (const ledger of ledgers) ledger.add(assets, portfolio);
      report(paths + first + portfolio.length, work);
    });
  }

  const unbounded = findUnbounded(ready, weights);
  const hasMean = !unbounded.includes(true);
  const notices = [
    ...noticesOf(ready),
    ...noticesOf(ready.copula as Partial<Warned>),
    ...warnAboutWeights(weights),
  ];
  const margin = `margins[${unbounded.indexOf(true)}]`;
  if (!hasMean)
    notices.push(
      notice('INFINITE_SHORTFALL', `ES is infinite: the losses of ${margin} have no mean.`, [margin]),
    );
  return levels.map((level, i) => ({
    level,
    valueAtRisk: risks[i].valueAtRisk,
    expectedShortfall: hasMean ? risks[i].expectedShortfall : Infinity,
    contributions: contributions
      ? ledgers[i].contributions((1 - level) * paths).map((part, j) => (unbounded[j] ? Infinity : part))
      : null,
    standardErrors: {
      valueAtRisk: (quantileBeside(level, -1) - quantileBeside(level, 1)) / 4,
      expectedShortfall: hasMean ? shortfallError(atoms.losses, paths, risks[i], level) : Infinity,
    },
    ...warn(notices),
  }));
}
