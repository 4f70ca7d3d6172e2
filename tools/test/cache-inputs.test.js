// Nx replays a cached pass unless an input has changed, so every file that a target uses must be one.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../build/workspace.js';
import { findImports, resolveImport } from '../imports.js';

Object.assign(process.env, { NX_DAEMON: 'false', NX_ISOLATE_PLUGINS: 'false' });
const require = createRequire(import.meta.url);
const graph = await require('nx/src/project-graph/project-graph').createProjectGraphAsync();
const inspector = new (require('nx/src/hasher/hash-plan-inspector').HashPlanInspector)(graph);
await inspector.init();

const toName = (path) => relative(ROOT, path).replaceAll(sep, '/');
const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile();
/** Made by a build, or pinned by the lock file. */
const isDerived = (name) => /(^|\/)(dist|generated|node_modules)\//.test(name);

/** What a file imports or names by a relative path. A workspace package stands as its manifest. */
function filesUsedBy(file, workingFolder) {
  if (!/\.([jt]s|json)$/.test(file) || !existsSync(file)) return [];
  const text = readFileSync(file, 'utf8');
  const imported = findImports(text).map(({ specifier }) => {
    const sibling = graph.nodes[/^@tailrisk\/([\w-]+)/.exec(specifier)?.[1]];
    return sibling ? join(ROOT, sibling.data.root, 'package.json') : resolveImport(file, specifier);
  });
  const named = [...text.matchAll(/['"`\s](\.{1,2}\/[\w./-]+)/g)].flatMap(([, path]) =>
    [dirname(file), workingFolder].map((folder) => resolve(folder, path)),
  );
  return [...imported, ...named].filter((path) => path && isFile(path));
}

function findUsedFiles({ root, targets }, target) {
  const folder = join(ROOT, root);
  const { metadata, options } = targets[target];
  const inCommand = (metadata?.scriptContent ?? options.command).split(' ').map((word) => join(folder, word));
  const own = ['src', 'assembly', ...(target === 'test' ? ['test'] : [])]
    .map((part) => join(folder, part))
    .filter((path) => existsSync(path))
    .flatMap((path) => readdirSync(path, { recursive: true }).map((name) => join(path, name)));
  const settings = root === '.' ? [] : ['tsconfig.json', 'vite.config.js'].map((name) => join(folder, name));
  const used = new Set([...inCommand, ...own, ...settings].filter(isFile));
  for (const file of used) {
    // A manifest names the scripts of other targets too.
    if (file.endsWith('package.json') || isDerived(toName(file))) continue;
    for (const next of filesUsedBy(file, folder)) used.add(next);
  }
  return [...used].map(toName).filter((name) => !isDerived(name));
}

const cached = Object.values(graph.nodes).flatMap(({ name, data }) =>
  Object.keys(data.targets)
    .filter((target) => data.targets[target].cache)
    .map((target) => [name, target]),
);

function inspect(project, target) {
  const { files } = inspector.inspectTaskInputs({ project, target }, {}, {}, true)[`${project}:${target}`];
  return { inputs: files, used: findUsedFiles(graph.nodes[project].data, target) };
}

test.each(cached)('%s:%s uses no file outside its inputs', (project, target) => {
  const { inputs, used } = inspect(project, target);
  expect(used).not.toEqual([]);
  expect(used.filter((name) => !inputs.includes(name))).toEqual([]);
});

test('the search follows commands, imports, configuration and packages', () => {
  expect(inspect('garch', 'test').used).toEqual(
    expect.arrayContaining([
      'tools/vitest.config.js',
      'tools/reference/inputs.js',
      'tools/sample.js',
      'tsconfig.base.json',
      'packages/core-stats/package.json',
    ]),
  );
});
