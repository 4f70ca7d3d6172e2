import { copulaDistances, fitCopula } from '@tailrisk/copulas';
import { dynamicRiskProfile } from '@tailrisk/entropy';
import { fitDistribution } from '@tailrisk/skewed-dists';
import { expect, test } from 'vitest';
import { runJson } from '../testing/command.js';
import { expectClose, expectPrinted } from '../testing/expect.js';
import { readReturns, REFERENCE_DIR } from './reference.js';

const FAMILIES = ['clayton', 'frank', 'gumbel', 'gaussian'];
/** The copula paper's table 1. */
const TABLE = [
  ['BUX', 'DAX', 1.475, 6.183, 2.0906, 0.73135],
  ['BUX', 'FTSE100', 1.3563, 5.6642, 1.9441, 0.70225],
  ['BUX', 'NIKKEI', 0.78965, 2.594, 1.3564, 0.45898],
  ['BUX', 'SP500', 0.79805, 3.2406, 1.4787, 0.49893],
  ['BUX', 'WIG20', 1.1906, 5.622, 2.0184, 0.70469],
  ['DAX', 'FTSE100', 3.7136, 12.962, 3.5546, 0.91436],
  ['DAX', 'NIKKEI', 0.84414, 3.0346, 1.4288, 0.50449],
  ['DAX', 'SP500', 1.0059, 4.5305, 1.7049, 0.60391],
  ['DAX', 'WIG20', 1.371, 5.5038, 1.9569, 0.7002],
  ['FTSE100', 'NIKKEI', 0.82842, 3.2186, 1.468, 0.5373],
  ['FTSE100', 'SP500', 0.91191, 4.1254, 1.6078, 0.58145],
  ['FTSE100', 'WIG20', 1.4684, 5.4223, 1.9526, 0.69893],
  ['NIKKEI', 'SP500', 0.27236, 1.3438, 1.196, 0.24746],
  ['NIKKEI', 'WIG20', 0.70625, 2.5283, 1.3416, 0.44639],
  ['SP500', 'WIG20', 0.60996, 2.9607, 1.4172, 0.49072],
];
const indices = await readReturns('indices-2007-2008.csv');
const parameterOf = ({ params }) => params.theta ?? params.rho;

test.each(TABLE)('the copulas of %s and %s are within 4%% of the paper’s', (first, second, ...printed) => {
  expectClose(
    FAMILIES.map((family) =>
      parameterOf(fitCopula([indices[first], indices[second]], { family, margins: 'kernel' })),
    ),
    printed,
    0.04,
  );
});

test('the checked BUX-DAX rows hold', () => {
  const pair = [indices.BUX, indices.DAX];
  const fits = FAMILIES.map((family) => fitCopula(pair, { family, margins: 'ranks' }));
  ['1.495', '5.903', '2.058', '0.722'].forEach((printed, i) => expectPrinted(parameterOf(fits[i]), printed));
  ['64.4', '53.2', '41.1'].forEach((printed, i) =>
    expectPrinted(copulaDistances(pair, fits[i]).integratedAndersonDarling, printed),
  );
});

test('the minimum-CVaR weights are linprog’s', () => {
  const { weights, expectedShortfall } = runJson(REFERENCE_DIR, 'optimize data/indices-2007-2008.csv');
  expectPrinted(expectedShortfall, '4.725987');
  expect(Object.keys(weights)).toEqual(['BUX', 'DAX', 'FTSE100', 'NIKKEI', 'SP500', 'WIG20']);
  expectClose(Object.values(weights), [0, 0.22475, 0.19252, 0, 0.45983, 0.1229], 0, 5e-6);
});

test('gold’s skewed t is fGarch’s', async () => {
  const { nu, xi } = fitDistribution((await readReturns('metals-2000-2016.csv')).gold, {
    dist: 'skew-t',
  }).params;
  expectClose([nu, xi], [3.35, 0.981], 0.002);
});

test('the entropy paper’s series give 351 finite windows', async () => {
  for (const returns of Object.values(await readReturns('wig20-eurpln-2005-2006.csv'))) {
    expect(dynamicRiskProfile(returns.slice(0, 470)).entropy.values.filter(Number.isFinite)).toHaveLength(
      351,
    );
  }
});
