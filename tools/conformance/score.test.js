// A quick part of `npm run score`: six held-out markets, one or two of each kind.
import { describe, expect, test } from 'vitest';
import { CELLS, geometricMean, readMarkets } from '../score/markets.js';
import { BASELINE, breachRate, forecastMarket } from '../score/records.js';
import { expectClose, IS_THOROUGH } from '../testing/expect.js';
import { readReference } from './reference.js';

const NAMES = ['fx-audusd', 'index-cac', 'index-px', 'metal-xauusd', 'stock-axp', 'stock-googl'];
const LIMITS = [0.97, 0.981, 0.988, 1];
const reference = JSON.parse(readReference('reference/markets.json'));
const all = await readMarkets();
const markets = all.filter(({ name, isHeldOut }) => isHeldOut && NAMES.includes(name));

const ratiosOf = ({ name }, rows) =>
  rows.map(
    ({ daily, level }) => daily.reduce((a, b) => a + b) / daily.length / reference[name].quantileLoss[level],
  );

test('the baseline has the reference losses', () => {
  expect(markets).toHaveLength(NAMES.length);
  for (const market of markets)
    expectClose(ratiosOf(market, forecastMarket(market, BASELINE)), [1, 1, 1], 1e-5);
});

const cells = CELLS.map((cell, i) => [cell, LIMITS[i]]);

describe.each(IS_THOROUGH ? cells : [cells[0], cells.at(-1)])('auto with %o', (cell, limit) => {
  const records = markets.map((market) => forecastMarket(market, { methods: ['auto'], ...cell }));

  test(`scores at most ${limit}`, () => {
    expect(geometricMean(records.flatMap((rows, m) => ratiosOf(markets[m], rows)))).toBeLessThan(limit);
  });

  // Markets differ too much in this for six to tell, so all are run, with fewer refits.
  test('is breached on 0.9% to 1.1% of all the markets’ days at 99%', () => {
    const rows = all.map((market) =>
      forecastMarket(market, { methods: ['auto'], refitEvery: 20, ...cell }).at(-1),
    );
    expectClose(breachRate(rows), 0.01, 0.1);
  });
});
