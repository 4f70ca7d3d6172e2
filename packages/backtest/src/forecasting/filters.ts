import { RiskError } from '@tailrisk/core-stats';
import { checkChoice, checkFlag, checkOptions } from '@tailrisk/core-stats/checks';
import type { GarchOptions, VarianceModelName } from '@tailrisk/garch';
import { GARCH_OPTIONS, LAWS, minimumLength, MODELS, nameModels, specify } from '@tailrisk/garch/internal';
import type { Filter, Remember } from './filtered.js';
import { createGarchFilter, noFilter } from './garch-filter.js';
import { ABSOLUTE_DYNAMICS, SQUARED_DYNAMICS } from './pooled/constants.js';
import { createPooledFilter, MIN_POOLED_TRADING_DAYS, MIN_POOLED_WINDOW } from './pooled/filter.js';
import type { TailName } from './tails.js';

/**
 * `none` takes the window's returns as they are. `pooled-absolute` averages the sizes of recent moves and ranges, and
 * `pooled-squared` their squares, with weights that were estimated over many markets.
 */
export type FilterName = 'none' | 'pooled-absolute' | 'pooled-squared';

export interface GarchFilterOptions extends GarchOptions {
  /** Adds the day's squared range as a variance regressor, in a `garch` or `gjr` model. Default false. */
  ranges?: boolean;
}

/** A checked filter. Methods whose filters have the same key share one fit. */
export interface FilterKind {
  key: string;
  minimumWindow: number;
  /** The fewest days of trading that a window with a halt must keep. */
  fewestDays: number;
  /**
   * Whether the sum of several days' returns has no mean with this tail. That is true of EGARCH with any heavy tail.
   */
  lacksMeanUnder: (tail: TailName) => boolean;
  /** The number of days at a window's start that have no residual. */
  lostDays: number;
  hasVolatility: boolean;
  hasLikelihood: boolean;
  /**
   * Whether the filter is fitted only up to the largest recent move, and that fit is reused on later days (see
   * `fitAtLargestMove`). This suits a filter whose priors keep its parameters nearly constant.
   */
  keepsFits: boolean;
  create: (remember?: Remember) => Filter;
}

const NAMED_FILTERS: Record<FilterName, () => Filter> = {
  none: () => noFilter,
  'pooled-absolute': () => createPooledFilter(ABSOLUTE_DYNAMICS),
  'pooled-squared': () => createPooledFilter(SQUARED_DYNAMICS),
};

const MIN_TRADING_DAYS = 50;

function resolveNamed(name: FilterName): FilterKind {
  const isPooled = name !== 'none';
  return {
    key: name,
    minimumWindow: isPooled ? MIN_POOLED_WINDOW : 2,
    fewestDays: isPooled ? MIN_POOLED_TRADING_DAYS : MIN_TRADING_DAYS,
    lacksMeanUnder: () => false,
    lostDays: 0,
    hasVolatility: isPooled,
    hasLikelihood: false,
    keepsFits: isPooled,
    create: NAMED_FILTERS[name],
  };
}

/**
 * Whether a model can take the squared range as a regressor.
 * Its recursion must be in the variance, whose units a squared range has.
 */
const takesRanges = ({ state, regressors }: (typeof MODELS)[VarianceModelName]): boolean =>
  state === 'variance' && regressors !== 'none';

export function resolveFilter(filter: GarchFilterOptions | FilterName, label: string): FilterKind {
  if (typeof filter === 'string')
    return resolveNamed(checkChoice(filter, label, Object.keys(NAMED_FILTERS) as FilterName[]));
  const { ranges, ...process } = checkOptions(filter, [...GARCH_OPTIONS, 'ranges']);
  const spec = { ...specify(process), ranges: checkFlag(ranges, `${label}.ranges`) };
  if (spec.ranges && !takesRanges(MODELS[spec.model]))
    throw new RiskError('INVALID_ARGUMENT', `${label}.ranges applies only to ${nameModels(takesRanges)}.`);
  return {
    key: JSON.stringify(spec),
    minimumWindow: minimumLength(spec),
    fewestDays: minimumLength(spec),
    lacksMeanUnder: (tail) =>
      MODELS[spec.model].state === 'logarithm' &&
      (tail === 'parametric' ? LAWS[spec.dist].hasHeavyTails === true : ['evt', 'pooled'].includes(tail)),
    lostDays: spec.ar,
    hasVolatility: true,
    hasLikelihood: true,
    keepsFits: false,
    create: (remember) => createGarchFilter(spec, remember),
  };
}
