import { type FitStatus, type ProgressOptions, RiskError, type Warned } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  invalidArgument,
  noticesIf,
  PROGRESS_OPTIONS,
  trackProgress,
  warn,
} from '@tailrisk/core-stats/checks';
import { informationCriteria } from '@tailrisk/core-stats/internal';
import { COPULA_FAMILIES, type CopulaFamily, DEFAULT_FAMILIES, FAMILIES } from '../families/index.js';
import { estimateRotated, warnAboutTies } from '../fit.js';
import { type Columns, type MarginOptions, observe } from '../margins.js';
import type { CopulaModel, Rotation } from '../types.js';
import { inputsOf, passThrough, startFrom } from './edge.js';
import { type Candidate, listCandidates, listFirstCandidates, spanningTree } from './select.js';
import type { VineEdge, VineModel } from './types.js';

export interface VineFitOptions extends MarginOptions, ProgressOptions {
  /** Each pair takes the best of these and their rotations. Default: Gaussian, Student t, Clayton, Gumbel and Frank. */
  families?: readonly CopulaFamily[];
  /** Default `aic`. */
  criterion?: 'aic' | 'bic';
  /** The most trees to fit. Pairs in later trees are taken as independent. By default all trees are fitted. */
  truncation?: number;
}

export interface FittedEdge extends VineEdge {
  copula: Required<CopulaModel>;
  /** The sample Kendall's tau of the pair's data. */
  kendallTau: number;
  logLikelihood: number;
  parameterCount: number;
}

export interface VineFit extends Required<VineModel>, Warned {
  trees: FittedEdge[][];
  logLikelihood: number;
  parameterCount: number;
  aic: number;
  bic: number;
  observations: number;
  status: FitStatus;
}

/**
 * Fits one family to a pair, and gives an empty list if the fit fails.
 * The t copula cannot be fitted to an almost perfectly dependent pair, but other families may fit it.
 */
function tryFamily(inputs: Float64Array[], family: CopulaFamily, rotation: Rotation) {
  try {
    const fit = estimateRotated(inputs, family, rotation, false);
    return fit.status === 'failed' ? [] : [{ family, rotation, ...fit }];
  } catch (error) {
    if (error instanceof RiskError && error.code === 'PERFECT_DEPENDENCE') return [];
    throw error;
  }
}

function fitEdge(
  { variables, given, kendallTau }: Candidate,
  inputs: Float64Array[],
  families: readonly CopulaFamily[],
  charge: number,
): FittedEdge {
  const turns: Rotation[] = kendallTau < 0 ? [90, 270] : [0, 180];
  const fits = families.flatMap((family) =>
    (FAMILIES[family].isRotatable ? turns : [0 as const]).flatMap((rotation) =>
      tryFamily(inputs, family, rotation),
    ),
  );
  if (fits.length === 0)
    throw new RiskError(
      Math.abs(kendallTau) > 0.95 ? 'PERFECT_DEPENDENCE' : 'FIT_FAILED',
      `No family fits the variables ${variables.join(' and ')}, whose Kendall's tau is ${kendallTau.toFixed(4)}.`,
    );
  const merit = (fit: (typeof fits)[number]): number => 2 * fit.logLikelihood - charge * fit.parameterCount;
  const { family, rotation, params, logLikelihood, parameterCount } = fits.reduce((a, b) =>
    merit(b) > merit(a) ? b : a,
  );
  return {
    variables,
    given,
    copula: { family, params, rotation, dimension: 2 },
    kendallTau,
    logLikelihood,
    parameterCount,
  };
}

/**
 * Selects and fits a regular vine, one tree at a time (Dißmann and others 2013), as vinecopulib does by default.
 * @throws RiskError `PERFECT_DEPENDENCE` if two columns have the same ranks.
 * @example createVine(fitVine(columns, { truncation: 3 })).sample(1000);
 */
export function fitVine(columns: Columns, options: VineFitOptions = {}): VineFit {
  checkOptions(options, ['families', 'criterion', 'truncation', 'margins', 'names', ...PROGRESS_OPTIONS]);
  const { families = DEFAULT_FAMILIES, criterion = 'aic', truncation } = options;
  if (!(families instanceof Array) || families.length === 0)
    throw invalidArgument('families', 'a list of at least one family', families);
  families.forEach((family: CopulaFamily, i) => checkChoice(family, `families[${i}]`, COPULA_FAMILIES));
  const report = trackProgress(options);
  const { uniforms, hasManyTies } = observe(columns, options);
  const [dimension, observations] = [uniforms.length, uniforms[0].length];
  const charge = checkChoice(criterion, 'criterion', ['aic', 'bic']) === 'aic' ? 2 : Math.log(observations);
  const depth = Math.min(dimension - 1, checkInteger(truncation ?? dimension, 'truncation', 1));

  const trees: FittedEdge[][] = [];
  let [known, candidates, done] = [startFrom(uniforms), listFirstCandidates(uniforms), 0];
  for (;;) {
    const chosen = spanningTree(candidates, dimension - trees.length);
    const tree = chosen.map((candidate) => {
      const edge = fitEdge(candidate, inputsOf(candidate, known), families, charge);
      report(++done, depth * dimension - (depth * (depth + 1)) / 2);
      return edge;
    });
    if (trees.push(tree) === depth) break;
    known = passThrough(tree, known);
    candidates = listCandidates(chosen, known);
  }
  const total = (field: 'logLikelihood' | 'parameterCount'): number =>
    trees.flat().reduce((sum, edge) => sum + edge[field], 0);
  const [logLikelihood, parameterCount] = [total('logLikelihood'), total('parameterCount')];
  const cutShort = `The vine stops after ${depth} of its ${dimension - 1} trees, and leaves out any dependence beyond them. That tends to understate the risk of a long portfolio.`;
  return {
    family: 'vine',
    format: 1,
    dimension,
    trees,
    logLikelihood,
    parameterCount,
    ...informationCriteria(logLikelihood, parameterCount, observations),
    observations,
    status: 'converged',
    ...warn([
      ...warnAboutTies(hasManyTies),
      ...noticesIf([depth < dimension - 1, 'APPROXIMATION', cutShort]),
    ]),
  };
}
