// Converts limits that refer to assets by name into limits that refer to them by index.
import type { Notice } from '@tailrisk/core-stats';
import {
  bySetting,
  checkFinite,
  invalidArgument,
  isArrayLike,
  isObject,
  listSome,
  noticesIf,
  quote,
  refusal,
} from '@tailrisk/core-stats/checks';
import { describeNearest } from '@tailrisk/market/internal';
import type { LimitOptions, WeightGroup } from '@tailrisk/portfolio';
import type { Weights } from '@tailrisk/scenarios';
import { grossOf, MAX_LIKELY_GROSS } from '@tailrisk/scenarios/internal';
import type { Holdings } from '../portfolio/holdings.js';
import { valuesHeld } from './money.js';
import type { OptimizationOptions } from './types.js';

function positionOf(name: string, names: string[], option: string): number {
  if (typeof name !== 'string') throw invalidArgument(option, "given by the assets' names", name);
  if (names.includes(name)) return names.indexOf(name);
  throw refusal(
    'INVALID_ARGUMENT',
    option,
    `names ${quote(name)}, which is not among the assets to choose from.${describeNearest(name, names)}`,
  );
}

function inOrder(values: Weights, names: string[], option: string): ArrayLike<number> {
  if (!isObject(values) || (isArrayLike(values) && !Object.hasOwn(values, names[0])))
    return values as ArrayLike<number>;
  const byName = values as Record<string, number>;
  for (const name of Object.keys(byName)) positionOf(name, names, option);
  const absent = names.filter((name) => !Object.hasOwn(byName, name));
  if (absent.length === 0) return names.map((name) => checkFinite(byName[name], option));
  throw refusal(
    'INVALID_ARGUMENT',
    option,
    `leaves out ${listSome(absent.map(quote))}.`,
    'Give every asset a value.',
  );
}

function placeGroups(groups: readonly WeightGroup<string>[], names: string[]): WeightGroup[] {
  if (!(groups instanceof Array)) throw invalidArgument('groups', 'a list', groups);
  return groups.map((group, i) => {
    if (!isObject(group) || !(group.assets instanceof Array))
      throw invalidArgument(`groups[${i}]`, 'an object with a name and a list of assets', group);
    return { ...group, assets: group.assets.map((name) => positionOf(name, names, `groups[${i}]`)) };
  });
}

function findPresent(
  holdings: Holdings,
  options: OptimizationOptions,
  capital: number | null,
): LimitOptions['presentWeights'] {
  const { book, names } = holdings;
  if (options.presentWeights !== undefined) {
    if (!book) return inOrder(options.presentWeights, names, 'presentWeights');
    throw refusal(
      'INVALID_ARGUMENT',
      'presentWeights',
      'cannot be given with a book, which says what is held.',
    );
  }
  if (capital !== null) return valuesHeld(holdings).map((value) => value / capital);
  const option = (['maxTurnover', 'tradingCost'] as const).find((each) => options[each] !== undefined);
  if (option === undefined) return undefined;
  throw book
    ? refusal(
        'INVALID_ARGUMENT',
        option,
        'needs present weights, and the book has no net value for them to be shares of.',
        bySetting('Give one with', 'capital'),
      )
    : refusal('INVALID_ARGUMENT', option, 'needs what is held now.', {
        advice: 'Give that with',
        settings: [{ option: 'book' }, { option: 'presentWeights' }],
      });
}

export function toLimits(
  holdings: Holdings,
  options: OptimizationOptions,
  capital: number | null,
): LimitOptions {
  const { minWeight, maxWeight, netExposure, maxGross, maxTurnover, holdingPeriod, groups, tradingCost } =
    options;
  const { names } = holdings;
  return {
    minWeight,
    maxWeight,
    netExposure,
    maxGross,
    maxTurnover,
    holdingPeriod,
    groups: groups === undefined ? groups : placeGroups(groups, names),
    presentWeights: findPresent(holdings, options, capital),
    tradingCost: typeof tradingCost === 'object' ? inOrder(tradingCost, names, 'tradingCost') : tradingCost,
  };
}

/**
 * Warns about two likely mistakes: a limit written as 60 for 60%, which would never bind, and a hedged book listed
 * without its cash, whose capital is then close to 0.
 */
export function warnAboutLimits({ book }: Holdings, limits: LimitOptions): Notice[] {
  const { groups = [], netExposure = 1, maxGross = 0, maxTurnover = 0, presentWeights = [] } = limits;
  const [floors, caps] = [limits.minWeight ?? [], limits.maxWeight ?? []].map((bound) =>
    typeof bound === 'number' ? [bound] : Array.from(bound),
  );
  const sizes = [
    netExposure,
    maxGross,
    maxTurnover,
    ...floors,
    ...caps,
    ...groups.flatMap(({ min = 0, max = 0 }) => [min, max]),
  ];
  // Without short positions, no weight can exceed the net exposure.
  const isLongOnly = maxGross === 0 && floors.every((floor) => floor >= 0);
  const looksLikePercent =
    sizes.some((size) => Math.abs(size) >= MAX_LIKELY_GROSS) ||
    (isLongOnly && caps.some((cap) => cap > Math.max(1, netExposure)));
  const gross = grossOf(Array.from(presentWeights));
  return noticesIf(
    [
      looksLikePercent,
      'LOOKS_LIKE_PERCENT',
      'A limit looks like a percentage. Limits are fractions of the capital: write 0.6 for 60%.',
    ],
    [
      book !== undefined && gross > MAX_LIKELY_GROSS,
      'WEIGHTS_TOTAL',
      `The positions are ${gross.toFixed(0)} times the capital that the weights are shares of. If the book leaves out its cash, state the capital.`,
    ],
  );
}
