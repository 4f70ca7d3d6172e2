// `npm run demo`: sets up a fresh clone, builds the site into apps/demo/dist, and serves it.
import { runBin } from './build/run-bin.js';
import { buildQuietly } from './build/workspace.js';

buildQuietly(['build', 'demo']);
runBin('vite', 'vite', ['preview', 'apps/demo', ...process.argv.slice(2)]);
