// Regular vines on log returns, against vinecopulib.
import { fitCopula, fitVine } from '@tailrisk/copulas';
import { alignReturns, readAllSeries } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { expectClose, expectPrinted } from '../testing/expect.js';
import { readReference } from './reference.js';

const read = async (name) => alignReturns(await readAllSeries(readReference(`data/${name}.csv`)));

test.each([
  ['indices-2007-2008', '554.194', 23, '-1062.4', '-1068.1'],
  ['metals-2000-2016', '3196.051', 11, '-6370.1', '-6325.6'],
])('the vine of %s', async (name, logLikelihood, parameterCount, aic, aicOfOneCopula) => {
  const { returns } = await read(name);
  const vine = fitVine(returns);
  expectPrinted(vine.logLikelihood, logLikelihood);
  expectPrinted(vine.aic, aic);
  expect(vine.parameterCount).toBe(parameterCount);
  expectPrinted(fitCopula(returns, { family: 'student-t' }).aic, aicOfOneCopula);
});

test("the metals' first tree", async () => {
  const { returns, names } = await read('metals-2000-2016');
  const expected = {
    'gold silver': [0.572686, 7.8967],
    'gold platinum': [0.549009, 7.0493],
    'palladium platinum': [0.653133, 5.9074],
  };
  for (const { variables, copula } of fitVine(returns, { truncation: 1 }).trees[0]) {
    const pair = variables.map((j) => names[j].toLowerCase()).sort();
    expect(copula.family).toBe('student-t');
    expectClose([copula.params.rho, copula.params.nu], expected[pair.join(' ')], 1e-4);
  }
});
