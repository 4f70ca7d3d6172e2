import { withKernel } from '@tailrisk/kernel/internal';
import { expect, test } from 'vitest';

test.each([
  ['a read past an array', (scope) => scope.call.selectLargest(scope.copyIn([1, 2, 3]), 20, 1)],
  ['a read of memory that was never written', (scope) => scope.call.selectLargest(scope.reserve(9), 9, 1)],
  ['a write past an array', (scope) => scope.write(scope.reserve(1), new Float64Array(9))],
])('the checked kernel is the one in use, and traps %s', (_, job) => {
  expect(() => withKernel(job)).toThrow(WebAssembly.RuntimeError);
});
