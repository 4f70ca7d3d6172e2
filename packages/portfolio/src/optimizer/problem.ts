import {
  checkAbove,
  checkFinite,
  checkFlag,
  checkInteger,
  checkLevel,
  checkWithin,
  invalidArgument,
  isObject,
  quote,
  refusal,
} from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import { riskOf } from '@tailrisk/risk-measures/internal';
import { type Assets, checkAssets, checkPerAsset, combine } from '../assets.js';
import { type Bounds, checkBounds, spread, sum } from '../bounds.js';
import type { Allocation, AllocationOptions, Limit, WeightGroup } from './types.js';

const WEIGHT_LIMITS = ['minWeight', 'maxWeight', 'groups', 'netExposure', 'maxGross', 'maxTurnover'] as const;
export const LIMIT_OPTIONS = [...WEIGHT_LIMITS, 'presentWeights', 'tradingCost', 'holdingPeriod'] as const;
export const GOAL_OPTIONS = ['level', 'targetReturn', 'maxShortfall', 'equalContributions'] as const;

/** The checked options of an optimisation, with a copy of the scenarios. */
export interface Problem {
  columns: Float64Array[];
  means: number[];
  names: readonly string[] | undefined;
  level: number;
  objective: Allocation['objective'];
  /** The limits that depend on the scenarios come first, and the net exposure last. */
  limits: Limit[];
  bounds: Bounds;
  net: number;
  groups: WeightGroup[];
  present: number[] | undefined;
  /** Each asset's trading cost per unit of weight traded. */
  costs: number[] | undefined;
  holdingPeriod: number;
}

export const valueOf = (limits: Limit[], option: Limit['option']): number | undefined =>
  limits.find((limit) => limit.option === option)?.value;

function checkGroups(groups: readonly WeightGroup[], count: number): WeightGroup[] {
  if (!(groups instanceof Array)) throw invalidArgument('groups', 'a list', groups);
  return groups.map((group, i) => {
    const path = `groups[${i}]`;
    if (!isObject(group) || typeof group.name !== 'string' || !(group.assets instanceof Array))
      throw invalidArgument(path, 'an object with a name and a list of assets', group);
    const { name, assets, min, max, ...others } = group;
    const refuse = (problem: string): Error => refusal('INVALID_ARGUMENT', path, `${quote(name)} ${problem}`);
    for (const key in others)
      throw refuse(`has the unknown field ${quote(key)}. Its limits are min and max.`);
    if (groups.findIndex((other) => other.name === name) < i) throw refuse('is given twice.');
    if (assets.length === 0) throw refuse('has no assets.');
    if (new Set(assets).size < assets.length) throw refuse('lists an asset twice.');
    return {
      name,
      assets: assets.map((asset, k) => checkInteger(asset, `${path}.assets[${k}]`, 0, count - 1)),
      min: min === undefined ? min : checkFinite(min, `${path}.min`),
      max: max === undefined ? max : checkFinite(max, `${path}.max`),
    };
  });
}

function checkObjective(options: AllocationOptions): Problem['objective'] {
  if (!checkFlag(options.equalContributions, 'equalContributions'))
    return options.maxShortfall === undefined ? 'least-shortfall' : 'highest-return';
  for (const option of [...WEIGHT_LIMITS, 'targetReturn', 'maxShortfall'] as const) {
    if (options[option] !== undefined)
      throw refusal(
        'INVALID_ARGUMENT',
        option,
        'cannot be given with equal contributions, which settle every weight.',
      );
  }
  return 'equal-contributions';
}

