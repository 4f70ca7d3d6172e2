// Real splits are mended, and real crashes are left.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSeries } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../testing/command.js';
import { expectClose } from '../testing/expect.js';
import { REFERENCE_DIR } from './reference.js';

const folder = createFolder();
const at = (path) => join(REFERENCE_DIR, path);
const filesIn = (name, start = '') =>
  readdirSync(at(name))
    .filter((file) => file.startsWith(start))
    .map((file) => `${name}/${file}`);
const rowsOf = (path) =>
  readFileSync(at(path), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const repair = async (rows) =>
  (await readSeries(rows.join('\n'), { repair: true })).adjustments.map(({ date, factor }) => [
    date,
    Number((1 / factor).toPrecision(6)),
  ]);
const keep = (rows, pattern) => rows.map((row) => row.filter((_, i) => pattern.test(rows[0][i])));
const FORMS = [/./, /^(?!volume)/, /date|close/];

const SPLITS = {
  aapl: [
    ['2000-06-21', 2],
    ['2005-02-28', 2],
    ['2014-06-09', 7],
    ['2020-08-31', 4],
  ],
  aig: [
    ['1998-08-03', 1.5],
    ['1999-08-02', 1.25],
    ['2000-07-31', 1.5],
    ['2009-07-01', 0.05],
  ],
  eem: [
    ['2005-06-09', 3],
    ['2008-07-24', 3],
  ],
  uso: [['2020-04-29', 0.125]],
};

test.each(Object.entries(SPLITS))(
  'the splits of %s are found, and with fewer columns nothing else is',
  async (name, splits) => {
    const rows = rowsOf(`unadjusted/split-${name}.csv`);
    expect(await repair(rows)).toEqual(splits);
    for (const form of FORMS.slice(1))
      expect(splits).toEqual(expect.arrayContaining(await repair(keep(rows, form))));
  },
);

test.each([...filesIn('unadjusted', 'crash-'), ...filesIn('markets')])(
  '%s is left as it is, whatever columns it has',
  async (path) => {
    for (const form of FORMS) expect(await repair(keep(rowsOf(path), form))).toEqual([]);
  },
);

test('splits that are planted on ordinary days of other shares are nearly all found, and none by a wrong ratio', async () => {
  const RATIOS = [2, 3, 1.5, 4, 0.1];
  let [planted, found] = [0, 0];
  for (const path of filesIn('unadjusted', 'crash-')) {
    const [header, ...rows] = rowsOf(path);
    for (let start = 0; start + 200 < rows.length; start += 100) {
      const ratio = RATIOS[planted++ % RATIOS.length];
      const part = rows
        .slice(start, start + 200)
        .map(([date, ...figures], i) => [
          date,
          ...figures.map((figure, j) => (i >= 100 ? figure : j < 4 ? figure * ratio : figure / ratio)),
        ]);
      const repairs = await repair([header, ...part]);
      expect([[], [[part[100][0], ratio]]]).toContainEqual(repairs);
      found += repairs.length;
    }
  }
  expect(found / planted).toBeGreaterThan(0.85);
});

/** The reference figures are of `auto` fitted afresh each day. A fit that is kept moves it by less than this on about 19 days in 20. */
const KEPT_FIT = 0.025;

test.each(['split', 'spike', 'switch', 'inverted'])(
  'jump-%s.csv is in doubt, and with a repair has the VaR of the clean prices',
  (name) => {
    const forecast = (flags, file = name) =>
      runJson(folder, `forecast ${at(`cases/jump-${file}.csv`)} --methods auto --levels 0.99${flags}`);
    expect(forecast('').headlines[0].standing).toBe('in doubt');
    const [clean, mended] = [forecast('', 'clean'), forecast(' --repair')].map(
      ({ results }) => results[0].valueAtRisk,
    );
    expectClose(mended, clean, 0, 0.005);
    expectClose(clean, 2.77, KEPT_FIT);
  },
);

test('an unfinished day does not hide the breach before it', () => {
  const { status, stderr } = runCommand(
    folder,
    `monitor ${at('cases/readers/today2.csv')} --as-of 2026-12-25 --fail-on breach`,
  );
  expect([status, stderr]).toEqual([3, expect.stringContaining('unfinished')]);
});

test('a bad level among many series is a usage error every time', () => {
  for (let run = 0; run < 5; run++) {
    const args = `backtest ${at('cases/readers/many.csv')} --window 250 --methods evt --levels 0.5 --workers 1`;
    expect(runCommand(folder, args, {})).toMatchObject({
      status: 2,
      stderr: expect.not.stringContaining('    at '),
    });
  }
});

test('five years of the S&P 500 get a verdict, and a short position in Apple an ES in money', () => {
  const forecast = (args) => runJson(folder, `forecast ${args} --methods auto --levels 0.99`);
  expect(forecast(`${at('markets/index-spx.csv')} --from 2018-04-19`).results[0].record).toMatchObject({
    observations: 1008,
    verdict: 'no evidence against',
  });
  expectClose(
    forecast(`${at('markets/stock-aapl.csv')} --side short --value 1e6`).results[0].money.expectedShortfall,
    37_500,
    KEPT_FIT,
  );
});
