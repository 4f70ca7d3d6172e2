import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './build/workspace.js';

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The published packages: short name, folder and package.json. */
export const PACKAGES = readdirSync(join(ROOT, 'packages')).map((name) => {
  const folder = join(ROOT, 'packages', name);
  return { name, folder, manifest: readManifest(folder) };
});

/** The code blocks of one language in a Markdown file. */
export function codeBlocks(path, language) {
  return [...readFileSync(path, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter(([, own]) => own === language)
    .map(([, , code]) => code);
}

/** What an example promises to print, in comments that start with an arrow. */
export const promisedOutput = (code) => [...code.matchAll(/\/\/ → (.+)$/gm)].map(([, text]) => text);
