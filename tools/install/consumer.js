// Consumers in empty folders outside the checkout, installed from tarballs as a registry would serve them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLE_FILES } from '../testing/example-files.js';

// Without what `npm run` adds, which would point npm and Node back at the checkout, or skip a build.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^npm_(config_local_prefix|package|lifecycle|command)|^(NODE_PATH|TAILRISK_IS_BUILT)$/i.test(name),
  ),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');

function runWith(options, command, args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    ...options,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  if (status !== 0) throw error ?? new Error(`${command} failed:\n${stdout}${stderr}`);
  return stdout;
}
export const run = (cwd, command, ...args) => runWith({ cwd, env }, command, args);

/** Packs folders that are already built, and returns each tarball's path by its package's name. */
export function pack(folders, destination) {
  const options = { cwd: destination, env: { ...env, TAILRISK_IS_BUILT: '1' } };
  const packed = JSON.parse(runWith(options, 'npm', ['pack', '--json', '--silent', ...folders]));
  return Object.fromEntries(
    Object.values(packed).map(({ name, filename }) => [name, join(destination, filename)]),
  );
}

/** A project with these dependencies alone. `tarballs` stand in for the registry's copies of Tailrisk's packages. */
export function createConsumer(folder, dependencies, tarballs = {}) {
  mkdirSync(folder);
  const manifest = { name: 'consumer', private: true, type: 'module', dependencies, overrides: tarballs };
  for (const [name, content] of Object.entries({
    ...EXAMPLE_FILES,
    'package.json': JSON.stringify(manifest),
  }))
    writeFileSync(join(folder, name), content);
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund');
  return folder;
}
