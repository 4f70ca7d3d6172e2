// What was written against each release still works. The records in tools/compatibility are never edited.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createProgram } from '../../apps/cli/dist/program.js';
import { ROOT } from '../build/workspace.js';
import { CORRECTIONS } from '../compatibility/corrections.js';
import { findDifferences } from '../compatibility/differences.js';
import { PACKAGES, readManifest } from '../packages.js';
import { createFolder, runCommand } from '../testing/command.js';

const RECORDS = join(ROOT, 'tools', 'compatibility');
const releases = readdirSync(RECORDS).filter((name) => /^\d/.test(name));
const require = createRequire(import.meta.url);

const toCell = (text) => (text !== '' && Number.isFinite(Number(text)) ? Number(text) : text);
const toRows = (csv) =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(',').map(toCell));

test.each([
  ['a lost field', { a: 1 }, {}],
  ['a changed figure', { a: [1] }, { a: [1.001] }],
  ['a figure that became text', { a: 1 }, { a: '1' }],
  ['a changed type', { a: '<string>' }, { a: null }],
  ['another kind of list', { '<type>': '<Float64Array>', 0: 1 }, [1]],
])('the comparison notices %s', (_, recorded, actual) => {
  expect(findDifferences(recorded, actual, 'result')).toHaveLength(1);
});

test('the current release has left its record, and its entry in the changelog', () => {
  expect(readFileSync(join(ROOT, 'CHANGELOG.md'), 'utf8')).toContain(`\n## ${readManifest(ROOT).version}\n`);
  expect(releases).toContain(readManifest(ROOT).version.replace(/\d+$/, '0'));
});

describe.each(releases)('%s', (release) => {
  const source = join(RECORDS, release);
  const readRecord = (name) => JSON.parse(readFileSync(join(source, `${name}.json`), 'utf8'));
  const folder = createFolder();
  cpSync(source, folder, { recursive: true });
  const isCorrected = (path) => CORRECTIONS[release]?.some((pattern) => pattern.test(path));
  const expectAsRecorded = (recorded, actual, name) =>
    expect(findDifferences(recorded, actual, name, isCorrected)).toEqual([]);

  test.each(Object.entries(readRecord('exports')))('%s keeps its exports', (entry, recorded) => {
    for (const name of [`tailrisk/${entry}`, `@tailrisk/${entry}`])
      expectAsRecorded(recorded, { ...require(name) }, name);
  });

  test('the kernel and the manifests keep their entry points', () => {
    for (const name of ['tailrisk/kernel/kernel.wasm', '@tailrisk/kernel/kernel.wasm'])
      expect(WebAssembly.validate(readFileSync(require.resolve(name)))).toBe(true);
    for (const name of ['tailrisk', ...PACKAGES.map(({ manifest }) => manifest.name)])
      expect(require(`${name}/package.json`).name).toBe(name);
  });

  test('its program and its type names still compile', () => {
    const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --lib es2023,dom';
    const args = [require.resolve('typescript/bin/tsc'), ...flags.split(' '), 'program.ts', 'types.ts'];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd: source, encoding: 'utf8' });
    expect([status, stdout]).toEqual([0, '']);
  });

  test('its program gives the same results', async () => {
    const { run } = await import(join(source, 'program.ts'));
    const results = await run(readFileSync(join(source, 'prices.csv'), 'utf8'));
    expectAsRecorded(readRecord('program'), results, 'program');
  });

  test.each(Object.entries(readRecord('flags')))('%s keeps its flags and their choices', (name, flags) => {
    const { options } = createProgram().commands.find((command) => command.name() === name);
    for (const [flag, choices] of Object.entries(flags)) {
      const option = options.find(({ short, long }) => flag === short || flag === long);
      expect(option, flag).toBeDefined();
      for (const choice of choices) expect(() => option.parseArg?.(choice), flag).not.toThrow();
    }
  });

  test('tailrisk --version', () => {
    expect(runCommand(folder, '--version').stdout.trim()).toBe(readManifest(ROOT).version);
  });

  test.each(Object.entries(readRecord('commands')))('tailrisk %s', (args, recorded) => {
    const { status, stdout, stderr } = runCommand(folder, args);
    expect(status, stderr).toBe(recorded.status);
    const written = (name) => (name === 'stdout' ? stdout : readFileSync(join(folder, name), 'utf8'));
    const csv = Object.fromEntries(
      Object.keys(recorded.csv ?? {}).map((name) => [name, toRows(written(name))]),
    );
    expectAsRecorded(recorded, { status, json: recorded.json && JSON.parse(stdout), csv }, `${args}: result`);
  });
});
