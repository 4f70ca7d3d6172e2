// DCC(1,1) in two stages, on percent log returns.
import { fitDcc } from '@tailrisk/portfolio';
import { alignReturns, readAllSeries } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { expectClose, expectPrinted } from '../testing/expect.js';
import { readColumns, readReference } from './reference.js';

const { toyota, nissan } = readColumns('data/carmakers-returns.csv');
const carmakers = fitDcc([toyota, nissan]);

test("the carmakers are near rmgarch's published fit, whose start-up differs", () => {
  expectClose([carmakers.params.a, carmakers.params.b], [0.043275, 0.894212], 0, 5e-5);
  expectClose(carmakers.logLikelihood, -7258.016, 0, 0.1);
});

test("the carmakers match Engle's formulas to the last digit", () => {
  expect(carmakers.status).toBe('converged');
  expectPrinted(carmakers.params.a, '0.043245');
  expectPrinted(carmakers.params.b, '0.894198');
  expectPrinted(carmakers.logLikelihood, '-7258.101');
});

test('so do four metals', async () => {
  const aligned = alignReturns(await readAllSeries(readReference('data/metals-2000-2016.csv')));
  const { params, correlationLogLikelihood, status } = fitDcc(aligned);
  expect([aligned.returns[0].length, status]).toEqual([4260, 'converged']);
  expectPrinted(params.a, '0.009874');
  expectPrinted(params.b, '0.987432');
  expectPrinted(correlationLogLikelihood, '3057.58');
});
