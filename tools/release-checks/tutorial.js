import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../build/workspace.js';
import { run } from '../install/consumer.js';
import { codeBlocks, findUnprinted, promisedOutput } from '../testing/examples.js';

const PAGE = join(ROOT, 'docs', 'tutorial.md');

/** Follows the tutorial in a folder where Tailrisk is installed, by running its shell blocks as they are written. */
export function expectTutorialToWork(folder) {
  const [program] = codeBlocks(PAGE, 'js');
  rmSync(join(folder, 'prices.csv'), { force: true });
  writeFileSync(join(folder, 'tomorrow.mjs'), program);
  const printed = codeBlocks(PAGE, 'sh').map((code) => run(folder, 'sh', '-ec', code));
  expect(findUnprinted(PAGE, printed.join(' '))).toEqual([]);
  expect([printed.at(-1).trim()]).toEqual(promisedOutput(program));
  expect(existsSync(join(folder, 'report.html'))).toBe(true);
}
