import type { Notice, ProgressOptions, Risk, Warned } from '@tailrisk/core-stats';
import {
  bySetting,
  checkFunction,
  checkInteger,
  checkOptions,
  noticesIf,
  PROGRESS_OPTIONS,
  refusal,
  trackProgress,
  warn,
} from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import { riskOf } from '@tailrisk/risk-measures/internal';
import { type Assets, checkAssets, combine } from '../assets.js';
import { sum } from '../bounds.js';
import { measure } from './measure.js';
import { checkProblem, costOf, GOAL_OPTIONS, LIMIT_OPTIONS, tradesTo } from './problem.js';
import type { AllocationOptions } from './types.js';

export interface WalkForwardOptions extends Omit<AllocationOptions, 'presentWeights'>, ProgressOptions {
  /** The number of past days that each choice of weights uses. Default 1000, or half the history if that is less. */
  window?: number;
  /** The days between choices. Default 21. */
  rebalanceEvery?: number;
  /**
   * Makes the scenarios from a window's simple returns, in the same units. By default the returns are the scenarios.
   */
  toScenarios?: (window: Float64Array[], day: number) => Assets;
}

/** The realised returns and risk of a strategy, after trading costs. */
export interface RealizedRisk extends Risk {
  meanReturn: number;
  worstLoss: number;
  /** Element i is for day `window + i`. */
  returns: Float64Array;
}

/** A choice of weights, with the VaR and ES that its window gave them. */
export interface Rebalance extends Risk {
  /** The first day on which these weights are held. */
  day: number;
  weights: Float64Array;
  /** The turnover from the previous weights. It is 0 for the first choice. */
  turnover: number;
  /** False if the target, the cap or equal contributions were out of reach, and the least ES was taken. */
  metGoal: boolean;
}

export interface WalkForward extends Warned {
  level: number;
  window: number;
  rebalanceEvery: number;
  optimum: RealizedRisk;
  /** The strategy with 1/n of the capital in each asset, whatever the limits. */
  equalWeights: RealizedRisk;
  /** The optimum's ES on its own windows, averaged over the days held. */
  inSampleShortfall: number;
  /** The mean turnover per rebalance, not counting the first. */
  meanTurnover: number;
  rebalances: Rebalance[];
}

const MIN_TAIL_DAYS = 10;

function realize(returns: Float64Array, level: number): RealizedRisk {
  const worstLoss = 0 - returns.reduce((least, value) => Math.min(least, value));
  return { ...riskOf(returns, level, 'long'), meanReturn: meanOf(returns), worstLoss, returns };
}

function warnAbout(rebalances: Rebalance[], days: number, level: number, doubted: number): Notice[] {
  const missed = rebalances.filter(({ metGoal }) => !metGoal).length;
  const inWindows = (count: number): string =>
    `In ${count} of the ${rebalances.length} windows of the walk-forward test`;
  return noticesIf(
    [
      missed > 0,
      'GOAL_NOT_MET',
      `${inWindows(missed)} the goal was out of reach, and the weights of least ES were held.`,
    ],
    [
      doubted > 0,
      'OVERFITTED_WEIGHTS',
      `${inWindows(doubted)} the weights rest on too few bad days, or hold nothing that can lose.`,
    ],
    [
      (1 - level) * days < MIN_TAIL_DAYS - 1e-9,
      'FEW_OBSERVATIONS',
      `The walk-forward test has only ${days} days, too few to measure an ES at this level.`,
    ],
  );
}

/**
 * Chooses weights as `optimizeWeights` does at regular intervals, each time from earlier days only.
 * It measures them on the days that follow, and compares them with equal weights. Weights stay as
 * chosen until the next choice, as if restored daily at no cost. The first choice is free. Later
 * ones keep to `maxTurnover`, and pay `tradingCost` on their first day.
 * @throws ConflictError for limits on the weights that cannot all hold.
 */
export async function walkForward(returns: Assets, options: WalkForwardOptions = {}): Promise<WalkForward> {
  checkOptions(options, [
    ...GOAL_OPTIONS,
    ...LIMIT_OPTIONS.filter((option) => option !== 'presentWeights'),
    'window',
    'rebalanceEvery',
    'toScenarios',
    ...PROGRESS_OPTIONS,
  ]);
  const report = trackProgress(options);
  const whole = checkProblem(returns, { ...options, presentWeights: checkAssets(returns).map(() => 0) });
  const { columns, level } = whole;
  const length = columns[0].length;
  const { window = Math.max(2, Math.min(1000, length >> 1)), rebalanceEvery = 21, toScenarios } = options;
  checkInteger(rebalanceEvery, 'rebalanceEvery', 1);
  if (toScenarios !== undefined) checkFunction(toScenarios, 'toScenarios');
  const days = length - checkInteger(window, 'window', 2);
  if (days < 2) {
    const problem = `are ${length} days long, which leaves none to test after a window of ${window}.`;
    throw refusal('TOO_FEW_OBSERVATIONS', 'returns', problem, bySetting('Give more, or shorten', 'window'));
  }
  const scenariosBefore = (day: number): Float64Array[] => {
    const past = columns.map((column) => column.slice(day - window, day));
    const scenarios = toScenarios ? checkAssets(toScenarios(past, day)) : past;
    if (scenarios.length === columns.length) return scenarios;
    throw refusal('LENGTH_MISMATCH', 'toScenarios', `gave ${scenarios.length} assets for ${columns.length}.`);
  };
  const opening = {
    present: undefined,
    costs: undefined,
    limits: whole.limits.filter(({ option }) => option !== 'maxTurnover'),
  };

  const { chooseWeights } = await import('./search.js');
  const realized = new Float64Array(days);
  const rebalances: Rebalance[] = [];
  let present: number[] | undefined;
  let [inSampleShortfall, doubted] = [0, 0];
  for (let day = window; day < length; day += rebalanceEvery) {
    const scenarios = scenariosBefore(day);
    const problem = {
      ...whole,
      columns: scenarios,
      means: scenarios.map(meanOf),
      ...(present ? { present } : opening),
    };
    const { weights, metGoal } = await chooseWeights(problem);
    const { valueAtRisk, expectedShortfall, warnings } = measure(weights, problem);
    const held = combine(
      columns.map((column) => column.subarray(day, day + rebalanceEvery)),
      weights,
    );
    held[0] -= costOf(weights, problem);
    realized.set(held, day - window);
    inSampleShortfall += (expectedShortfall * held.length) / days;
    if (warnings.length > 0) doubted++;
    const turnover = sum(tradesTo(weights, problem));
    rebalances.push({
      day,
      weights: Float64Array.from(weights),
      valueAtRisk,
      expectedShortfall,
      turnover,
      metGoal,
    });
    present = weights;
    report(rebalances.length, Math.ceil(days / rebalanceEvery));
  }
  const equal = combine(
    columns.map((column) => column.subarray(window)),
    columns.map(() => 1 / columns.length),
  );
  return {
    level,
    window,
    rebalanceEvery,
    optimum: realize(realized, level),
    equalWeights: realize(equal, level),
    inSampleShortfall,
    meanTurnover: sum(rebalances.map(({ turnover }) => turnover)) / Math.max(1, rebalances.length - 1),
    rebalances,
    ...warn(warnAbout(rebalances, days, level, doubted)),
  };
}
