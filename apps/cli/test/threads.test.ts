import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createFolder, runCommand } from '../../../tools/testing/command.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';

// A halt gives warnings and failed windows, whose order must hold too.
const folder = createFolder({ 'one.csv': priceCsv({ close: simulateReturns(800).fill(0, 100, 330) }) });

test('a report and its page are identical for any number of workers', () => {
  const [one, three] = [1, 3].map((workers) => ({
    ...runCommand(folder, `report one.csv --window 250 --json --workers ${workers}`),
    page: readFileSync(join(folder, 'report.html'), 'utf8'),
  }));
  expect([one.status, one.stderr]).toEqual([0, expect.stringContaining('has no forecast on')]);
  expect(three).toEqual(one);
});

test.each([
  ['--methods auto,evt,ewma --window 600', 0],
  ['--methods auto,evt --refit-every 0', 2],
])('forecast %s says the same on two workers', (flags, status) => {
  const [one, two] = [1, 2].map((workers) =>
    runCommand(folder, `forecast one.csv ${flags} --workers ${workers}`),
  );
  expect(one.status).toBe(status);
  expect(two).toEqual(one);
});
