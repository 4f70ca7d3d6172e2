// Assembles the root package: every workspace's build, side by side in dist/, importing each other by relative
// path. So a tarball or a git URL needs no other Tailrisk package, and each library module exists only once.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { bundleCommand } from './bundle-command.js';

const folders = [...readdirSync('packages').map((name) => join('packages', name)), join('apps', 'cli')];
const manifests = folders.map((folder) => ({
  folder,
  ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')),
}));
const homeOf = ({ name }) => join('dist', name.replace('@tailrisk/', ''));

const targets = new Map(
  manifests.flatMap((manifest) =>
    Object.entries(manifest.exports).flatMap(([subpath, target]) =>
      target.default ? [[manifest.name + subpath.slice(1), join(homeOf(manifest), target.default)]] : [],
    ),
  ),
);

function relink(file) {
  const source = readFileSync(file, 'utf8');
  const linked = source.replace(
    /(from |import\()(['"])(@tailrisk\/[\w/-]+)\2/g,
    (_, lead, quote, specifier) => {
      return `${lead}${quote}${relative(dirname(file), targets.get(specifier)).replaceAll(sep, '/')}${quote}`;
    },
  );
  if (linked !== source) writeFileSync(file, linked);
}

rmSync('dist', { recursive: true, force: true });
for (const manifest of manifests) {
  const home = homeOf(manifest);
  for (const part of ['dist', 'src'])
    cpSync(join(manifest.folder, part), join(home, part), { recursive: true });
  for (const file of readdirSync(join(home, 'dist'), { recursive: true }))
    if (/\.(js|d\.ts)$/.test(file)) relink(join(home, 'dist', file));
}
await bundleCommand(join('dist', 'cli', 'dist'));
chmodSync(join('dist', 'cli', 'dist', 'bin.js'), 0o755);
// The command reads its version from beside itself. The libraries' `#imports` resolve through the root's manifest.
const { version, type } = manifests.at(-1);
writeFileSync(join('dist', 'cli', 'package.json'), `${JSON.stringify({ version, type }, null, 2)}\n`);
