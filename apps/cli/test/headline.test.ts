import { DEFAULT_METHODS, nextForecasts } from '@tailrisk/backtest';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { priceCsv, rangeCsv, simulateDays } from '../../../tools/testing/markets.js';

const days = simulateDays(1400);
const folder = createFolder({
  'bars.csv': rangeCsv(days),
  // From its first tested day, every twentieth is a crash that nothing announces.
  'jumpy.csv': priceCsv({ close: days.returns.map((value, t) => (t >= 1000 && t % 20 === 0 ? -12 : value)) }),
});

test('auto leads a forecast, after the seven in the results, and --no-ranges turns its ranges off', () => {
  for (const [flag, ranges] of [
    ['', days.ranges],
    [' --no-ranges', undefined],
  ]) {
    const { headlines, results } = runJson(folder, `forecast bars.csv${flag}`);
    expect(headlines.map(({ method }) => method)).toEqual(['auto', 'auto']);
    expect(results.map(({ method }) => method)).toEqual(
      [...DEFAULT_METHODS, 'auto'].flatMap((name) => [name, name]),
    );
    expectClose(
      results.at(-1).valueAtRisk,
      nextForecasts(days.returns, { methods: ['auto'], ranges })[0].valueAtRisk,
      1e-8,
    );
  }
});

test('a rejected auto stays the headline, and says so', () => {
  expect(runJson(folder, 'report jumpy.csv --level 0.99 --methods auto,ewma').headlines).toMatchObject([
    { method: 'auto', standing: 'rejected', explanation: expect.stringMatching(/too many breaches/) },
  ]);
  expect(runCommand(folder, 'forecast jumpy.csv --level 0.99 --methods auto,ewma').stdout).toMatch(
    /The method is auto. It FAILED its backtest badly/,
  );
});

test('backtest keeps the seven, and gives auto the ranges when it is asked for', () => {
  expect(runJson(folder, 'backtest bars.csv --level 0.99').results.map(({ method }) => method)).toEqual(
    DEFAULT_METHODS,
  );
  const [one, many] = ['bars.csv', 'bars.csv bars.csv'].map((files) =>
    runJson(folder, `backtest ${files} --methods auto --workers 1`),
  );
  const { results } = runJson(folder, 'forecast bars.csv --methods auto');
  expect([one.results, many.series[1].results]).toEqual(
    [0, 1].map(() => results.map(({ record }) => record)),
  );
});
