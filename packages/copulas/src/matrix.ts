// Small symmetric matrices.

export type Matrix = number[][];

export function tabulate(size: number, entry: (i: number, j: number) => number): Matrix {
  return Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
}

/** The lower factor L of matrix = L·L', or null if the matrix is not safely positive definite. */
export function cholesky(matrix: Matrix): Matrix | null {
  const factor = tabulate(matrix.length, () => 0);
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= factor[i][k] * factor[j][k];
      if (i === j && !(rest > 1e-14 * matrix[i][i])) return null;
      factor[i][j] = i === j ? Math.sqrt(rest) : rest / factor[j][j];
    }
  }
  return factor;
}

export function logDeterminant(factor: Matrix): number {
  return factor.reduce((total, row, i) => total + 2 * Math.log(row[i]), 0);
}

/** Overwrites x with L⁻¹·x, and returns its squared length: x'·(L·L')⁻¹·x. */
export function whiten(factor: Matrix, x: Float64Array): number {
  let length = 0;
  for (let i = 0; i < x.length; i++) {
    const row = factor[i];
    let rest = x[i];
    for (let k = 0; k < i; k++) rest -= row[k] * x[k];
    x[i] = rest / row[i];
    length += x[i] * x[i];
  }
  return length;
}

/** Of two variables, the one correlation. */
export const fromMatrix = (matrix: Matrix): number | Matrix => (matrix.length === 2 ? matrix[0][1] : matrix);
