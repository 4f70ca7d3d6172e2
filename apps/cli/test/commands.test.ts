import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { backtest, DEFAULT_METHODS, nextForecasts } from '@tailrisk/backtest';
import { fitGarch } from '@tailrisk/garch';
import { readSeries, toReturns } from '@tailrisk/series';
import { describe, expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { priceCsv, simulateReturns, uniformSource, weekday } from '../../../tools/testing/markets.js';

const [a, noise] = [simulateReturns(1300), simulateReturns(1300, 2)];
const b = noise.map((value, t) => value + 0.7 * a[t]);
const wild = new Float64Array(400).map(uniformSource(5)).map((u, t) => (t % 2 ? 1 : -1) * 1e-3 * u ** -1.5);
const folder = createFolder({
  'a.csv': priceCsv({ close: a }),
  'b.csv': priceCsv({ close: b }).replace(/^2001-01-1[01].*\n/gm, ''),
  'both.csv': priceCsv({ A: a, B: b }),
  'simple.csv': `date,return\n${Array.from(a, (value, t) => `${weekday(t + 1)},${100 * Math.expm1(value / 100)}\n`).join('')}`,
  'wild.csv': `return\n${wild.join('\n')}\n`,
  'desk.csv': `Date;PnL;VaR;ES\n${Array.from(a, (value, t) => `${weekday(t)};${value};2.5;3.2\n`)
    .join('')
    .replaceAll('.', ',')}`,
});
const { returns } = toReturns(await readSeries(priceCsv({ close: a })));
const json = (args) => runJson(folder, args);
const read = (name) => readFileSync(join(folder, name), 'utf8');

describe('read', () => {
  test('prints the series on standard output and its account on standard error', () => {
    expect(
      runCommand(folder, 'read - --to 2020-03-12', {
        input: 'Data;Zamknięcie\n13.03.2020;2\n12.03.2020;1,5\n',
      }),
    ).toEqual({
      status: 0,
      stdout: 'date,value\n2020-03-12,1.5\n',
      stderr: expect.stringMatching(/^Read 1 prices from column "Zamknięcie".*outside the date range/s),
    });
  });

  test('is the same in every time zone and locale', () => {
    const input = 'date,close\n"Mar 8, 2020 2:30 AM",1234.5\n"Mar 9, 2020 11:30 PM",2\n';
    for (const [TZ, LANG] of [
      ['Pacific/Kiritimati', 'de_DE.UTF-8'],
      ['America/Los_Angeles', 'tr_TR.UTF-8'],
    ]) {
      expect(runCommand(folder, 'read -', { input, env: { ...process.env, TZ, LANG } }).stdout).toBe(
        'date,value\n2020-03-08,1234.5\n2020-03-09,2\n',
      );
    }
  });
});

test('fit gives the library’s figures, from prices or from returns', () => {
  const { params, logLikelihood } = fitGarch(returns, { ar: 1, model: 'gjr', dist: 't' });
  expect(json('fit a.csv --ar 1 --model gjr --dist t')).toMatchObject({
    name: 'a',
    observations: 1300,
    params,
    logLikelihood,
    diagnostics: { archLm: {} },
  });
  expectClose(
    json('fit simple.csv --input percent-returns --ar 1 --model gjr --dist t').logLikelihood,
    logLikelihood,
    1e-8,
  );
  expect(runCommand(folder, 'fit a.csv').stdout).toMatch(
    /GARCH\(1,1\) with normal innovations: converged\nParameter +Estimate +Std. error/,
  );
});

test('forecast shows each figure beside its record, in money and over several days', () => {
  const { results, headlines } = json('forecast a.csv --level 0.99 --value 1e6');
  expect(results.map(({ valueAtRisk }) => valueAtRisk)).toEqual(
    nextForecasts(returns, { methods: [...DEFAULT_METHODS, 'auto'] }).map(({ valueAtRisk }) => valueAtRisk),
  );
  expectClose(results[0].money.valueAtRisk, 1e6 * (1 - Math.exp(-results[0].valueAtRisk / 100)));
  expect([results[0].record.observations, headlines[0].standing]).toEqual([300, 'recommended']);
  expect(runCommand(folder, 'forecast a.csv --horizon 10 --methods ewma --side short').stdout).toMatch(
    /Next 10 days at 95%, short[^]*ewma +\d/,
  );
});

test('an infinite ES is the string "Infinity" in JSON, and is explained', () => {
  const { results, warnings } = json(
    'forecast wild.csv --input percent-log-returns --methods evt --level 0.99 --window 400',
  );
  expect(results[0]).toMatchObject({ expectedShortfall: 'Infinity', record: null });
  expect(warnings.join()).toMatch(/infinite ES/);
});

test.each(['long', 'short'])(
  'backtest gives the library’s %s record, and evaluate gets it back from the saved forecasts',
  (side) => {
    const ours = json(
      `backtest a.csv --window 500 --tail-size 60 --levels 0.95,0.99 --side ${side} --forecasts out.csv`,
    );
    const { results } = backtest(returns, { window: 500, tailSize: 60, levels: [0.95, 0.99], side });
    expect(ours).toMatchObject({ forecasts: 800, results });
    expect(read('out.csv')).toMatch(
      /^date,ticker,return,garch-normal volatility,garch-normal var 0.95,.*,position,format\n2002-12-03,a,/,
    );
    expect(json('evaluate out.csv').results).toEqual(results);
  },
);

test('evaluate reads forecasts of format 1, and refuses a later format', () => {
  const input = (format) =>
    `date,ticker,return,x volatility,x var 0.99,x es 0.99,position,format\n2020-01-02,a,3,1,2,Infinity,-1,${format}\n2020-01-03,a,-5,,,,-1,${format}\n`;
  expect(
    JSON.parse(runCommand(folder, 'evaluate - --json', { input: input(1) }).stdout).results,
  ).toMatchObject([{ method: 'x', side: 'short', exceedances: 1, failedWindows: 1 }]);
  expect(runCommand(folder, 'evaluate -', { input: input(3) })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/newer Tailrisk/),
  });
});

