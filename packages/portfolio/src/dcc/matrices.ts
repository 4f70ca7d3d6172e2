import { dot } from '@tailrisk/core-stats/internal';

export type Matrix = number[][];

/** The symmetric matrix with these entries on and below its diagonal. */
export function symmetric(size: number, entry: (i: number, j: number) => number): Matrix {
  const matrix = Array.from({ length: size }, () => new Array<number>(size).fill(0));
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = entry(i, j);
  return matrix;
}

export const meanProduct = (x: Float64Array, y: Float64Array): number => dot(x, y) / x.length;

/** z'z/T */
export function meanProducts(columns: Float64Array[]): Matrix {
  return symmetric(columns.length, (i, j) => meanProduct(columns[i], columns[j]));
}

export function toCorrelation(q: Matrix): Matrix {
  return symmetric(q.length, (i, j) => (i === j ? 1 : q[i][j] / Math.sqrt(q[i][i] * q[j][j])));
}

/** The inverse of a small symmetric matrix, by sweeping; null unless it is positive definite. */
export function invert(matrix: Matrix): Matrix | null {
  let swept = matrix;
  for (let k = 0; k < matrix.length; k++) {
    const [old, pivot] = [swept, swept[k][k]];
    if (!(pivot > 0)) return null;
    swept = symmetric(matrix.length, (i, j) => {
      if (i === k || j === k) return (i === j ? -1 : old[i][j]) / pivot;
      return old[i][j] - (old[i][k] * old[k][j]) / pivot;
    });
  }
  return swept.map((row) => row.map((value) => -value));
}
