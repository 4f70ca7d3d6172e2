// `npm run release`, after the build: publishes whatever the registry lacks, then adds the tags that are missing.
// No step repeats what is done, so a release that failed half way is finished by running it again.
import { spawnSync } from 'node:child_process';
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

changeset('publish', '--no-git-tag');

// Changesets knows the workspaces only.
const root = readManifest('.');
if (isPublished(root)) console.error(`${root.name}@${root.version} is already published.`);
else exitOnFailure(spawnSync('npm publish', { shell: true, stdio: 'inherit' }));

// Last, because the workflow pushes the tags that a successful run announces, and loses those of a failed one.
changeset('tag');
