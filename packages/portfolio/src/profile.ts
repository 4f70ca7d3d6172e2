import type { CopulaFamily, CopulaModel, Rotation } from '@tailrisk/copulas';
import type { Notice, Warned } from '@tailrisk/core-stats';
import { checkOptions, invalidArgument, noticesOf, trackProgress, warn } from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import type { Assets } from './assets.js';
import { type Margin, reviveMargin } from './margins.js';
import type { PortfolioModel } from './model.js';
import { historicalPortfolioRisk, portfolioRisk, type PositionOptions } from './risk.js';
import { PATH_OPTIONS, type PathOptions } from './simulate.js';

export interface VarProfileOptions extends PositionOptions, PathOptions {
  /** From `fitMargins`. */
  margins: readonly Margin[];
  /** As in `PortfolioModel`. */
  variables?: PortfolioModel['variables'];
  /** The copulas to compare, such as the result of `rankCopulas`. */
  copulas: readonly CopulaModel[];
  /** Default 0.90 to 0.96 in steps of 0.005, as in the copula paper. */
  levels?: readonly number[];
}

export interface VarProfile extends Warned {
  levels: number[];
  /** The historical VaR at each level. */
  historical: Float64Array;
  copulas: {
    family: CopulaFamily;
    rotation: Rotation;
    valueAtRisk: Float64Array;
    /** The mean over the levels of this copula's VaR minus the historical VaR. */
    meanDeviation: number;
    meanAbsoluteDeviation: number;
  }[];
}

/** Each copula's Monte Carlo VaR beside the historical VaR of `returns`, across levels. */
export function valueAtRiskProfile(returns: Assets, options: VarProfileOptions): VarProfile {
  const { margins, variables, copulas, weights, paths, seed, signal } = checkOptions(options, [
    'margins',
    'variables',
    'copulas',
    'weights',
    'levels',
    ...PATH_OPTIONS,
  ]);
  if (!(copulas instanceof Array)) throw invalidArgument('copulas', 'a list of copulas', copulas);
  const levels = Array.from(options.levels ?? Array.from({ length: 13 }, (_, i) => (180 + i) / 200));
  if (!(margins instanceof Array)) throw invalidArgument('margins', 'a list of margins', margins);
  const report = trackProgress(options);
  const laws = margins.map(reviveMargin);
  const notices: Notice[] = [];
  const historical = Float64Array.from(
    historicalPortfolioRisk(returns, { weights, levels }),
    (risk) => risk.valueAtRisk,
  );
  return {
    levels,
    historical,
    copulas: copulas.map((copula, i) => {
      const risks = portfolioRisk(
        { copula, margins: laws, variables },
        { weights, levels, paths, seed, signal, contributions: false },
      );
      notices.push(...noticesOf(risks[0]));
      const valueAtRisk = Float64Array.from(risks, (risk) => risk.valueAtRisk);
      const deviations = valueAtRisk.map((value, k) => value - historical[k]);
      report(i + 1, copulas.length);
      const means = {
        meanDeviation: meanOf(deviations),
        meanAbsoluteDeviation: meanOf(deviations.map(Math.abs)),
      };
      return { family: copula.family, rotation: copula.rotation ?? 0, valueAtRisk, ...means };
    }),
    ...warn(notices),
  };
}
