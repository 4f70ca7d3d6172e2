// Runs the DCC recursion for the correlations in the kernel.
import { RiskError } from '@tailrisk/core-stats';
import { type DependenceScope, withDependence } from '@tailrisk/kernel/internal';
import { type Matrix, symmetric } from './matrices.js';
import type { DccModel, DccParams } from './types.js';

export type Targets = Pick<DccModel, 'target' | 'fallTarget'>;
export type Dynamics = Targets & Pick<DccModel, 'params'>;

/** Copies equally long rows into kernel memory, one after another, and returns their address. */
export function copyRows(scope: DependenceScope, rows: readonly ArrayLike<number>[]): number {
  const { length } = rows[0];
  const address = scope.reserve(rows.length * length);
  rows.forEach((row, i) => {
    scope.write(address + 8 * i * length, row);
  });
  return address;
}

/**
 * Sets up the recursion in the kernel. The returned function sets the parameters, and gives the recursion's address.
 */
export function openRecursion(
  scope: DependenceScope,
  { target, fallTarget }: Targets,
): (params: DccParams) => number {
  const address = copyRows(scope, target);
  const handle = scope.call.dccOpen(
    target.length,
    address,
    fallTarget ? copyRows(scope, fallTarget) : address,
  );
  return ({ a, b, g = 0, nu = 0 }) => {
    scope.call.dccSelect(handle, a, b, g, nu);
    return handle;
  };
}

/** Whether (1 - a - b)·Q̄ - g·N̄ is positive definite. */
export function isDefinite(dynamics: Dynamics): boolean {
  return withDependence((scope) =>
    Boolean(scope.call.dccIsDefinite(openRecursion(scope, dynamics)(dynamics.params))),
  );
}

export function singularError(): RiskError {
  return new RiskError('PERFECT_DEPENDENCE', 'On some day the correlation matrix of this model is singular.');
}

/** Runs the recursion from `start`. Returns the final Q, and each day's Σ weights[i]·weights[j]·R[i][j] over j < i. */
export function runRecursion(
  dynamics: Dynamics,
  start: Matrix,
  residuals: readonly ArrayLike<number>[],
  weights: number[] = start.map(() => 0),
): { q: Matrix; sums: Float64Array } {
  const [size, days] = [start.length, residuals[0].length];
  return withDependence((scope) => {
    const handle = openRecursion(scope, dynamics)(dynamics.params);
    const [q, sums] = [copyRows(scope, start), scope.reserve(days)];
    scope.call.dccFilter(handle, q, copyRows(scope, residuals), days, scope.copyIn(weights), sums);
    return { q: symmetric(size, (i, j) => scope.read(q, i * size + j)), sums: scope.copyOut(sums, days) };
  });
}
