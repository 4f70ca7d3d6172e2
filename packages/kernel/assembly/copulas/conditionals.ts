// P(V <= v | U = u) of a Gaussian or t pair, or its inverse, on whole columns. The first column is v, and is overwritten.
import { Doubles, rowStride } from '../arrays/doubles';
import { addScaled, affine } from '../arrays/vector';
import { takeNormalCdfs } from '../special/normal-table';
import { StudentTable } from '../special/student-table';
import { StudentScores, toNormalScores } from './student-scores';

export function gaussianConditionals(columns: Doubles, n: i32, rho: f64, isInverse: bool): void {
  toNormalScores(columns, 2, n);
  const given = columns.from(rowStride(n));
  const residual = Math.sqrt(1 - rho * rho);
  affine(columns, isInverse ? residual : 1 / residual, columns, 0, n);
  addScaled(columns, isInverse ? rho : -rho / residual, given, n);
  takeNormalCdfs(columns, n);
}

/** Given X = x, (Y - rho·x)/√((1 - rho²)(nu + x²)/(nu + 1)) is a t with nu + 1 degrees of freedom. */
export function studentConditionals(columns: Doubles, n: i32, rho: f64, nu: f64, isInverse: bool): void {
  const scores = new StudentScores(toNormalScores(columns, 2, n));
  const own = Doubles.create(n);
  const given = Doubles.create(n);
  scores.setNu(nu);
  scores.fill(columns.from(rowStride(n)), given, n);
  if (isInverse) scores.setNu(nu + 1);
  scores.fill(columns, own, n);
  const outerNu = isInverse ? nu : nu + 1;
  const table = new StudentTable(outerNu);
  const root = Math.sqrt(outerNu);
  for (let t = 0; t < n; t++) {
    const x = given[t];
    const spread = Math.sqrt((1 - rho * rho) * (1 + x * x));
    columns[t] = table.cdf(root * (isInverse ? rho * x + spread * own[t] : (own[t] - rho * x) / spread));
  }
}

export function openStudentTable(nu: f64): StudentTable {
  return new StudentTable(nu);
}

/** sums += mass·F(slope·x + offset), for the table's t law or, without one, the normal law. `room` is as long as x. */
export function addCdfs(
  table: StudentTable | null,
  sums: Doubles,
  x: Doubles,
  n: i32,
  mass: f64,
  slope: f64,
  offset: f64,
  room: Doubles,
): void {
  affine(room, slope, x, offset, n);
  if (table) for (let i = 0; i < n; i++) room[i] = table.cdf(room[i]);
  else takeNormalCdfs(room, n);
  addScaled(sums, mass, room, n);
}
