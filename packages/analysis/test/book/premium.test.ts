import { expect, test } from 'vitest';
import { DAYS, WORLD } from '../../../../tools/testing/books.js';
import { weekday } from '../../../../tools/testing/markets.js';
import { analyze, summarize } from '../../src/index.js';

test('the loss of a whole premium is no breach, and has no interval', async () => {
  const expiry = new Date(Date.parse(weekday(DAYS)) + 864e5).toISOString().slice(0, 10);
  const positions = [
    { name: 'Acme', type: 'put', quantity: 7, multiplier: 100, strike: 50, expiry, volatility: 16 },
  ];
  const { results } = summarize(
    await analyze([WORLD[0]], { book: { positions }, methods: ['auto'], levels: [0.99] }),
  );
  expect(results[0]).toMatchObject({ record: { exceedances: 0 }, interval: null });
});
