import type { Distribution } from '@tailrisk/core-stats';
import { checkAbove, checkFinite, checkOptions, checkWithin } from '@tailrisk/core-stats/checks';
import { createDistribution, type Formulas, shiftAndScale } from '@tailrisk/core-stats/internal';
import { stretch } from './stretch.js';
import { mirror, type Symmetric, unitGed, unitNormal, unitStudent } from './symmetric.js';

/** Every law here takes its own mean and standard deviation, as fGarch's do. */
export interface MeanAndSd {
  /** Default 0. */
  mean?: number;
  /** Default 1. */
  sd?: number;
}

export function place(standard: Formulas, { mean = 0, sd = 1 }: MeanAndSd): Distribution {
  return createDistribution(shiftAndScale(standard, checkFinite(mean, 'mean'), checkAbove(sd, 'sd')));
}

const checkedStudent = (nu: number): Symmetric => unitStudent(checkAbove(nu, 'nu', 2));
const checkedGed = (nu: number): Symmetric => unitGed(checkWithin(nu, 'nu', 0.1, 100));
const fernandezSteel = (half: Symmetric, xi: number): Formulas => stretch(half, 1 / checkAbove(xi, 'xi'), xi);

export function normal(params: MeanAndSd = {}): Distribution {
  checkOptions(params, ['mean', 'sd']);
  return place(mirror(unitNormal()), params);
}

/**
 * Student's t with `nu` > 2 degrees of freedom, scaled to the given standard deviation, as fGarch's `dstd`.
 * @example studentT({ nu: 5 }).upperTailMean(0.01); // 3.448836760
 */
export function studentT(params: MeanAndSd & { nu: number }): Distribution {
  return place(mirror(checkedStudent(checkOptions(params, ['nu', 'mean', 'sd']).nu)), params);
}

/** The generalised error distribution, as fGarch's `dged`: `nu` 2 is the normal law and 1 is Laplace's. */
export function ged(params: MeanAndSd & { nu: number }): Distribution {
  return place(mirror(checkedGed(checkOptions(params, ['nu', 'mean', 'sd']).nu)), params);
}

/** Fernández and Steel's skewed normal, as fGarch's `dsnorm`. `xi` below 1 leans to the left. */
export function skewNormal(params: MeanAndSd & { xi: number }): Distribution {
  return place(fernandezSteel(unitNormal(), checkOptions(params, ['xi', 'mean', 'sd']).xi), params);
}

/** Fernández and Steel's skewed t, as fGarch's `dsstd`. `xi` below 1 leans to the left. */
export function skewT(params: MeanAndSd & { nu: number; xi: number }): Distribution {
  const { nu, xi } = checkOptions(params, ['nu', 'xi', 'mean', 'sd']);
  return place(fernandezSteel(checkedStudent(nu), xi), params);
}

/** Fernández and Steel's skewed GED, as fGarch's `dsged`. `xi` below 1 leans to the left. */
export function skewGed(params: MeanAndSd & { nu: number; xi: number }): Distribution {
  const { nu, xi } = checkOptions(params, ['nu', 'xi', 'mean', 'sd']);
  return place(fernandezSteel(checkedGed(nu), xi), params);
}
