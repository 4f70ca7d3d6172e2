import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAllSeries, readSeries } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { runCommand } from '../testing/command.js';
import { expectClose } from '../testing/expect.js';
import { readReference, REFERENCE_DIR } from './reference.js';

const run = (command, file, ...flags) => runCommand(REFERENCE_DIR, [command, `downloads/${file}`, ...flags]);

/** The ends of what `read` prints, and the sum of its values. */
function summarize(stdout) {
  const rows = stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const [[firstDay, first], [lastDay, last]] = [rows[0], rows.at(-1)];
  return {
    rows: rows.length,
    firstDay: firstDay.slice(0, 10),
    first: Number(first),
    lastDay: lastDay.slice(0, 10),
    last: Number(last),
    sum: rows.reduce((total, [, value]) => total + Number(value), 0),
  };
}

test.each(Object.entries(JSON.parse(readReference('reference/downloads.json'))))(
  '%s',
  (file, { column, input, sum, ...expected }) => {
    const flags = [...(column ? ['--column', column] : []), ...(input ? ['--input', input] : [])];
    const { sum: total, ...ends } = summarize(run('read', file, ...flags).stdout);
    expect(ends).toEqual(expected);
    expectClose(total, sum, 1e-10);
  },
);

const MANGLED = 'investing_tr_excel_cp1254.csv';
const world = Object.entries(JSON.parse(readReference('reference/downloads-world.json')));

test.each(world.filter(([file]) => file !== MANGLED))(
  'world/%s',
  (file, { flags, rows, firstDay, first, lastDay, last }) => {
    const { stdout, stderr } = run('read', `world/${file}`, ...flags);
    expect(summarize(stdout)).toMatchObject({ rows, firstDay, first, lastDay, last });
    expect(/524 flat rows/.test(stderr)).toBe(file.startsWith('dukascopy'));
  },
);

// The reference allows either the right rows or this refusal.
test('dates that a spreadsheet mangled are refused, by the name of their column', () => {
  expect(run('read', `world/${MANGLED}`, '--column', '2')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/column "Tarih" seems to hold the dates/),
  });
});

test.each([
  ['downloads/fred_DCOILWTICO.xlsx', /1991-01-17.*a large move/],
  ['markets/crypto-eth.csv', /a large move/],
  ['markets/stock-aaba.csv', /2008-02-01.*a large move/],
])('the real jumps in %s are not called splits', async (file, warning) => {
  const { warnings } = await readSeries(readFileSync(join(REFERENCE_DIR, file)));
  expect(warnings.join(' ')).toMatch(warning);
  expect(warnings.join(' ')).not.toMatch(/split/);
});

test('every market keeps its close and its ranges under names that mean nothing', async () => {
  const files = readdirSync(join(REFERENCE_DIR, 'markets')).filter((file) => file.endsWith('.csv'));
  expect(files).toHaveLength(42);
  for (const file of files) {
    const [header, ...rows] = String(readReference(`markets/${file}`)).split('\n');
    const body = rows.slice(-700).join('\n');
    const { values, ranges } = await readSeries(`${header}\n${body}`);
    expect(await readAllSeries(`${header.replace(/\w/g, 'ж')}\n${body}`), file).toMatchObject([
      { values, ranges },
    ]);
  }
});

test('the legacy workbook and the negative oil price are explained', () => {
  expect(run('read', 'nbp_archiwum_tab_a_2005.xls')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/save it as .xlsx or CSV/),
  });
  expect(run('fit', 'fred_empty_DCOILWTICO.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/error: .*-36.98 on 2020-04-20 \(line 79\)/),
  });
});
