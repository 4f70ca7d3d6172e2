import {
  type CopulaFamily,
  type CopulaFit,
  type CopulaFitOptions,
  type CopulaModel,
  fitCopula,
} from '@tailrisk/copulas';
import { type Distribution, kernelDensity, RiskError } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkOptions,
  quote,
  toVaryingSample,
  warnAboutReturns,
} from '@tailrisk/core-stats/internal';
import { fitTwoTails } from '@tailrisk/evt-pot';
import { fitGarch } from '@tailrisk/garch';
import { transform } from '@tailrisk/risk-measures/internal';
import { fitDistribution, type LawName } from '@tailrisk/skewed-dists';
import { LAW_NAMES } from '@tailrisk/skewed-dists/internal';
import { type AssetReturns, checkAssets } from './assets.js';

/** An asset's simple return: a law, or a sample to draw from as it is. */
export type Margin = Distribution | ArrayLike<number>;

/** A joint law of the assets' returns. It can be fitted, or written by hand. */
export interface PortfolioModel {
  copula: CopulaModel;
  margins: readonly Margin[];
}

/**
 * `kernel`: a kernel density. `empirical`: the sample itself. A law's name: that law, fitted.
 * `garch-evt`: tomorrow's law from an AR(1)-GARCH(1,1) filter with generalised Pareto tails on its residuals.
 */
export type MarginKind = 'kernel' | 'empirical' | 'garch-evt' | LawName;

export interface MarginFitOptions {
  /** Default `kernel`. */
  margins?: MarginKind;
  /** For `garch-evt`. Default a tenth of the sample. */
  tailSize?: number;
  /** What to call the assets in messages. */
  names?: readonly string[];
}

export interface PortfolioFitOptions extends MarginFitOptions, Pick<CopulaFitOptions, 'rotation'> {
  /** Default `student-t`. */
  family?: CopulaFamily;
}

export interface FittedMargins {
  margins: Margin[];
  /** What to fit a copula to, and with which of its `margins` options: GARCH residuals, or else the returns. */
  dependence: { columns: Float64Array[]; margins: 'kernel' | 'ranks' };
  warnings: string[];
}

export const MARGIN_OPTIONS = ['margins', 'tailSize', 'names'] as const;

function fitMargin(
  returns: Float64Array,
  kind: MarginKind,
  tailSize?: number,
): { margin: Margin; column: Float64Array; warnings: string[] } {
  if (kind === 'kernel' || kind === 'empirical') {
    return {
      margin: kind === 'kernel' ? kernelDensity(returns) : returns.slice(),
      column: returns,
      warnings: warnAboutReturns(returns),
    };
  }
  const fit =
    kind === 'garch-evt' ? fitGarch(returns, { ar: 1, dist: 't' }) : fitDistribution(returns, { dist: kind });
  if (fit.status === 'failed')
    throw new RiskError('FIT_FAILED', `The ${kind} model has no maximum likelihood.`);
  if ('distribution' in fit) return { margin: fit.distribution, column: returns, warnings: fit.warnings };
  const law = fitTwoTails(fit.residuals, { tailSize });
  const margin = transform<Distribution>(law, fit.next.mean, fit.next.volatility);
  return {
    margin,
    column: fit.residuals,
    warnings: [
      ...fit.warnings,
      ...[law.lowerTail, law.upperTail].flatMap((tail) =>
        tail.shape >= 1 || tail.status !== 'converged' ? tail.warnings : [],
      ),
    ],
  };
}

/** Each asset's own law: the first half of `fitPortfolio`, for trying several copulas on the same margins. */
export function fitMargins(returns: AssetReturns, options: MarginFitOptions = {}): FittedMargins {
  const { margins = 'kernel', tailSize, names } = checkOptions(options, MARGIN_OPTIONS);
  checkChoice(margins, 'margins', ['kernel', 'empirical', 'garch-evt', ...LAW_NAMES]);
  const fits = checkAssets(returns).map((column, j) => {
    const label = names?.[j] === undefined ? `returns[${j}]` : quote(names[j]);
    const fit = fitMargin(toVaryingSample(column, label), margins, tailSize);
    return { ...fit, warnings: fit.warnings.map((warning) => `${label}: ${warning}`) };
  });
  return {
    margins: fits.map(({ margin }) => margin),
    dependence: {
      columns: fits.map(({ column }) => column),
      margins: margins === 'kernel' ? 'kernel' : 'ranks',
    },
    warnings: fits.flatMap(({ warnings }) => warnings),
  };
}

/**
 * Fits each asset's margin, and a copula that joins them.
 * @example portfolioRisk(fitPortfolio([x, y], { family: 'clayton' }), { weights: [0.5, 0.5], levels: [0.99] });
 */
export function fitPortfolio(
  returns: AssetReturns,
  options: PortfolioFitOptions = {},
): PortfolioModel & { copula: CopulaFit; warnings: string[] } {
  const {
    family = 'student-t',
    rotation,
    ...marginOptions
  } = checkOptions(options, [...MARGIN_OPTIONS, 'family', 'rotation']);
  const { margins, dependence, warnings } = fitMargins(returns, marginOptions);
  const copula = fitCopula(dependence.columns, {
    family,
    rotation,
    margins: dependence.margins,
    names: options.names,
  });
  if (copula.status === 'failed')
    throw new RiskError('FIT_FAILED', `The ${family} copula has no maximum likelihood on these returns.`);
  return { copula, margins, warnings: [...warnings, ...copula.warnings] };
}
