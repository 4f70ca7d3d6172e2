import {
  type CopulaFamily,
  type CopulaFit,
  fitVine,
  rankCopulas,
  type RankedCopula,
  type RankOptions,
  type VineFit,
} from '@tailrisk/copulas';
import { DEFAULT_FAMILIES } from '@tailrisk/copulas/internal';
import { RiskError, type StopSignal } from '@tailrisk/core-stats';
import { noticesOf, refusal, trackStages, warn } from '@tailrisk/core-stats/checks';
import {
  chooseTruncation,
  fitMargins,
  type FittedMargins,
  type MarginKind,
  type PortfolioModel,
} from './model.js';
import { describeUnfitted, fitDistinct } from './twins.js';

export interface CopulaSettings extends Pick<
  RankOptions,
  'criterion' | 'replications' | 'seed' | 'onProgress'
> {
  /** Default `kernel`. */
  margins?: MarginKind;
  /**
   * The family to simulate with. It is ranked along with the five default families. By default, the
   * best ranked is used.
   */
  family?: CopulaFamily | 'vine';
  /** For a vine: the maximum number of trees. By default all for up to 12 assets, and otherwise 5. */
  truncation?: number;
  tailSize?: number;
  signal?: StopSignal;
}

interface ChosenCopula extends Pick<FittedMargins, 'dependence'> {
  model: PortfolioModel<CopulaFit | VineFit>;
  copulas: RankedCopula[];
  vine?: VineFit & { names: string[] };
}

/** Fits the margins and ranks the copula families. The model uses the family that was asked for, or else the best. */
export function chooseCopula(
  returns: Float64Array[],
  names: string[],
  settings: CopulaSettings,
): ChosenCopula {
  const { margins: kind, family, truncation, tailSize, ...ranking } = settings;
  if (truncation !== undefined && family !== 'vine')
    throw refusal('INVALID_ARGUMENT', 'truncation', 'applies only to a vine.');
  const progress = trackStages(ranking, {
    margins: 1,
    ranking: 4,
    vine: family === 'vine' ? 5 : 0,
  });
  const fitted = fitMargins(returns, {
    margins: kind,
    tailSize,
    names,
    onProgress: progress.margins,
  });
  const { margins, dependence } = fitted;
  return fitDistinct(dependence.columns, names, (distinct) => {
    const parts = {
      margins,
      variables: distinct.variables,
      ...warn([...noticesOf(fitted), ...distinct.notices]),
    };
    if (distinct.columns.length === 1)
      return { model: { ...parts, copula: describeUnfitted(returns[0].length) }, copulas: [], dependence };
    const data = { margins: dependence.margins, names: distinct.names ?? names };
    const families = [...new Set([...DEFAULT_FAMILIES, ...(family && family !== 'vine' ? [family] : [])])];
    const copulas = rankCopulas(distinct.columns, {
      ...ranking,
      ...data,
      families,
      onProgress: progress.ranking,
    });
    if (family === 'vine') {
      const copula = fitVine(distinct.columns, {
        ...data,
        truncation: truncation ?? chooseTruncation(distinct.columns.length),
        onProgress: progress.vine,
      });
      return { model: { ...parts, copula }, copulas, dependence, vine: { ...copula, names: data.names } };
    }
    const copula = copulas.find(
      (each) => each.status !== 'failed' && (family ?? each.family) === each.family,
    );
    if (!copula)
      throw new RiskError('FIT_FAILED', `No ${family ?? 'usable'} copula could be fitted to these returns.`);
    return { model: { ...parts, copula }, copulas, dependence };
  });
}
