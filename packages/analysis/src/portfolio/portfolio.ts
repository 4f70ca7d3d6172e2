import type { MethodResult } from '@tailrisk/backtest';
import type { CopulaFamily, RankedCopula, VineFit } from '@tailrisk/copulas';
import { kendallTaus, midRanks } from '@tailrisk/copulas/internal';
import type { Notice, Warned } from '@tailrisk/core-stats';
import { checkFlag, checkOptions, notice, noticesOf, trackStages, warn } from '@tailrisk/core-stats/checks';
import { findImplausible, gatherEvidence, nameLikelyCause } from '@tailrisk/core-stats/internal';
import {
  historicalPortfolioRisk,
  type MarginKind,
  type PortfolioRisk,
  portfolioRisk,
  type SimulatedRisk,
  valueAtRiskProfile,
  type VarProfile,
} from '@tailrisk/portfolio';
import { chooseCopula, type CopulaSettings } from '@tailrisk/portfolio/internal';
import { checkLinear, findMoving } from '@tailrisk/scenarios/internal';
import { doCancel, type Holdings, totalsOf } from './holdings.js';
import { recordOfModel, warnAboutRecord } from './record.js';

export interface PortfolioSettings extends CopulaSettings {
  /** Default 0.95 and 0.99. */
  levels?: readonly number[];
  /** The number of simulated paths. Default 200,000, and fewer for over 120 assets. */
  paths?: number;
  /** Whether to backtest the model. The default is true for up to 20 assets. */
  record?: boolean;
}

export interface AssetPair {
  first: number;
  second: number;
  kendallTau: number;
}

export interface PortfolioAnalysis extends Warned {
  margins: MarginKind;
  /** The family that was simulated. If a `vine` was simulated instead, this field is the best-ranked family. */
  family: CopulaFamily;
  /** The fitted vine with the names of its variables, if a vine was asked for. */
  vine?: VineFit & { names: string[] };
  paths: number;
  /** The copulas, best first, fitted to the assets that are not cash. Empty if there is only one such asset. */
  copulas: RankedCopula[];
  /** One per level, in percent of the portfolio's value. */
  risks: SimulatedRisk[];
  historical: PortfolioRisk[];
  /** The model's backtest, one result per level. Null with fewer than 500 days, or if it was not run. */
  record: MethodResult[] | null;
  profile: VarProfile;
  /** Most dependent first. */
  pairs: AssetPair[];
  /** The data that the copulas describe: each asset's ranks divided by n + 1. */
  uniforms: Float64Array[];
}

const USUAL_PATHS = 200_000;
const LEAST_PATHS = 25_000;
const MOST_ASSETS_AT_FULL_PATHS = 120;
const MOST_ASSETS_WITH_RECORD = 20;

/** With more than `atFullPaths` assets, the paths are reduced so that paths × assets stays about the same. */
export const choosePaths = (assets: number, atFullPaths: number): number =>
  Math.max(
    LEAST_PATHS,
    Math.min(USUAL_PATHS, 1000 * Math.round((USUAL_PATHS * atFullPaths) / assets / 1000)),
  );

function warnIfImplausible(
  risks: SimulatedRisk[],
  { weights, returns }: Pick<Holdings, 'weights' | 'returns'>,
): Notice[] {
  const totals = totalsOf({ returns, weights });
  const evidence = gatherEvidence(totals, 'long');
  const fault = risks.map((risk) => findImplausible(risk, evidence, risk.level)).find(Boolean);
  return fault
    ? [notice('IMPLAUSIBLE', `The simulated risk is implausible: ${fault}. ${nameLikelyCause(totals)}`)]
    : [];
}

/**
 * A truncated vine misses much of a factor that many assets share. Warns if its VaR is far
 * from that of the t copula.
 */
