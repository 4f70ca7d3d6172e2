import { type DependenceScope, withDependence } from '@tailrisk/kernel/internal';

/** The distance between columns in kernel memory. It must equal the kernel's `rowStride`. */
export const strideOf = (length: number): number => (length + 4) & ~1;

/**
 * Copies the columns into kernel memory, one stride apart, and returns their address.
 * The gaps are filled with `padding`, because the kernel's loops may read past a column's end.
 */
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

/** Copies columns of uniforms into the kernel, runs a job that overwrites the first column, and returns that column. */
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
