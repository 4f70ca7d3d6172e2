import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Runs an installed package's command with this Node, without a shell, and exits if it fails. */
export function runBin(packageName, command, args, options = {}) {
  const folder = new URL(`../../node_modules/${packageName}/`, import.meta.url);
  const { bin } = JSON.parse(readFileSync(new URL('package.json', folder), 'utf8'));
  const script = fileURLToPath(new URL(bin[command], folder));
  exitOnFailure(spawnSync(process.execPath, [script, ...args], { stdio: 'inherit', ...options }));
}

export function exitOnFailure({ status, error, stdout, stderr }) {
  if (status === 0) return;
  if (error) throw error;
  process.stderr.write(`${stdout ?? ''}${stderr ?? ''}`);
  process.exit(status ?? 1);
}
