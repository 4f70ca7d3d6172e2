import {
  type CopulaFamily,
  type CopulaFit,
  type CopulaFitOptions,
  type CopulaModel,
  fitCopula,
  fitVine,
  type VineFit,
  type VineModel,
} from '@tailrisk/copulas';
import { type Notice, type ProgressOptions, RiskError, type Warned } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkOptions,
  isObject,
  labelled,
  notice,
  noticesOf,
  PROGRESS_OPTIONS,
  toVaryingSample,
  trackProgress,
  trackStages,
  warn,
} from '@tailrisk/core-stats/checks';
import {
  findHalts,
  findImplausible,
  gatherEvidence,
  nameLikelyCause,
  warnAboutReturns,
  withoutHalts,
} from '@tailrisk/core-stats/internal';
import { fitTwoTails } from '@tailrisk/evt-pot';
import { fitGarch } from '@tailrisk/garch';

import { riskOf } from '@tailrisk/risk-measures/internal';
import { fitDistribution, LAW_NAMES } from '@tailrisk/skewed-dists';
import { type Assets, checkAssets, checkFitted, labelOf, nameOf, type Names } from './assets.js';
import { createMargin, type Margin } from './margins.js';
import { describeUnfitted, type DistinctColumns, fitDistinct, type MarginVariable } from './twins.js';

/** A joint law of the assets' returns. It can be fitted, or written by hand. */
export interface PortfolioModel<Dependence = CopulaModel> {
  copula: Dependence;
  margins: readonly Margin[];
  /**
   * The copula variable of each margin, if the margins do not simply take them in order.
   * Perfectly dependent assets share a variable.
   */
  variables?: readonly MarginVariable[];
  /** The warnings of the fit. Every risk result from this model repeats them. */
  warnings?: readonly string[];
  notices?: readonly Notice[];
}

export type AnyPortfolioModel = PortfolioModel<CopulaModel | VineModel>;

/** Every kind of margin that can be fitted. Later releases may add to it. */
export const MARGIN_KINDS = /* @__PURE__ */ Object.freeze([
  'kernel',
  'empirical',
  'garch-evt',
  ...LAW_NAMES,
] as const);

/**
 * `kernel`: a kernel density. `empirical`: the sample itself. A law's name: that law, fitted.
 * `garch-evt`: tomorrow's law from an AR(1)-GARCH(1,1) filter with generalised Pareto tails on its residuals.
 */
export type MarginKind = (typeof MARGIN_KINDS)[number];

export interface MarginFitOptions extends ProgressOptions {
  /** Default `kernel`. */
  margins?: MarginKind;
  /** For `garch-evt`: the number of residuals in each tail. Default a tenth of the sample. */
  tailSize?: number;
  /** What to call the assets in messages. */
  names?: readonly string[];
}

export interface PortfolioFitOptions extends MarginFitOptions, Pick<CopulaFitOptions, 'rotation'> {
  /** Default `student-t`. */
  family?: CopulaFamily;
}

export interface VinePortfolioOptions extends MarginFitOptions {
  family: 'vine';
  /** The maximum number of trees. By default all for up to 12 assets, and otherwise 5. */
  truncation?: number;
}

export const chooseTruncation = (assets: number): number => (assets <= 12 ? assets : 5);

export interface FittedMargins extends Warned {
  margins: Margin[];
  /**
   * The data to fit a copula to (GARCH residuals for `garch-evt`, and otherwise the returns), and the `margins`
   * option to pass to that fit.
   */
  dependence: { columns: Float64Array[]; margins: 'kernel' | 'ranks' };
}

const MARGIN_OPTIONS = ['margins', 'tailSize', 'names', ...PROGRESS_OPTIONS] as const;

interface FittedMargin {
  margin: Margin;
  column: Float64Array;
  notices: Notice[];
}

/** Fits a `garch-evt` margin. Days of a trading halt are left out of the fit, and get residuals of 0. */
function fitGarchEvt(returns: Float64Array, tailSize?: number): FittedMargin {
  const halts = findHalts(returns);
  const fit = checkFitted(fitGarch(withoutHalts(returns, halts), { ar: 1, dist: 't' }), 'garch-evt');
  const { residuals, next } = fit;
  const tails = fitTwoTails(residuals, { tailSize });
  const column = new Float64Array(returns.length);
  withoutHalts(
    column.map((_, t) => t),
    halts,
  )
    .subarray(1)
    .forEach((day, i) => (column[day] = residuals[i]));
  return {
    margin: createMargin({ format: 1, kind: 'garch-evt', residuals, tailSize, ...next }, tails),
    column: column.subarray(1),
    notices: [
      ...(halts.length > 0 ? warnAboutReturns(returns) : []),
      ...noticesOf(fit),
      ...[tails.lowerTail, tails.upperTail].flatMap((tail) =>
        tail.shape >= 1 || tail.status !== 'converged' ? noticesOf(tail) : [],
      ),
    ],
  };
}

