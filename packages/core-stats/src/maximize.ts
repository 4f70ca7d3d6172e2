import { FIT_STATUSES, withModels } from '@tailrisk/kernel/internal';
import type { FitStatus } from './types.js';

export interface Parameter {
  /** Parameters should be scaled so that their uncertainty is at most of order 1. */
  start: number;
  lower?: number;
  upper?: number;
}

export interface Maximum {
  x: number[];
  value: number;
  status: FitStatus;
  /**
   * From the inverse Hessian. Null for a parameter on its bound, and for every parameter if the maximum is not strict
   * or `wantsErrors` is false.
   */
  standardErrors: (number | null)[];
}

/** A local maximum of a smooth log-likelihood in a box, by the kernel's quasi-Newton method. */
export function maximize(
  logLikelihood: (x: number[]) => number,
  parameters: Parameter[],
  wantsErrors = false,
): Maximum {
  const size = parameters.length;
  return withModels((scope) => {
    const readPoint = (address: number): number[] => parameters.map((_, i) => scope.read(address, i));
    scope.objective = (address) => -logLikelihood(readPoint(address));
    const point = scope.copyIn(parameters.map(({ start }) => start));
    const lower = scope.copyIn(parameters.map((parameter) => parameter.lower ?? -Infinity));
    const upper = scope.copyIn(parameters.map((parameter) => parameter.upper ?? Infinity));
    const covariance = wantsErrors ? scope.reserve(size * size) : 0;
    const status = FIT_STATUSES[scope.call.minimizeCallback(size, point, lower, upper, covariance)];
    const x = readPoint(point);
    const standardErrors = x.map((_, i) => {
      const variance =
        !wantsErrors || Number.isNaN(scope.read(covariance)) ? 0 : scope.read(covariance, i * size + i);
      return variance > 0 ? Math.sqrt(variance) : null;
    });
    return { x, value: logLikelihood(x), status, standardErrors };
  });
}

const GOLDEN_CUT = (3 - Math.sqrt(5)) / 2;

/** The maximum of a single-peaked function inside an interval, by golden sections. Needs no smoothness. */
export function maximizeBetween(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-8,
): { x: number; value: number } {
  let x = low + GOLDEN_CUT * (high - low);
  let value = f(x);
  for (let width = 1; width > tolerance; width *= 1 - GOLDEN_CUT) {
    const isRight = high - x > x - low;
    const trial = x + GOLDEN_CUT * ((isRight ? high : low) - x);
    const trialValue = f(trial);
    if (trialValue > value) {
      [low, high] = isRight ? [x, high] : [low, x];
      [x, value] = [trial, trialValue];
    } else [low, high] = isRight ? [low, trial] : [trial, high];
  }
  return { x, value };
}
