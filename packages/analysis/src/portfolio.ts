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
  isConstant,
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
  /** Best first, over the assets that are not cash. Empty if there is only one such. */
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

function analyzeMoving(
  { names, weights, returns }: Pick<Holdings, 'names' | 'weights' | 'returns'>,
  settings: PortfolioSettings,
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
  if (names.length === 1) {
    // A copula needs two variables, and the second is worth nothing.
    const model = {
      copula: { family: 'gaussian', params: { rho: 0 } } as const,
      margins: [margins[0], [0]],
      warnings,
    };
    const alone = portfolioRisk(model, { weights: [weights[0], 0], levels, paths, seed, signal });
    return {
      margins: kind,
      family: 'gaussian',
      paths,
      copulas: [],
      risks: alone,
      historical,
      profile: { levels: [], historical: new Float64Array(0), copulas: [], warnings: [] },
      pairs: [],
      uniforms: [new Float64Array(0)],
      warnings: [...warnIfImplausible(alone, { weights, returns }), ...warnings],
    };
  }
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

/** Ranks the copula families, and simulates the portfolio's risk with one of them. A price that never moves is cash. */
export function analyzePortfolio(holdings: Holdings, settings: PortfolioSettings = {}): PortfolioAnalysis {
  const { names, weights, returns } = holdings;
  const moving = [...returns.keys()].filter((j) => !isConstant(returns[j]));
  if (moving.length === returns.length || moving.length === 0) return analyzeMoving(holdings, settings);
  const pick = <Item>(all: Item[]): Item[] => moving.map((j) => all[j]);
  const analysis = analyzeMoving(
    { names: pick(names), weights: pick(weights), returns: pick(returns) },
    settings,
  );
  const spread = (parts: Float64Array): Float64Array =>
    Float64Array.from(names, (_, j) => parts[moving.indexOf(j)] ?? 0);
  return {
    ...analysis,
    risks: analysis.risks.map((risk) => ({
      ...risk,
      contributions: risk.contributions && spread(risk.contributions),
    })),
    historical: analysis.historical.map((risk) => ({ ...risk, contributions: spread(risk.contributions) })),
    pairs: analysis.pairs.map((pair) => ({
      ...pair,
      first: moving[pair.first],
      second: moving[pair.second],
    })),
    uniforms: names.map((_, j) => analysis.uniforms[moving.indexOf(j)] ?? new Float64Array(0)),
  };
}