test('evaluate takes someone else’s table', () => {
  expect(json('evaluate desk.csv --level 0.99').results).toMatchObject([
    { exceedances: a.filter((value) => value < -2.5).length, mcNeilFrey: { pValue: expect.any(Number) } },
  ]);
  expect(runCommand(folder, 'evaluate desk.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--level/),
  });
});

test('describe prints the asymmetry paper’s tables', () => {
  const { laws, risks, measures, skewness } = json('describe a.csv');
  expect([laws.length, risks.length, measures.length, Object.keys(skewness).length]).toEqual([7, 12, 13, 7]);
  expectClose(measures[1].long, risks[0].expectedShortfall);
  expect(runCommand(folder, 'describe a.csv').stdout).toMatch(
    /Statistics[^]*Medcouple[^]*Fitted laws[^]*Median shortfall[^]*Wang/,
  );
});

test('rolling uses the paper’s defaults and writes CSV', () => {
  expect(json('rolling a.csv --out profile.csv')).toMatchObject({
    windows: 1181,
    entropy: { instability: expect.any(Number) },
  });
  const lines = read('profile.csv').trim().split('\n');
  expect([lines[0], lines[1].slice(0, 10), lines.length]).toEqual([
    'date,variance,variationalMean,entropy,approximateEntropy',
    weekday(120),
    1182,
  ]);
});

test('portfolio takes files or a wide file, and weights by name or in order', () => {
  const named = json('portfolio both.csv --weights B=-0.5,A=1.5 --paths 20000');
  expect(json('portfolio both.csv --weights 1.5,-0.5 --paths 20000')).toEqual(named);
  expectClose(
    named.results[1].contributions.A + named.results[1].contributions.B,
    named.results[1].expectedShortfall,
  );
  expect(
    runCommand(folder, 'portfolio a.csv b.csv --margins garch-evt --value 100 --paths 20000'),
  ).toMatchObject({
    stdout: expect.stringMatching(/next day[^]*Contributions[^]*Copula families[^]*Mean deviation/),
    stderr: expect.stringMatching(/dropped 2 days/),
  });
});

test('optimize honours bounds, and traces a frontier on simulated scenarios', () => {
  expectClose(Object.values(json('optimize both.csv --max-weight 0.6').weights), [0.6, 0.4]);
  expect(json('optimize both.csv --family gaussian --frontier 3')).toMatchObject({
    source: 'simulated',
    scenarios: 10000,
    frontier: { length: 3 },
  });
});

test('report writes a page with the figures of its summary', () => {
  const { results, headlines } = json('report a.csv --out page.html');
  const { money } = results.find(({ method, level }) => method === headlines[1].method && level === 0.99);
  expect(/data-measure="valueAtRisk"[^>]*>([^<]*)/.exec(read('page.html'))[1]).toBe(
    `${(money.valueAtRisk / 1e4).toFixed(2)}%`,
  );
});

test('portfolio --backtest judges six models on the same days', () => {
  const { forecasts, results } = json('portfolio both.csv --backtest --level 0.95 --refit-every 300');
  expect(forecasts).toBe(300);
  expect(results.map(({ observations }) => observations)).toEqual(new Array(6).fill(300));
});