function fitMargin(returns: Float64Array, kind: MarginKind, tailSize?: number): FittedMargin {
  if (kind === 'garch-evt') return fitGarchEvt(returns, tailSize);
  if (kind === 'kernel' || kind === 'empirical') {
    const sample = returns.slice();
    const margin = kind === 'kernel' ? createMargin({ format: 1, kind, sample }) : sample;
    return { margin, column: returns, notices: warnAboutReturns(returns) };
  }
  const fit = checkFitted(fitDistribution(returns, { dist: kind }), kind);
  const margin = createMargin({ format: 1, kind: 'law', dist: fit.dist, params: fit.params });
  return { margin, column: returns, notices: noticesOf(fit) };
}

const GUARD_LEVEL = 0.99;

/**
 * Checks a fitted law against the asset's returns. Both tails are checked, since the asset may be held long or short.
 */
function warnIfImplausible(margin: Margin, returns: Float64Array): Notice[] {
  const fault = (['long', 'short'] as const)
    .map((side) =>
      findImplausible(riskOf(margin, GUARD_LEVEL, side), gatherEvidence(returns, side), GUARD_LEVEL),
    )
    .find(Boolean);
  return fault
    ? [notice('IMPLAUSIBLE', `The fitted law is implausible: ${fault}. ${nameLikelyCause(returns)}`)]
    : [];
}

function namesOf(returns: Assets): Names {
  return isObject(returns) && 'names' in returns ? returns.names : undefined;
}

/**
 * Fits each asset's own law. This is the first half of `fitPortfolio`, for trying several copulas on the same margins.
 */
export function fitMargins(returns: Assets, options: MarginFitOptions = {}): FittedMargins {
  const { margins = 'kernel', tailSize, names = namesOf(returns) } = checkOptions(options, MARGIN_OPTIONS);
  checkChoice(margins, 'margins', MARGIN_KINDS);
  const report = trackProgress(options);
  const fits = checkAssets(returns).map((column, j, all) => {
    const label = labelOf(names, j);
    const fit = fitMargin(toVaryingSample(column, label), margins, tailSize);
    const isModel = margins !== 'kernel' && margins !== 'empirical';
    const notices = [...(isModel ? warnIfImplausible(fit.margin, column) : []), ...fit.notices];
    report(j + 1, all.length);
    return { ...fit, notices: labelled(notices, nameOf(names, j), label) };
  });
  return {
    margins: fits.map(({ margin }) => margin),
    dependence: {
      columns: fits.map(({ column }) => column),
      margins: margins === 'kernel' ? 'kernel' : 'ranks',
    },
    ...warn(fits.flatMap(({ notices }) => notices)),
  };
}

/**
 * Fits each asset's margin, and a copula that joins them.
 * @example portfolioRisk(fitPortfolio([x, y], { family: 'clayton' }), { weights: [0.5, 0.5], levels: [0.99] });
 */
export function fitPortfolio(
  returns: Assets,
  options?: PortfolioFitOptions,
): PortfolioModel & { copula: CopulaFit } & Warned;
/** With `family: 'vine'`, joins the margins by a regular vine, in which each pair has a family of its own. */
export function fitPortfolio(
  returns: Assets,
  options: PortfolioFitOptions | VinePortfolioOptions,
): PortfolioModel<CopulaFit | VineFit> & Warned;
export function fitPortfolio(
  returns: Assets,
  options: PortfolioFitOptions | VinePortfolioOptions = {},
): PortfolioModel<CopulaFit | VineFit> & Warned {
  const own = isObject(options) && options.family === 'vine' ? 'truncation' : 'rotation';
  const {
    margins: kind,
    tailSize,
    names = namesOf(returns),
  } = checkOptions(options, [...MARGIN_OPTIONS, 'family', own as never]);
  const progress = trackStages(options, { margins: 1, copula: 3 });
  const { margins, dependence, ...ofMargins } = fitMargins(returns, {
    margins: kind,
    tailSize,
    names,
    onProgress: progress.margins,
  });
  const fit = ({ columns, names }: DistinctColumns): CopulaFit | VineFit => {
    if (columns.length === 1) return describeUnfitted(columns[0].length);
    const data = { margins: dependence.margins, names };
    if (options.family !== 'vine')
      return fitCopula(columns, {
        ...data,
        family: options.family ?? 'student-t',
        rotation: options.rotation,
      });
    const { truncation = chooseTruncation(columns.length) } = options;
    return fitVine(columns, { ...data, truncation, onProgress: progress.copula });
  };
  const { copula, variables, notices } = fitDistinct(dependence.columns, names, (each) => ({
    ...each,
    copula: fit(each),
  }));
  progress.copula(1, 1);
  if (copula.status === 'failed')
    throw new RiskError(
      'FIT_FAILED',
      `The ${copula.family} copula has no maximum likelihood on these returns.`,
    );
  return {
    copula,
    margins,
    ...(variables && { variables }),
    ...warn([...noticesOf(ofMargins), ...notices, ...noticesOf(copula)]),
  };
}
