// A portfolio of many assets, in a process of its own.
import { fileURLToPath } from 'node:url';
import { figure, printHeader, printRow, runNode } from './harness.js';

export function run() {
  const { ms, mb } = runNode([fileURLToPath(new URL('many-assets.js', import.meta.url))]);
  printHeader('Many assets', 'Job', 'Seconds', 'Peak MB');
  printRow('A t copula of 500 assets and 2,500 days, with contributions', figure(ms / 1000), figure(mb));
}
