// `npm run release`, after the build: publishes whatever the registry lacks, then adds the tags that are missing.
// No step repeats what is done, so a release that failed half way is finished by running it again.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { exitOnFailure, runBin } from './build/run-bin.js';
import { readManifest } from './packages.js';

const changeset = (...args) => runBin('@changesets/cli', 'changeset', args);

/** Only "not found" means unpublished: a registry that cannot answer stops the release. */
function isPublished({ name, version }) {
  const answer = spawnSync(`npm view ${name} versions --json`, { shell: true, encoding: 'utf8' });
  const versions = JSON.parse(answer.stdout || '[]');
  if (versions.error?.code === 'E404') return false;
  exitOnFailure(answer);
  return [versions].flat().includes(version);
}

/**
 * npm accepts provenance only if a manifest names the repository that built the package. The workflow knows that
 * address, so it is written into the manifests for as long as this script runs.
 */
function nameRepository({ GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository }) {
  if (!server || !repository) return;
  for (const folder of ['.', ...readdirSync('packages').map((name) => `packages/${name}`)]) {
    const path = `${folder}/package.json`;
    const original = readFileSync(path, 'utf8');
    process.on('exit', () => writeFileSync(path, original));
    const address = {
      type: 'git',
      url: `git+${server}/${repository}.git`,
      ...(folder !== '.' && { directory: folder }),
    };
    writeFileSync(path, `${JSON.stringify({ ...JSON.parse(original), repository: address }, null, 2)}\n`);
  }
}

nameRepository(process.env);
changeset('publish', '--no-git-tag');

// Changesets knows the workspaces only.
const root = readManifest('.');
if (isPublished(root)) console.error(`${root.name}@${root.version} is already published.`);
else exitOnFailure(spawnSync('npm publish', { shell: true, stdio: 'inherit' }));

// Last, because the workflow pushes the tags that a successful run announces, and loses those of a failed one.
changeset('tag');
