import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { exitOnFailure, runBin } from './run-bin.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Installs the dependencies if this is a fresh clone. Nothing here needs their install scripts. */
function install() {
  if (existsSync(new URL('../../node_modules/.package-lock.json', import.meta.url))) return;
  console.error('Installing dependencies...');
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2], shell: true };
  exitOnFailure(spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', options));
}

/** Runs Nx with its daemon and cloud off. With `quiet`, its output is shown only if it fails. */
export function nx(args, { quiet = false } = {}) {
  install();
  const env = { ...process.env, NX_DAEMON: 'false', NX_NO_CLOUD: 'true', NX_TUI: 'false' };
  runBin('nx', 'nx', args, { cwd: ROOT, env, stdio: quiet ? 'pipe' : 'inherit' });
}

/** Builds the command and all it needs, or finds them in the cache. */
export function buildQuietly() {
  install();
  console.error('Building...');
  nx(['run-many', '-t', 'build', '--exclude', 'demo'], { quiet: true });
}
