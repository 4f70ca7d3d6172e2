import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './build/workspace.js';

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function readProject(parent, name) {
  const folder = join(ROOT, parent, name);
  return { name, folder, manifest: readManifest(folder) };
}

/** The published packages: short name, folder and package.json. */
export const PACKAGES = readdirSync(join(ROOT, 'packages')).map((name) => readProject('packages', name));

/** The command, likewise. It is published inside the root package. */
export const CLI = readProject('apps', 'cli');
