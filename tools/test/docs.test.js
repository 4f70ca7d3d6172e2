import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../apps/cli/dist/catalog.js';
import { ROOT } from '../build/workspace.js';
import { PACKAGES } from '../packages.js';
import { createFolder, runCommand } from '../testing/command.js';
import { EXAMPLE_FILES } from '../testing/example-files.js';
import { codeBlocks, findCodeBlocks, findUnprinted, promisedOutput } from '../testing/examples.js';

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
  ...['errors', 'forecasting', 'holdings', 'instruments', 'library', 'migrating', 'tutorial', 'verdicts'].map(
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

const commandsOf = (page) =>
  codeBlocks(page, 'sh').flatMap((code) =>
    Array.from(code.matchAll(/^(?:npx )?tailrisk (.+?)(?: +#.*)?$/gm), ([, args]) => args),
  );

/** The tutorial's commands are run on the whole sample, in the last test. */
const documented = pages.filter((page) => !page.endsWith('tutorial.md')).flatMap(commandsOf);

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

/** Three metals, of which one starts late and another lacks some days. */
const metals = String(EXAMPLE_FILES['indices.csv'])
  .split('\n')
  .slice(0, 500)
  .map((line, t) => {
    const [date, ...cells] = line.split(',');
    if (t === 0) return 'date,gold,silver,platinum';
    return [date, cells[0], t % 40 === 7 ? '' : cells[1], t < 100 ? '' : cells[2]].join();
  });
writeFileSync(join(shorter, 'metals.csv'), metals.join('\n'));

test.each(
  PACKAGES.flatMap((each) => listFiles(join(each.folder, 'examples'), '.js')).map((path) => [
    relative(ROOT, path),
    path,
  ]),
)('%s runs on a file of one series, and on one of several', (name, path) => {
  const isOfPair = name.includes('portfolio');
  for (const file of [isOfPair ? 'indices.csv' : 'prices.csv', 'metals.csv']) {
    const { status, stdout, stderr } = runNode(path, join(shorter, file));
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).not.toMatch(/NaN|undefined|^$/);
    if (file === 'metals.csv')
      expect(stdout).toMatch(isOfPair ? /gold and silver/ : /gold.*silver.*platinum/s);
  }
});

/** The anchors of a page's headings, as GitHub makes them. */
const anchorsOf = (page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/^#+ (.+)$/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link between pages leads to a page, and to a heading on it', () => {
  const links = pages.flatMap((page) =>
    Array.from(
      readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
      ([, file, anchor]) => ({
        from: relative(ROOT, page),
        target: file ? join(dirname(page), file) : page,
        anchor,
      }),
    ),
  );
  expect(links).not.toEqual([]);
  expect(
    links.filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
});

test('the README lists every page of the manual', () => {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  for (const page of listFiles(join(ROOT, 'docs'), '.md'))
    expect(readme).toContain(`(docs/${basename(page)})`);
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
  const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
  const codes = read('packages', 'core-stats', 'src', 'notices.ts').match(/(?<=\| ')[A-Z_]+/g);
  const [, table] = read('docs', 'errors.md').split('# Warning codes');
  expect(codes).toContain('HALT');
  expect(table.match(/(?<=^\| `)[A-Z_]+(?=`)/gm).sort()).toEqual(codes.sort());
});

test.each(['fund', 'tutorial'])('what docs/%s.md quotes is what its commands print', (name) => {
  const page = join(ROOT, 'docs', `${name}.md`);
  const printed = commandsOf(page).map((args) => runCommand(folder, args).stdout);
  expect(findUnprinted(page, printed.join(' '))).toEqual([]);
});
