// Small dense matrices, stored by rows.
import { Doubles } from './doubles';

/** Σ x·y over a few values; unlike the long-array version it has no set-up cost. */
export function inner(x: Doubles, y: Doubles, size: i32): f64 {
  let result: f64 = 0;
  for (let i = 0; i < size; i++) result += x[i] * y[i];
  return result;
}

export function setSymmetric(matrix: Doubles, size: i32, i: i32, j: i32, value: f64): void {
  matrix[i * size + j] = matrix[j * size + i] = value;
}

export function transform(out: Doubles, matrix: Doubles, x: Doubles, size: i32): void {
  for (let i = 0; i < size; i++) out[i] = inner(matrix.from(i * size), x, size);
}

/** x'·matrix·x */
export function quadraticForm(matrix: Doubles, x: Doubles, size: i32): f64 {
  let result: f64 = 0;
  for (let i = 0; i < size; i++) result += x[i] * inner(matrix.from(i * size), x, size);
  return result;
}

/** matrix += factor·x·x' */
export function addOuterProduct(matrix: Doubles, factor: f64, x: Doubles, size: i32): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) matrix[i * size + j] += factor * x[i] * x[j];
  }
}

/** out = outer·middle·outer' */
export function sandwich(out: Doubles, outer: Doubles, middle: Doubles, size: i32): void {
  const column = Doubles.create(size);
  for (let j = 0; j < size; j++) {
    transform(column, middle, outer.from(j * size), size);
    for (let i = 0; i < size; i++) out[i * size + j] = inner(outer.from(i * size), column, size);
  }
}

/** The lower factor L of matrix = L·L'. False if the matrix is not safely positive definite. */
export function cholesky(factor: Doubles, matrix: Doubles, size: i32): bool {
  for (let i = 0; i < size; i++) {
    const row = factor.from(i * size);
    for (let j = 0; j < i; j++) {
      row[j] = (matrix[i * size + j] - inner(row, factor.from(j * size), j)) / factor[j * size + j];
    }
    const pivot = matrix[i * size + i] - inner(row, row, i);
    if (!(pivot > 1e-13 * matrix[i * size + i])) return false;
    row[i] = Math.sqrt(pivot);
  }
  return true;
}

/** Overwrites x with (L·L')⁻¹·x. */
export function choleskySolve(factor: Doubles, x: Doubles, size: i32): void {
  for (let i = 0; i < size; i++) x[i] = (x[i] - inner(factor.from(i * size), x, i)) / factor[i * size + i];
  for (let i = size - 1; i >= 0; i--) {
    let value = x[i];
    for (let j = i + 1; j < size; j++) value -= factor[j * size + i] * x[j];
    x[i] = value / factor[i * size + i];
  }
}
