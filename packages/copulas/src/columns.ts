import type { Scope } from '@tailrisk/kernel/internal';

/** The kernel's `rowStride`. */
export const strideOf = (length: number): number => (length + 4) & ~1;

/** The address of a copy of the columns, a stride apart. The gaps hold `padding`, which loops may read. */
export function copyColumns(scope: Scope, columns: Float64Array[], padding: number): number {
  const stride = strideOf(columns[0].length);
  const address = scope.reserve(stride * columns.length);
  const all = scope.view(address, stride * columns.length);
  columns.forEach((column, j) => {
    all.set(column, j * stride);
    all.fill(padding, j * stride + column.length, (j + 1) * stride);
  });
  return address;
}
