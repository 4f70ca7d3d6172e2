import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../../tools/testing/expect.js';
import { kernelMemoryBytes } from '../dist/index.js';
import { withKernel } from '../dist/internal.js';

test('is compiled on first use, not on import', () => {
  // In a process of its own, because other test files share this one.
  const program = `import { kernelMemoryBytes } from '../dist/index.js';
    import { withKernel } from '../dist/internal.js';
    console.log(JSON.stringify([kernelMemoryBytes(), withKernel(kernelMemoryBytes)]));`;
  const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8' };
  const [before, after] = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], options),
  );
  expect(before).toBe(0);
  expect(after).toBeGreaterThan(0);
});

test('keeps its data when memory grows', () => {
  withKernel((scope) => {
    const address = scope.copyIn([1, 2, 3]);
    const before = scope.byteLength;
    scope.reserve(before / 8);
    expect(scope.byteLength).toBeGreaterThan(before);
    expect([...scope.copyOut(address, 3)]).toEqual([1, 2, 3]);
  });
});

test('releases memory when a job returns and when it throws', () => {
  const first = withKernel((scope) => scope.reserve(100));
  expect(() => withKernel((scope) => scope.reserve(100) && JSON.parse('{'))).toThrow(SyntaxError);
  expect(withKernel((scope) => scope.reserve(100))).toBe(first);
});

test('a job inside another disturbs neither its data nor its views', () => {
  withKernel((outer) => {
    const view = outer.view(outer.copyIn([7, 8]), 2);
    withKernel((inner) => inner.copyIn(new Float64Array(2e6)));
    expect([...view]).toEqual([7, 8]);
  });
});

test('refuses what does not fit, and works afterwards', () => {
  for (const length of [2e8, 2 ** 32, 1e300, NaN])
    expectRefusal(() => withKernel((scope) => scope.reserve(length)), 'TOO_LARGE');
  expectRefusal(() => withKernel((scope) => [1, 2, 3].map(() => scope.reserve(1.2e8))), 'TOO_LARGE', /2 GB/);
  expect(withKernel((scope) => scope.read(scope.copyIn([5])))).toBe(5);
});

test('gives a large job’s memory back', () => {
  const before = kernelMemoryBytes();
  withKernel((scope) => scope.reserve(3e7));
  expect(kernelMemoryBytes()).toBeLessThanOrEqual(before);
});
