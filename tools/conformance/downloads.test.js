import { expect, test } from 'vitest';
import { runCommand } from '../testing/command.js';
import { expectClose } from '../testing/expect.js';
import { readReference, REFERENCE_DIR } from './reference.js';

const run = (command, file, ...flags) => runCommand(REFERENCE_DIR, [command, `downloads/${file}`, ...flags]);

test.each(Object.entries(JSON.parse(readReference('reference/downloads.json'))))(
  '%s',
  (file, { column, input, sum, ...expected }) => {
    const { stdout } = run(
      'read',
      file,
      ...(column ? ['--column', column] : []),
      ...(input ? ['--input', input] : []),
    );
    const rows = stdout
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
    const [[firstDay, first], [lastDay, last]] = [rows[0], rows.at(-1)];
    expect({
      rows: rows.length,
      firstDay: firstDay.slice(0, 10),
      first: Number(first),
      lastDay: lastDay.slice(0, 10),
      last: Number(last),
    }).toEqual(expected);
    expectClose(
      rows.reduce((total, [, value]) => total + Number(value), 0),
      sum,
      1e-10,
    );
  },
);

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
