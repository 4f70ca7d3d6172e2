import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../build/workspace.js';
import { findImports } from '../imports.js';
import { CLI, PACKAGES, readManifest } from '../packages.js';

function importedPackages(folder) {
  const files = readdirSync(join(folder, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const specifiers = files.flatMap((file) => findImports(readFileSync(join(folder, 'src', file), 'utf8')));
  return [
    ...new Set(
      specifiers.flatMap(
        ({ specifier }) => /^(?!node:)(@[\w-]+(\.js)?\/)?[a-z][\w.-]*/.exec(specifier)?.[0] ?? [],
      ),
    ),
  ].sort();
}

const published = [...PACKAGES, CLI];

test.each(published)('$name declares exactly the dependencies that it uses', ({ folder, manifest }) => {
  // The solver is built into the portfolio package, which takes only its types from `highs`.
  expect(Object.keys(manifest.dependencies ?? {}).sort()).toEqual(
    importedPackages(folder).filter((name) => name !== 'highs'),
  );
});

test('the root package exports every package, and depends on all that they do', () => {
  const root = readManifest(ROOT);
  const outside = published
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith('@tailrisk/'));
  expect(root.dependencies).toEqual(Object.fromEntries(outside));
  expect(root.nx.implicitDependencies.toSorted()).toEqual(published.map(({ name }) => name).sort());
  expect(Object.keys(root.exports)).toEqual(expect.arrayContaining(PACKAGES.map(({ name }) => `./${name}`)));
});

test('no public surface has changed unrecorded', () => {
  expect(
    spawnSync(process.execPath, [join(ROOT, 'tools', 'api-report.js')], { encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stderr: '' });
});