function warnAboutTruncation(
  risks: SimulatedRisk[],
  { vine, copulas }: Pick<PortfolioAnalysis, 'vine' | 'copulas'>,
  simulate: (copula: RankedCopula) => SimulatedRisk[],
): Notice[] {
  const whole = copulas.find(({ family, status }) => family === 'student-t' && status !== 'failed');
  if (!vine || !whole || vine.trees.length === vine.dimension - 1) return [];
  const [own, other] = [risks[0], simulate(whole)[0]];
  const noise = Math.hypot(own.standardErrors.valueAtRisk, other.standardErrors.valueAtRisk);
  const gap = own.valueAtRisk - other.valueAtRisk;
  if (other.valueAtRisk <= 0 || Math.abs(gap) < Math.max(3 * noise, 0.05 * other.valueAtRisk)) return [];
  return [
    notice(
      'APPROXIMATION',
      `The truncated vine's VaR is ${Math.round((100 * Math.abs(gap)) / other.valueAtRisk)}% ${gap < 0 ? 'below' : 'above'} that of the t copula, which keeps every correlation. Use more trees, or the t copula.`,
    ),
  ];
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
    record: wantsRecord = names.length <= MOST_ASSETS_WITH_RECORD,
    signal,
    ...ranking
  } = checkOptions(settings, [
    'levels',
    'margins',
    'family',
    'truncation',
    'tailSize',
    'paths',
    'record',
    'criterion',
    'replications',
    'seed',
    'onProgress',
    'signal',
  ]);
  const { seed } = ranking;
  const progress = trackStages(settings, {
    fit: ranking.replications ? 50 : 3,
    risk: 2,
    record: checkFlag(wantsRecord, 'record') ? 3 : 0,
    profile: 4,
  });
  const historical = historicalPortfolioRisk(returns, { weights, levels });
  const { model, copulas, vine, dependence } = chooseCopula(returns, names, {
    ...ranking,
    margins: kind,
    family,
    truncation,
    tailSize,
    onProgress: progress.fit,
    signal,
  });
  const { copula, margins, variables } = model;
  const risks = portfolioRisk(model, { weights, levels, paths, seed, onProgress: progress.risk });
  const ofTruncation = warnAboutTruncation(risks, { vine, copulas }, (other) =>
    portfolioRisk(
      { ...model, copula: other },
      { weights, levels, paths, seed, signal, contributions: false },
    ),
  );
  const asked = { levels, margins: kind, family: copula.family, truncation, tailSize, seed };
  const hasRisk = !doCancel({ weights, returns });
  const record =
    wantsRecord && hasRisk
      ? recordOfModel({ names, weights, returns }, { ...asked, onProgress: progress.record })
      : null;
  const taus = kendallTaus(dependence.columns);
  const pairs = names.flatMap((_, second) =>
    names
      .slice(0, second)
      .map((_name, first) => ({ first, second, kendallTau: taus[(second * (second - 1)) / 2 + first] })),
  );
  const profile = valueAtRiskProfile(returns, {
    margins,
    variables,
    copulas,
    weights,
    paths,
    seed,
    signal,
    onProgress: progress.profile,
  });
  progress.profile(1, 1);
  return {
    margins: kind,
    family: copula.family === 'vine' ? copulas[0].family : copula.family,
    ...(vine && { vine }),
    paths,
    copulas,
    risks,
    historical,
    record,
    profile,
    pairs: pairs.sort((a, b) => Math.abs(b.kendallTau) - Math.abs(a.kendallTau)),
    uniforms: dependence.columns.map((column) => midRanks(column).map((rank) => rank / (column.length + 1))),
    ...warn([
      ...(hasRisk ? warnIfImplausible(risks, { weights, returns }) : []),
      ...warnAboutRecord(record, kind),
      ...noticesOf(risks[0]),
      ...ofTruncation,
    ]),
  };
}

/**
 * Ranks the copula families, and simulates the portfolio's risk with one family. An asset whose price
 * never moves counts as cash.
 */
export function analyzePortfolio(holdings: Holdings, settings: PortfolioSettings = {}): PortfolioAnalysis {
  const { names, weights, returns } = checkLinear(holdings, 'A copula model of a portfolio');
  const { places, pick, spread } = findMoving(returns);
  if (places.length === returns.length || places.length === 0) return analyzeMoving(holdings, settings);
  const analysis = analyzeMoving(
    { names: pick(names), weights: pick(weights), returns: pick(returns) },
    settings,
  );
  const widen = (parts: Float64Array): Float64Array => Float64Array.from(spread(parts, () => 0));
  return {
    ...analysis,
    risks: analysis.risks.map((risk) => ({
      ...risk,
      contributions: risk.contributions && widen(risk.contributions),
    })),
    historical: analysis.historical.map((risk) => ({ ...risk, contributions: widen(risk.contributions) })),
    pairs: analysis.pairs.map((pair) => ({
      ...pair,
      first: places[pair.first],
      second: places[pair.second],
    })),
    uniforms: spread(analysis.uniforms, () => new Float64Array(0)),
  };
}
