import { fitPot } from '@tailrisk/evt-pot';
import { fitGarch } from '@tailrisk/garch';
import { readSeries, toReturns } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { columnCsv, priceCsv, simulateReturns } from '../../../tools/testing/markets.js';

const text = priceCsv({ close: simulateReturns(700) });
const folder = createFolder({
  'prices.csv': text,
  'pnl.csv': columnCsv(
    'PnL',
    simulateReturns(700).map((x) => 1e4 * x),
  ),
});
const { returns } = toReturns(await readSeries(text));

test.each(['', ' --side short', ' --horizon 5 --paths 20000'])(
  'the chance of losing the VaR is that of its level:%s',
  (flags) => {
    const args = `forecast prices.csv --methods auto,egarch-evt-t --levels 0.975 --value 1e6${flags}`;
    const { results } = runJson(folder, args);
    const amounts = results.map(({ money }) => money.valueAtRisk);
    const { chances } = runJson(folder, `${args} --loss ${amounts[0]},${amounts[1] / 1e4}%`);
    expectClose(
      [chances[0], chances[3]].map(({ loss }) => loss),
      amounts,
      1e-12,
    );
    expectClose(
      [chances[0], chances[3]].map(({ probability }) => probability),
      [0.025, 0.025],
      0,
      6e-5,
    );
    expect(chances.map(({ method }) => method)).toEqual(['auto', 'auto', 'egarch-evt-t', 'egarch-evt-t']);
  },
);

test('a loss is in percent or in an amount that has a meaning', () => {
  expect(runCommand(folder, 'forecast prices.csv --methods auto --loss 2%,100%').stdout).toMatch(
    /auto +[\d.]+% +under 0.01%/,
  );
  expect(runCommand(folder, 'forecast prices.csv --loss 3')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('write 3%'),
  });
  expect(runCommand(folder, 'forecast pnl.csv --input changes --loss 3%').status).toBe(2);
  const args = 'forecast pnl.csv --input changes --methods auto --levels 0.99';
  expectClose(
    runJson(folder, `${args} --loss ${runJson(folder, args).results[0].valueAtRisk}`).chances[0].probability,
    0.01,
    1e-9,
  );
});

test('fit ranks every model with every law by AIC', () => {
  const { models } = runJson(
    folder,
    'fit prices.csv --model garch,gjr --model ewma --dist normal,t --decay 0.9',
  );
  const fits = ['garch', 'gjr', 'ewma'].flatMap((model) =>
    ['normal', 't'].map((dist) =>
      fitGarch(returns, { model, dist, decay: model === 'ewma' ? 0.9 : undefined }),
    ),
  );
  const digest = ({ model, dist, aic }) => [model, dist, aic];
  expect(models.map(digest)).toEqual(fits.sort((a, b) => a.aic - b.aic).map(digest));
  expect(runCommand(folder, 'fit prices.csv --model garch,figarch')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Allowed choices'),
  });
});

test('tail fits the losses of a side, and names a level that it does not reach', () => {
  const { shape, scale, risks, diagnostics, warnings } = runJson(
    folder,
    'tail prices.csv --tail-size 30 --levels 0.9,0.99',
  );
  expect(
    fitPot(
      returns.map((x) => -x),
      { tailSize: 30 },
    ),
  ).toMatchObject({ shape, scale });
  expect([risks.map(({ level }) => level), diagnostics.length > 10]).toEqual([[0.99], true]);
  expect(warnings.join()).toMatch(/Level 0.9 is below the threshold/);
  expect(runJson(folder, 'tail prices.csv --side short --threshold 1').tailSize).toBe(
    returns.filter((x) => x > 1).length,
  );
});
