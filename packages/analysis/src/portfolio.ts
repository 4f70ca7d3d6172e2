import {
  type CopulaFamily,
  fitVine,
  rankCopulas,
  type RankedCopula,
  type RankOptions,
  type VineFit,
} from '@tailrisk/copulas';
import { DEFAULT_FAMILIES, kendallTaus, midRanks } from '@tailrisk/copulas/internal';
import { RiskError, type StopSignal } from '@tailrisk/core-stats';
import {
  checkOptions,
  findImplausible,
  gatherEvidence,
  isConstant,
  nameLikelyCause,
  refusal,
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
import { chooseTruncation, combine, describeUnfitted, mergeTwins } from '@tailrisk/portfolio/internal';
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
  family?: CopulaFamily | 'vine';
  /** For a vine: the most trees. By default all for up to 12 assets, and else 5. */
  truncation?: number;
  tailSize?: number;
  signal?: StopSignal;
  /** Default 200,000, and fewer for over 120 assets. */
  paths?: number;
}

export interface AssetPair {
  first: number;
  second: number;
  kendallTau: number;
}

export interface PortfolioAnalysis {
  margins: MarginKind;
  family: CopulaFamily | 'vine';
  /** If that was asked for, with the names of its variables. */
  vine?: VineFit & { names: string[] };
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

const USUAL_PATHS = 200_000;
const LEAST_PATHS = 25_000;
const MOST_ASSETS_AT_FULL_PATHS = 120;

/** Beyond so many assets, the paths are cut so that the draws stay as many. */
export const choosePaths = (assets: number, atFullPaths: number): number =>
  Math.max(
    LEAST_PATHS,
    Math.min(USUAL_PATHS, 1000 * Math.round((USUAL_PATHS * atFullPaths) / assets / 1000)),
  );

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
    truncation,
    tailSize,
    paths = choosePaths(names.length, MOST_ASSETS_AT_FULL_PATHS),
    signal,
    ...ranking
  } = checkOptions(settings, [
    'levels',
    'margins',
    'family',
    'truncation',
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
  const distinct = mergeTwins(dependence.columns, names);
  const families = [...new Set([...DEFAULT_FAMILIES, ...(family && family !== 'vine' ? [family] : [])])];
  const isAlone = distinct.columns.length === 1;
  const copulas = isAlone
    ? []
    : rankCopulas(distinct.columns, {
        ...ranking,
        signal,
        families,
        margins: dependence.margins,
        names: distinct.names,
      });
  if (truncation !== undefined && family !== 'vine')
    throw refusal('INVALID_ARGUMENT', 'truncation', 'applies only to a vine.');
  const vine =
    family === 'vine' && !isAlone
      ? fitVine(distinct.columns, {
          margins: dependence.margins,
          truncation: truncation ?? chooseTruncation(distinct.columns.length),
          onProgress: ranking.onProgress,
          signal,
        })
      : undefined;
  const copula = isAlone
    ? describeUnfitted(returns[0].length)
    : (vine ?? copulas.find((each) => each.status !== 'failed' && (family ?? each.family) === each.family));
  if (!copula)
    throw new RiskError('FIT_FAILED', `No ${family ?? 'usable'} copula could be fitted to these returns.`);
  const variables = distinct.variables ?? (isAlone ? [{ index: 0, isOpposite: false }] : undefined);
  const model = { copula, margins, variables, warnings: [...warnings, ...distinct.warnings] };
  const risks = portfolioRisk(model, { weights, levels, paths, seed, signal });
  const taus = kendallTaus(dependence.columns);
  const pairs = names.flatMap((_, second) =>
    names
      .slice(0, second)
      .map((_name, first) => ({ first, second, kendallTau: taus[(second * (second - 1)) / 2 + first] })),
  );
  return {
    margins: kind,
    family: copula.family,
    ...(vine && { vine: { ...vine, names: distinct.names ?? names } }),
    paths,
    copulas,
    risks,
    historical,
    profile: valueAtRiskProfile(returns, { margins, variables, copulas, weights, paths, seed, signal }),
    pairs: pairs.sort((a, b) => Math.abs(b.kendallTau) - Math.abs(a.kendallTau)),
    uniforms: dependence.columns.map((column) => midRanks(column).map((rank) => rank / (column.length + 1))),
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
