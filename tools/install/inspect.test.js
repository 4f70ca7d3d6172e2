import { expect, test } from 'vitest';
import { createFolder } from '../testing/command.js';
import { pack } from './consumer.js';
import { inspectTarball, typeCheck } from './inspect.js';

const exports = { '.': { types: './index.d.ts', default: './index.js' }, './gone': './gone.js' };
const folder = createFolder({
  'package.json': JSON.stringify({ name: 'faulty', version: '1.0.0', type: 'module', exports }),
  'index.js': 'export const one = 1;',
  'index.d.ts': 'export declare const one: Missing;',
});

test('publint and attw both notice a faulty package', async () => {
  const { problems } = await inspectTarball(pack([folder], folder).faulty);
  expect(problems.map(({ code, kind }) => code ?? kind)).toEqual(
    expect.arrayContaining(['FILE_DOES_NOT_EXIST', 'NoResolution']),
  );
});

test('the type check reads the declarations of what is imported', () => {
  expect(typeCheck(folder, "export * from './index.js';")).toMatch(/Cannot find name 'Missing'/);
});
