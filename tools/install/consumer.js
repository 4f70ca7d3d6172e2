// Consumers in empty folders outside the checkout, installed from tarballs as a registry would serve them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../build/workspace.js';
import { EXAMPLE_FILES } from '../testing/example-files.js';

// Without what `npm run` adds, which would point npm and Node back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local_prefix|package|lifecycle|command)|^NODE_PATH$/i.test(name),
  ),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');

export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(`${command} failed:\n${stdout}${stderr}`);
  return stdout;
}
export const runTool = (cwd, tool, ...args) => run(cwd, join(ROOT, 'node_modules', '.bin', tool), ...args);

/** Packs a built package, and returns the tarball's path. */
export function pack(folder, destination) {
  return join(
    destination,
    run(folder, 'npm', 'pack', '--silent', '--pack-destination', destination).trim().split('\n').at(-1),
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

/** Type-checks strictly, the declarations of the dependencies included. */
export function typeCheck(folder, code, lib = 'es2023') {
  writeFileSync(join(folder, 'check.ts'), code);
  const compilerOptions = { noEmit: true, strict: true, module: 'nodenext', lib: lib.split(','), types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['check.ts'] }));
  return runTool(folder, 'tsc');
}
