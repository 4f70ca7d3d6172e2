import { type DependenceScope, withDependence } from '@tailrisk/kernel/internal';

/** The kernel's `rowStride`. */
export const strideOf = (length: number): number => (length + 4) & ~1;

/** The address of a copy of the columns, a stride apart. The gaps hold `padding`, which loops may read. */
export function copyColumns(scope: DependenceScope, columns: Float64Array[], padding: number): number {
  const stride = strideOf(columns[0].length);
  const address = scope.reserve(stride * columns.length);
  const all = scope.view(address, stride * columns.length);
  columns.forEach((column, j) => {
    all.set(column, j * stride);
    all.fill(padding, j * stride + column.length, (j + 1) * stride);
  });
  return address;
}

/** Runs a job that overwrites the first of some columns of uniforms, and gives that column. */
export function overColumns(
  columns: Float64Array[],
  job: (scope: DependenceScope, address: number, n: number) => void,
): Float64Array {
  return withDependence((scope) => {
    const address = copyColumns(scope, columns, 0.5);
    job(scope, address, columns[0].length);
    return scope.copyOut(address, columns[0].length);
  });
}