function checkTrading(
  options: AllocationOptions,
  count: number,
): Pick<Problem, 'present' | 'costs' | 'holdingPeriod'> {
  const { presentWeights, tradingCost, holdingPeriod } = options;
  for (const option of ['maxTurnover', 'tradingCost'] as const) {
    if (options[option] !== undefined && presentWeights === undefined)
      throw refusal('INVALID_ARGUMENT', option, 'needs what is held now.', {
        advice: 'Give that with',
        settings: [{ option: 'presentWeights' }],
      });
  }
  if (holdingPeriod !== undefined && tradingCost === undefined)
    throw refusal('INVALID_ARGUMENT', 'holdingPeriod', 'spreads a trading cost, and none is given.');
  return {
    present:
      presentWeights === undefined ? undefined : checkPerAsset(presentWeights, 'presentWeights', count),
    costs:
      tradingCost === undefined
        ? undefined
        : spread(tradingCost, 'tradingCost', count).map((cost) => checkWithin(cost, 'tradingCost', 0)),
    holdingPeriod: checkAbove(holdingPeriod ?? 1, 'holdingPeriod'),
  };
}

function listLimits(options: AllocationOptions, groups: WeightGroup[], names: Problem['names']): Limit[] {
  const list = (option: Exclude<Limit['option'], 'groups'>, relation: Limit['relation']): Limit[] => {
    const given = options[option];
    if (given === undefined) return [];
    if (typeof given === 'number' || !option.endsWith('Weight'))
      return [{ option, relation, value: checkFinite(given as number, option) }];
    return Array.from(given, (value, index) => ({
      option,
      index,
      ...(names && { name: names[index] }),
      relation,
      value,
    }));
  };
  const ofGroup = (index: number, relation: Limit['relation'], value?: number): Limit[] =>
    value === undefined ? [] : [{ option: 'groups', index, name: groups[index].name, relation, value }];
  return [
    ...list('maxShortfall', 'at most'),
    ...list('targetReturn', 'at least'),
    ...list('maxTurnover', 'at most'),
    ...list('maxGross', 'at most'),
    ...groups.flatMap(({ min, max }, i) => [...ofGroup(i, 'at least', min), ...ofGroup(i, 'at most', max)]),
    ...list('minWeight', 'at least'),
    ...list('maxWeight', 'at most'),
    ...list('netExposure', 'exactly'),
  ];
}

export function checkProblem(scenarios: Assets, options: AllocationOptions): Problem {
  // Copied, because the caller may change its arrays while the solver loads.
  const columns = checkAssets(scenarios).map((column) => column.slice());
  const names = 'names' in scenarios ? scenarios.names : undefined;
  const level = checkLevel(options.level ?? 0.95);
  const objective = checkObjective(options);
  const {
    netExposure = 1,
    maxGross,
    maxTurnover,
    minWeight = maxGross === undefined ? 0 : undefined,
  } = options;
  if (maxGross !== undefined) checkAbove(maxGross, 'maxGross');
  if (maxTurnover !== undefined) checkWithin(maxTurnover, 'maxTurnover', 0);
  const settled = { ...options, netExposure, minWeight };
  const groups = checkGroups(options.groups ?? [], columns.length);
  return {
    columns,
    means: columns.map(meanOf),
    names,
    level,
    objective,
    bounds: checkBounds(settled, columns.length, netExposure),
    limits: listLimits(settled, groups, names),
    net: netExposure,
    groups,
    ...checkTrading(options, columns.length),
  };
}

/** The size of each trade. */
export const tradesTo = (weights: number[], { present }: Problem): number[] =>
  weights.map((weight, j) => Math.abs(weight - (present?.[j] ?? weight)));

export const costOf = (weights: number[], problem: Problem): number =>
  sum(tradesTo(weights, problem).map((trade, j) => trade * (problem.costs?.[j] ?? 0)));

export const shortfallOf = (weights: number[], { columns, level }: Problem): number =>
  riskOf(combine(columns, weights), level, 'long').expectedShortfall;

/** The mean return, less one day's share of the trading costs. */
export const netReturnOf = (weights: number[], problem: Problem): number =>
  meanOf(combine(problem.columns, weights)) - costOf(weights, problem) / problem.holdingPeriod;
