import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { exitOnFailure, runBin } from './run-bin.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Installs the dependencies if this is a fresh clone. Nothing here needs their install scripts. */
export function install() {
  if (existsSync(new URL('../../node_modules/.package-lock.json', import.meta.url))) return;
  console.error('Installing dependencies...');
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2], shell: true };
  exitOnFailure(spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', options));
}

/** Runs Nx with its daemon and cloud off. With `stdio: 'pipe'`, its output is shown only if it fails. */
export function nx(args, { stdio = 'inherit' } = {}) {
  install();
  const env = { ...process.env, NX_DAEMON: 'false', NX_NO_CLOUD: 'true', NX_TUI: 'false' };
  runBin('nx', 'nx', args, { cwd: ROOT, env, stdio });
}

/** Nx's arguments for building the command and all it needs. */
export const BUILD_COMMAND = ['run-many', '-t', 'build', '--exclude', 'demo'];

/** Builds, or finds the build in the cache. */
export function buildQuietly(args = BUILD_COMMAND) {
  install();
  console.error('Building...');
  nx(args, { stdio: 'pipe' });
}
