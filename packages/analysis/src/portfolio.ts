import {
  type CopulaFamily,
  kendallTau,
  pseudoObservations,
  rankCopulas,
  type RankedCopula,
  type RankOptions,
} from '@tailrisk/copulas';
import { DEFAULT_FAMILIES } from '@tailrisk/copulas/internal';
import { RiskError, type StopSignal } from '@tailrisk/core-stats';
import {
  checkOptions,
  findImplausible,
  gatherEvidence,
  nameLikelyCause,
} from '@tailrisk/core-stats/internal';
import {
  fitMargins,
  historicalPortfolioRisk,
  type MarginKind,
  type PortfolioRisk,
  portfolioRisk,
  type SimulatedRisk,
  valueAtRiskProfile,
  type VarProfile,
} from '@tailrisk/portfolio';
import { combine } from '@tailrisk/portfolio/internal';
import type { Holdings } from './holdings.js';

export interface PortfolioSettings extends Pick<
  RankOptions,
  'criterion' | 'replications' | 'seed' | 'onProgress'
> {
  /** Default 0.95 and 0.99. */
  levels?: readonly number[];
  /** Default `kernel`. */
  margins?: MarginKind;
  /** The family to simulate with, which is ranked beside the usual five. By default, the best ranked. */
  family?: CopulaFamily;
  tailSize?: number;
  signal?: StopSignal;
  /** Default 200,000. */
  paths?: number;
}

export interface AssetPair {
  first: number;
  second: number;
  kendallTau: number;
}

export interface PortfolioAnalysis {
  margins: MarginKind;
  family: CopulaFamily;
  paths: number;
  /** Best first. */
  copulas: RankedCopula[];
  /** One per level, in percent of the portfolio's value. */
  risks: SimulatedRisk[];
  historical: PortfolioRisk[];
  profile: VarProfile;
  /** Most dependent first. */
  pairs: AssetPair[];
  /** The ranks, over n + 1, that the copulas describe. */
  uniforms: Float64Array[];
  warnings: string[];
}

function warnIfImplausible(
  risks: SimulatedRisk[],
  { weights, returns }: Pick<Holdings, 'weights' | 'returns'>,
): string[] {
  const totals = combine(returns, weights);
  const evidence = gatherEvidence(totals, 'long');
  const fault = risks.map((risk) => findImplausible(risk, evidence, risk.level)).find(Boolean);
  return fault ? [`The simulated risk is implausible: ${fault}. ${nameLikelyCause(totals)}`] : [];
}

/** Ranks the copula families, and simulates the portfolio's risk with one of them. */
export function analyzePortfolio(
  { names, weights, returns }: Holdings,
  settings: PortfolioSettings = {},
): PortfolioAnalysis {
  const {
    levels = [0.95, 0.99],
    margins: kind = 'kernel',
    family,
    tailSize,
    paths = 200_000,
    signal,
    ...ranking
  } = checkOptions(settings, [
    'levels',
    'margins',
    'family',
    'tailSize',
    'paths',
    'criterion',
    'replications',
    'seed',
    'onProgress',
    'signal',
  ]);
  const { seed } = ranking;
  const historical = historicalPortfolioRisk(returns, { weights, levels });
  const { margins, dependence, warnings } = fitMargins(returns, { margins: kind, tailSize, names });
  const families = [...new Set([...DEFAULT_FAMILIES, ...(family ? [family] : [])])];
  const copulas = rankCopulas(dependence.columns, {
    ...ranking,
    signal,
    families,
    margins: dependence.margins,
    names,
  });
  const copula = copulas.find((each) => each.status !== 'failed' && (family ?? each.family) === each.family);
  if (!copula)
    throw new RiskError('FIT_FAILED', `No ${family ?? 'usable'} copula could be fitted to these returns.`);
  const risks = portfolioRisk({ copula, margins, warnings }, { weights, levels, paths, seed, signal });
  const pairs = names.flatMap((_, second) =>
    names.slice(0, second).map((_name, first) => ({
      first,
      second,
      kendallTau: kendallTau(dependence.columns[first], dependence.columns[second]),
    })),
  );
  return {
    margins: kind,
    family: copula.family,
    paths,
    copulas,
    risks,
    historical,
    profile: valueAtRiskProfile(returns, { margins, copulas, weights, paths, seed, signal }),
    pairs: pairs.sort((a, b) => Math.abs(b.kendallTau) - Math.abs(a.kendallTau)),
    uniforms: pseudoObservations(dependence.columns),
    warnings: [...warnIfImplausible(risks, { weights, returns }), ...risks[0].warnings],
  };
}
