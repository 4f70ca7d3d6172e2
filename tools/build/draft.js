// The build behind `npm start`: JavaScript alone, with no type checks, assembled into the root's dist/.
// It works on copies, so no package's own dist/ ever holds a draft, and any full build replaces the root's.
import { exec } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { CLI, PACKAGES } from '../packages.js';
import { ROOT } from './workspace.js';

const STAGE = join(ROOT, 'node_modules', '.cache', 'draft');
const DIST = join(ROOT, 'dist');
/** Marks a draft, and holds the hash of what it was made from. */
const STAMP = '.draft';
const NOT_SOURCE = /(^|[\\/])(dist|generated|node_modules|test)([\\/]|$)/;
const projects = new Map([...PACKAGES, CLI].map((project) => [project.manifest.name, project]));

export const hasFullBuild = () => fs.existsSync(join(DIST, 'cli', 'package.json')) && !readStamp(DIST);

const readStamp = (folder) =>
  fs.existsSync(join(folder, STAMP)) ? fs.readFileSync(join(folder, STAMP), 'utf8') : undefined;
const dependenciesOf = ({ manifest }) =>
  Object.keys(manifest.dependencies ?? {}).flatMap((name) => projects.get(name) ?? []);
const listSources = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => !NOT_SOURCE.test(file) && fs.statSync(join(folder, file)).isFile())
    .map((file) => join(folder, file));

function hashOf(files, ...others) {
  const hash = createHash('sha256').update(others.join());
  for (const file of files) hash.update(file).update(fs.readFileSync(file));
  return hash.digest('hex');
}

function oncePerProject(compute) {
  const results = new Map();
  return (project) => results.get(project) ?? results.set(project, compute(project)).get(project);
}

const toolsHash = () =>
  hashOf([
    ...listSources(join(ROOT, 'tools', 'build')),
    ...['package-lock.json', 'tsconfig.base.json'].map((name) => join(ROOT, name)),
  ]);
const projectHash = oncePerProject((project) =>
  hashOf(listSources(project.folder), toolsHash(), ...dependenciesOf(project).map(projectHash)),
);

function link(target, path) {
  fs.mkdirSync(join(path, '..'), { recursive: true });
  fs.rmSync(path, { force: true });
  fs.symlinkSync(target, path, 'junction');
}

function run(command, cwd) {
  const PATH = join(ROOT, 'node_modules', '.bin') + delimiter + process.env.PATH;
  return promisify(exec)(command, { cwd, env: { ...process.env, PATH } });
}

async function transpile(folder) {
  // Loaded late, because a fresh clone has only just installed it.
  const { build } = await import('esbuild');
  const tsconfigRaw = JSON.parse(fs.readFileSync(join(ROOT, 'tsconfig.base.json'), 'utf8'));
  await build({
    entryPoints: fs
      .readdirSync(join(folder, 'src'), { recursive: true })
      .filter((file) => /(?<!\.d)\.ts$/.test(file))
      .map((file) => join(folder, 'src', file)),
    outbase: join(folder, 'src'),
    outdir: join(folder, 'dist'),
    target: tsconfigRaw.compilerOptions.target.toLowerCase(),
    tsconfigRaw,
    logLevel: 'silent',
  });
}

/** Follows a project's `build` script, with esbuild in the place of the TypeScript compiler. */
const buildProject = oncePerProject(async (project) => {
  const copy = join(STAGE, relative(ROOT, project.folder));
  if (readStamp(copy) === projectHash(project)) return;
  fs.rmSync(copy, { recursive: true, force: true });
  const filter = (path) => !NOT_SOURCE.test(relative(project.folder, path));
  fs.cpSync(project.folder, copy, { recursive: true, filter });
  link(copy, join(STAGE, 'node_modules', project.manifest.name));
  for (const step of project.manifest.scripts.build.split(/\s*&&\s*/)) {
    if (/tools\/build\/(compile|tsc)\.js$/.test(step)) await transpile(copy);
    else if (!step.includes('tsc.js ')) {
      // Any other step may generate code from the packages below it.
      await buildDependencies(project);
      await run(step, copy);
    }
  }
  fs.writeFileSync(join(copy, STAMP), projectHash(project));
});
const buildDependencies = oncePerProject((project) =>
  Promise.all(dependenciesOf(project).flatMap((each) => [buildProject(each), buildDependencies(each)])),
);

/** Builds whatever has changed. `onProgress` gets the names of the unfinished projects, and the number of all. */
export async function buildDraft(onProgress) {
  const all = [...projects.values()];
  const hash = hashOf([], ...all.map(projectHash));
  if (readStamp(DIST) === hash) return;

  link(join(ROOT, 'tools'), join(STAGE, 'tools'));
  const waiting = new Set(all.map(({ name }) => name));
  for (const name of fs.existsSync(join(STAGE, 'packages')) ? fs.readdirSync(join(STAGE, 'packages')) : [])
    if (!waiting.has(name)) fs.rmSync(join(STAGE, 'packages', name), { recursive: true });
  onProgress([...waiting], all.length);
  await Promise.all(
    all.map(async (project) => {
      await buildProject(project);
      waiting.delete(project.name);
      onProgress([...waiting], all.length);
    }),
  );
  await run('node tools/build/assemble.js', STAGE);

  // Stamped before and after the copy, so that an interrupted one passes for neither kind of build.
  fs.rmSync(DIST, { recursive: true, force: true });
  fs.mkdirSync(DIST);
  fs.writeFileSync(join(DIST, STAMP), 'unfinished');
  fs.cpSync(join(STAGE, 'dist'), DIST, { recursive: true });
  fs.writeFileSync(join(DIST, STAMP), hash);
}
