// `npm run demo`: sets up a fresh clone, builds the site into apps/demo/dist, and serves it.
import { runBin } from './build/run-bin.js';
import { nx } from './build/workspace.js';

console.error('Building...');
nx(['build', 'demo'], { quiet: true });
runBin('vite', 'vite', ['preview', 'apps/demo', ...process.argv.slice(2)]);
