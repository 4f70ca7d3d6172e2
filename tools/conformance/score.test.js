// A quick part of `npm run score`: six held-out markets, one or two of each kind.
import { describe, expect, test } from 'vitest';
import { CELLS, geometricMean, readMarkets } from '../score/markets.js';
import { BASELINE, breachRate, forecastMarket } from '../score/records.js';
import { expectClose } from '../testing/expect.js';
import { readReference } from './reference.js';

const NAMES = ['fx-audusd', 'index-cac', 'index-px', 'metal-xauusd', 'stock-axp', 'stock-googl'];
const LIMITS = [0.97, 0.981, 0.988, 1];
const reference = JSON.parse(readReference('reference/markets.json'));
const markets = (await readMarkets()).filter(({ name, isHeldOut }) => isHeldOut && NAMES.includes(name));

const ratiosOf = ({ name }, rows) =>
  rows.map(
    ({ daily, level }) => daily.reduce((a, b) => a + b) / daily.length / reference[name].quantileLoss[level],
  );

test('the baseline has the reference losses', () => {
  expect(markets).toHaveLength(NAMES.length);
  for (const market of markets)
    expectClose(ratiosOf(market, forecastMarket(market, BASELINE)), [1, 1, 1], 1e-5);
});

describe.each(CELLS.map((cell, i) => [cell, LIMITS[i]]))('auto with %o', (cell, limit) => {
  const records = markets.map((market) => forecastMarket(market, { methods: ['auto'], ...cell }));

  test(`scores at most ${limit}`, () => {
    expect(geometricMean(records.flatMap((rows, m) => ratiosOf(markets[m], rows)))).toBeLessThan(limit);
  });

  test('is breached on 1% of days at 99%, within two standard errors', () => {
    const rows = records.map((each) => each.at(-1));
    const days = rows.reduce((total, { losses }) => total + losses.length, 0);
    expectClose(breachRate(rows), 0.01, 0, 2 * Math.sqrt(0.0099 / days));
  });
});
