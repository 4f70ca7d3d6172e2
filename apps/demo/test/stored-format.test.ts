// What a release has stored must open in every later one. The file is never changed: a new format adds another.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseWorkspace } from '../src/workspace/storage.js';

const text = readFileSync(new URL('workspace-1.json', import.meta.url), 'utf8');
const stored = JSON.parse(text);

test('a workspace of format 1 opens whole', () => {
  expect(parseWorkspace(text)).toEqual(stored);
});

test.each([
  ['cut short', text.slice(0, 200)],
  ['of a later format', JSON.stringify({ ...stored, format: 2 })],
  ['with a damaged file', JSON.stringify({ ...stored, files: [null] })],
  ['with damaged work set aside', JSON.stringify({ ...stored, aside: [{}] })],
  ['that is no object', '7'],
])('one %s is not opened', (_, damaged) => {
  expect(parseWorkspace(damaged)).toBeUndefined();
});
