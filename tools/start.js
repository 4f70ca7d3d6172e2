// `npm start`: sets up a fresh clone, and reports on the sample. Further arguments go to `tailrisk report`.
import { spawnSync } from 'node:child_process';
import { exitOnFailure } from './build/run-bin.js';
import { buildQuietly } from './build/workspace.js';
import { COMMAND, SAMPLE } from './sample.js';

buildQuietly();
exitOnFailure(
  spawnSync(process.execPath, [COMMAND, 'report', SAMPLE, '--out', 'report.html', ...process.argv.slice(2)], {
    stdio: 'inherit',
  }),
);
