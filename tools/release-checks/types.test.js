// The install tests check the root alone, which holds the same files as these packages.
import { expect, test } from 'vitest';
import { pack } from '../install/consumer.js';
import { inspectTarball } from '../install/inspect.js';
import { PACKAGES } from '../packages.js';
import { createFolder } from '../testing/command.js';

const paths = pack(
  PACKAGES.map(({ folder }) => folder),
  createFolder(),
);

test.each(PACKAGES)('$name passes publint and attw', async ({ manifest }) => {
  expect(await inspectTarball(paths[manifest.name])).toEqual({
    problems: [],
    entryPoints: expect.arrayContaining(['.']),
  });
});
