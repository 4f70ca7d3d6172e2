// Checks of models and states, which the caller may have written by hand or read from JSON.
import {
  checkAbove,
  checkChoice,
  checkFinite,
  checkInteger,
  checkOptions,
  checkWithin,
  invalidArgument,
  isObject,
  noticesOf,
  refusal,
  RETURN_UNITS,
  toSample,
  warn,
} from '@tailrisk/core-stats/checks';
import type { Matrix } from './matrices.js';
import { isDefinite } from './recursion.js';
import type { DccModel, DccState } from './types.js';

function checkSymmetric(matrix: Matrix | undefined, name: string, size: number): Matrix {
  const isSquare =
    matrix instanceof Array &&
    matrix.length === size &&
    matrix.every((row, i) => toSample(row, `${name}[${i}]`).length === size);
  const isMirrored = (row: number[], i: number, all: Matrix): boolean =>
    row.every((value, j) => Math.abs(value - all[j][i]) <= 1e-12 * Math.abs(row[i]));
  if (isSquare && matrix.every(isMirrored)) return matrix;
  throw invalidArgument(
    name,
    `a symmetric matrix with ${size} rows, one for each row that the assets name`,
    matrix,
  );
}

function checkDefinite(matrix: Matrix, name: string, size: number): void {
  if (!isDefinite({ target: checkSymmetric(matrix, name, size), params: { a: 0, b: 0 } }))
    throw refusal('INVALID_ARGUMENT', name, 'must be positive definite.');
}

/** The number of matrix rows that the assets refer to. Throws if they skip a row. */
function countRows({ assets }: DccModel): number {
  const rows = new Set<number>();
  assets.forEach((asset, j) => {
    if (!isObject(asset)) throw invalidArgument(`assets[${j}]`, 'an object with garch, row and sign', asset);
    if (!asset.garch) checkFinite(asset.constant, `assets[${j}].constant`);
    else if (![1, -1].includes(asset.sign)) throw invalidArgument(`assets[${j}].sign`, '1 or -1', asset.sign);
    else rows.add(checkInteger(asset.row, `assets[${j}].row`, 0));
  });
  if (rows.size > 0 && Math.max(...rows) < rows.size) return rows.size;
  throw refusal('INVALID_ARGUMENT', 'assets', 'must name every row from 0 up, and at least one.');
}

/** Checks a model, and returns only its own fields. The margins are checked by the GARCH functions that use them. */
export function checkModel(model: DccModel): DccModel {
  if (!isObject(model) || !isObject(model.params) || !(model.assets instanceof Array))
    throw invalidArgument('model', 'a DCC fit, or an object with dist, params, assets and target', model);
  const { dist, params, assets, target, fallTarget, units } = model;
  const hasTails = checkChoice(dist, 'dist', ['normal', 't']) === 't';
  checkOptions(params, hasTails ? ['a', 'b', 'g', 'nu'] : ['a', 'b', 'g']);
  if (hasTails) checkAbove(params.nu as number, 'params.nu', 2);
  checkWithin(params.a, 'params.a', 0, 1);
  checkWithin(params.b, 'params.b', 0, 1);
  const size = countRows(model);
  checkDefinite(target, 'target', size);
  if (params.g !== undefined) checkWithin(params.g, 'params.g', 0);
  if (params.g !== undefined || fallTarget) checkSymmetric(fallTarget, 'fallTarget', size);
  if (units !== undefined) checkChoice(units, 'units', RETURN_UNITS);
  if (!isDefinite(model))
    throw refusal(
      'INVALID_ARGUMENT',
      'params',
      'are too persistent: (1 - a - b)·target - g·fallTarget must be positive definite.',
    );
  return { dist, params, assets, target, ...(fallTarget && { fallTarget }), ...(units && { units }) };
}

export function checkState(state: DccState): DccState {
  const model = checkModel(state);
  checkDefinite(state.q, 'q', model.target.length);
  return { ...model, assets: state.assets, q: state.q, ...warn(noticesOf(state)) };
}
