// The release script, with the real npm and Changesets, on a small workspace and a stand-in registry.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../build/workspace.js';
import { createFolder } from '../testing/command.js';
import { IDENTITY, startRegistry } from '../testing/registry.js';

const registry = await startRegistry();
afterAll(registry.close);
const home = createFolder({
  '.npmrc': 'fetch-retries=0\nupdate-notifier=false\n',
  '.gitconfig': '[user]\nname = Test\nemail = test@example.com\n',
});
const cwd = createFolder();
// Nothing is inherited that could name a real registry, or hold a token for one.
const env = {
  PATH: process.env.PATH,
  HOME: home,
  npm_config_registry: `http://${registry.host}/`,
  GITHUB_ACTIONS: 'true',
  GITHUB_SERVER_URL: 'https://example.com',
  GITHUB_REPOSITORY: 'owner/name',
  NPM_ID_TOKEN: IDENTITY,
};
const run = (command, ...args) => promisify(execFile)(command, args, { cwd, env });

function writeManifest(folder, manifest) {
  mkdirSync(join(cwd, folder), { recursive: true });
  writeFileSync(join(cwd, folder, 'package.json'), JSON.stringify({ version: '1.0.0', ...manifest }));
}

async function release(...failing) {
  Object.assign(registry, { failing, published: [] });
  const { code = 0, stdout } = await run(process.execPath, join(ROOT, 'tools', 'release.js')).catch((e) => e);
  const announced = [...stdout.matchAll(/New tag:\s+(\S+)/g)].map(([, tag]) => tag);
  return { code, published: registry.published, announced };
}

test('a release needs no stored token, names its repository, and is finished by running it again after a failure', async () => {
  writeManifest('.', { name: 'whole', workspaces: ['packages/*'] });
  for (const name of ['a', 'b']) writeManifest(`packages/${name}`, { name: `@tailrisk/${name}` });
  cpSync(join(ROOT, '.changeset', 'config.json'), join(cwd, '.changeset', 'config.json'));
  await run('git', 'init');
  await run('git', 'commit', '--allow-empty', '-m', 'Start');
  const [a, b] = ['@tailrisk/a@1.0.0', '@tailrisk/b@1.0.0'];

  expect(await release('PUT @tailrisk/b')).toEqual({ code: 1, published: [a], announced: [] });
  expect(await release('GET whole')).toEqual({ code: 1, published: [b], announced: [] });
  expect(await release()).toEqual({ code: 0, published: ['whole@1.0.0'], announced: [a, b] });
  expect(await release()).toEqual({ code: 0, published: [], announced: [] });
  expect((await run('git', 'tag')).stdout).toBe(`${a}\n${b}\n`);

  const url = 'git+https://example.com/owner/name.git';
  expect(
    ['whole', '@tailrisk/a'].map((name) => registry.packages.get(name).versions['1.0.0'].repository),
  ).toEqual([
    { type: 'git', url },
    { type: 'git', url, directory: 'packages/a' },
  ]);
  expect(readFileSync(join(cwd, 'package.json'), 'utf8')).not.toContain('repository');
});
