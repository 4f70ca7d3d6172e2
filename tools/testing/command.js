import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const BIN = fileURLToPath(new URL('../../apps/cli/dist/bin.js', import.meta.url));

/** An empty folder with these files, removed when the test file ends. */
export function createFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tailrisk-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs `tailrisk` in a folder. Arguments given as one string are split at spaces. */
export function runCommand(cwd, args, options = {}) {
  const list = typeof args === 'string' ? args.split(' ') : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...list], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e9,
    ...options,
  });
  return { status, stdout, stderr };
}

export function runJson(cwd, args) {
  const { status, stdout, stderr } = runCommand(cwd, `${args} --json`);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
