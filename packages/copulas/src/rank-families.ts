import {
  checkChoice,
  checkInteger,
  checkOptions,
  invalidArgument,
  PROGRESS_OPTIONS,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { checkGridSize, type CopulaDistances, measureDistances } from './distances.js';
import { COPULA_FAMILIES, type CopulaFamily, DEFAULT_FAMILIES } from './families/index.js';
import { type CopulaFit, type CopulaFitOptions, fitObserved } from './fit.js';
import { copulaFitTest, type CopulaTestOptions, type DistanceOptions } from './goodness.js';
import { type Columns, type MarginOptions, observe } from './margins.js';

const CRITERIA = ['aic', 'bic', 'entropy', 'andersonDarling', 'integratedAndersonDarling'] as const;

export interface RankOptions extends MarginOptions, DistanceOptions, CopulaTestOptions {
  /** Default: Gaussian, Student t, Clayton, Gumbel and Frank. `COPULA_FAMILIES` has them all. */
  families?: readonly CopulaFamily[];
  /** What to sort by. Default `aic`. */
  criterion?: (typeof CRITERIA)[number];
  rotation?: CopulaFitOptions['rotation'];
  /** Bootstrap samples for each family's p-value. Default 0, for none. */
  replications?: number;
}

export interface RankedCopula extends CopulaFit, CopulaDistances {
  /** -mean(ln c) over the observations. */
  entropy: number;
  /** From `copulaFitTest`; null without `replications`. */
  pValue: number | null;
}

/** Fits each family, scores it by every criterion, and sorts them, best first. */
export function rankCopulas(columns: Columns, options: RankOptions = {}): RankedCopula[] {
  checkOptions(options, [
    'families',
    'criterion',
    'replications',
    'gridSize',
    'seed',
    ...PROGRESS_OPTIONS,
    'margins',
    'names',
    'rotation',
  ]);
  const { families = DEFAULT_FAMILIES, criterion = 'aic', replications = 0, gridSize, seed } = options;
  if (!(families instanceof Array) || families.length === 0)
    throw invalidArgument('families', 'a list of at least one family', families);
  checkChoice(criterion, 'criterion', CRITERIA);
  const steps = checkInteger(replications, 'replications', 0) + 1;
  const reportAll = trackProgress(options);
  const observed = observe(columns, options);
  if (gridSize !== undefined) checkGridSize(gridSize);
  const fits = families.map((family, i) => {
    const report = (done: number): void => {
      reportAll(i * steps + done, families.length * steps);
    };
    const fit = fitObserved(observed, checkChoice(family, 'family', COPULA_FAMILIES), options.rotation);
    const pValue =
      replications > 0
        ? copulaFitTest(columns, fit, { replications, seed, onProgress: report }).pValue
        : null;
    report(steps);
    return { fit, pValue };
  });
  const distances = measureDistances(
    observed.ranks,
    fits.map(({ fit }) => fit),
    gridSize,
  );
  const ranked = fits.map(({ fit, pValue }, i): RankedCopula => ({
    ...fit,
    ...distances[i],
    entropy: 0 - fit.logLikelihood / fit.observations,
    pValue,
  }));
  return ranked.sort(
    (a, b) => Number(a.status === 'failed') - Number(b.status === 'failed') || a[criterion] - b[criterion],
  );
}
