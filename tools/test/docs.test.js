import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../apps/cli/dist/catalog.js';
import { ROOT } from '../build/workspace.js';
import { PACKAGES } from '../packages.js';
import { createFolder, runCommand } from '../testing/command.js';
import { EXAMPLE_FILES } from '../testing/example-files.js';
import { codeBlocks, findCodeBlocks, promisedOutput } from '../testing/examples.js';

const folder = createFolder(EXAMPLE_FILES);
/** No figure is promised for a command line, so the sample from 2003 to 2008 will do. */
const shorter = createFolder({
  ...EXAMPLE_FILES,
  'prices.csv': String(EXAMPLE_FILES['prices.csv']).split('\n').slice(0, 2230).toSpliced(1, 850).join('\n'),
});
mkdirSync(join(folder, 'node_modules'));
symlinkSync(ROOT, join(folder, 'node_modules', 'tailrisk'), 'junction');
symlinkSync(join(ROOT, 'node_modules', '@tailrisk'), join(folder, 'node_modules', '@tailrisk'), 'junction');

const listFiles = (path, ending) =>
  existsSync(path)
    ? readdirSync(path)
        .filter((name) => name.endsWith(ending))
        .map((name) => join(path, name))
    : [];
const pages = [ROOT, join(ROOT, 'docs'), ...PACKAGES.map((each) => each.folder)]
  .flatMap((path) => listFiles(path, '.md'))
  .filter((path) => !path.endsWith('CHANGELOG.md'));
// Nx forces colour on its tasks, which would put escape codes around each printed number.
const env = { ...process.env, FORCE_COLOR: undefined };
const runNode = (...args) => spawnSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' });

test.each([
  ['CRLF', '```js\r\nrun();\r\n```\r\n'],
  ['an indented fence', '1. So:\n\n   ```js\n   run();\n   ```\n'],
  ['tildes, a long name and a title', '~~~javascript title\nrun();\n~~~'],
  ['a plain block before it', '```\ntext\n```\n\n```js\nrun();\n```\n'],
])('an example is found with %s', (_, markdown) => {
  expect(findCodeBlocks(markdown, 'js')).toEqual(['run();\n']);
});

test.each(pages.map((page) => [relative(ROOT, page), page]))('%s: no example is missed', (_, page) => {
  const openings = readFileSync(page, 'utf8').match(/(```|~~~) *(js|mjs|javascript)\b/gi) ?? [];
  expect(codeBlocks(page, 'js')).toHaveLength(openings.length);
});

test.each([
  'README.md',
  ...['backtests', 'errors', 'holdings', 'instruments', 'intervals', 'migrating', 'verdicts'].map(
    (name) => `docs/${name}.md`,
  ),
  ...PACKAGES.map(({ name }) => `packages/${name}/README.md`),
])('%s has an example', (page) => {
  expect(pages).toContain(join(ROOT, page));
  expect(codeBlocks(join(ROOT, page), 'js')).not.toEqual([]);
});

test.each(
  pages.flatMap((page) => codeBlocks(page, 'js').map((code, i) => [relative(ROOT, page), i + 1, code])),
)('%s: example %i runs, and prints what it says', (_page, _i, code) => {
  const { status, stdout, stderr } = runNode('--input-type=module', '-e', code);
  expect([status, stderr]).toEqual([0, '']);
  for (const text of promisedOutput(code)) expect(stdout).toContain(text);
});

const documented = pages
  .flatMap((page) => codeBlocks(page, 'sh'))
  .flatMap((code) => [...code.matchAll(/^(?:npx )?tailrisk (.+?)(?: +#.*)?$/gm)].map(([, args]) => args));

test.each(COMMANDS.map(({ usage, examples }) => [usage.split(' ')[0], examples]))(
  'the command %s has an example in the docs, and one in its help',
  (name, examples) => {
    for (const lines of [documented, examples])
      expect(lines.map((args) => args.split(' ')[0])).toContain(name);
  },
);

test.each([...new Set([...documented, ...COMMANDS.flatMap(({ examples }) => examples)])])(
  'tailrisk %s',
  (args) => {
    expect(runCommand(shorter, args)).toMatchObject({ status: 0, stdout: expect.stringMatching(/\w/) });
  },
);

test("the guide's cron line prints its alert", () => {
  const [line] = codeBlocks(join(ROOT, 'docs', 'holdings.md'), 'crontab');
  const [, args, file] = /^(?:\S+ ){5}tailrisk (.+) > (\S+) 2>&1 \|\| cat \2$/.exec(line.trim());
  expect([file, runCommand(folder, args)]).toMatchObject([
    'morning.txt',
    { status: 3, stdout: expect.stringMatching(/STALE/) },
  ]);
});

test.each(
  PACKAGES.flatMap((each) => listFiles(join(each.folder, 'examples'), '.js')).map((path) => [
    relative(ROOT, path),
    path,
  ]),
)('%s runs on a file', (name, path) => {
  expect(
    runNode(path, join(shorter, name.includes('portfolio') ? 'indices.csv' : 'prices.csv')),
  ).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.not.stringMatching(/NaN|undefined|^$/),
  });
});

test('every link between pages leads somewhere', () => {
  const links = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
      join(dirname(page), target),
    ),
  );
  expect(links).not.toEqual([]);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

test('every error code and every command is documented', () => {
  const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
  const codes = [...read('packages', 'kernel', 'src', 'risk-error.ts').matchAll(/'([A-Z_]+)'/g)];
  expect(codes.map(([, code]) => code)).toContain('INVALID_ARGUMENT');
  for (const [, code] of codes) expect(read('docs', 'errors.md')).toContain(`\`${code}\``);
  for (const { usage } of COMMANDS)
    expect(read('docs', 'command-line.md')).toContain(`tailrisk ${usage.split(' ')[0]} `);
});

test('the table of warnings has every code, and no other', () => {
  const find = (pattern, ...path) =>
    readFileSync(join(ROOT, ...path), 'utf8')
      .match(pattern)
      .sort();
  const codes = find(/(?<=\| ')[A-Z_]+/g, 'packages', 'core-stats', 'src', 'notices.ts');
  expect(codes).toContain('HALT');
  expect(find(/(?<=^\| `)[A-Z_]+(?=`)/gm, 'docs', 'warnings.md')).toEqual(codes);
});

test("what a fund's morning quotes is what its commands print", () => {
  const page = join(ROOT, 'docs', 'fund.md');
  const flat = (text) => text.replace(/\s+/g, ' ').trim();
  const commands = codeBlocks(page, 'sh').flatMap((code) => code.trim().split('\n'));
  const printed = flat(
    commands.map((line) => runCommand(folder, line.slice('tailrisk '.length)).stdout).join(' '),
  );
  const quoted = codeBlocks(page, 'text').flatMap((text) => text.split('\n\n'));
  expect(quoted).not.toEqual([]);
  for (const paragraph of quoted) expect(printed).toContain(flat(paragraph));
});
