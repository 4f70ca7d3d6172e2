export function dot(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

export interface Regression {
  /** The regressors that are not combinations of earlier ones. */
  rank: number;
  /** What each regressor adds to the explained sum of squares, as a signed root; 0 if it is redundant. */
  contributions: number[];
  residualSumOfSquares: number;
}

/** Least squares by modified Gram-Schmidt, as far as test statistics need it. Add a column of ones for a constant. */
export function regress(y: Float64Array, regressors: Float64Array[]): Regression {
  const basis: Float64Array[] = [];
  const removeFrom = (column: Float64Array, direction: Float64Array): number => {
    const share = dot(column, direction);
    for (let i = 0; i < column.length; i++) column[i] -= share * direction[i];
    return share;
  };
  const residuals = y.slice();
  const contributions = regressors.map((regressor) => {
    const column = regressor.slice();
    for (const direction of basis) removeFrom(column, direction);
    const norm = Math.sqrt(dot(column, column));
    if (!(norm > 1e-9 * Math.sqrt(dot(regressor, regressor)))) return 0;
    for (let i = 0; i < column.length; i++) column[i] /= norm;
    basis.push(column);
    return removeFrom(residuals, column);
  });
  return { rank: basis.length, contributions, residualSumOfSquares: dot(residuals, residuals) };
}

export function sumOfSquares(values: number[]): number {
  return values.reduce((total, value) => total + value * value, 0);
}
