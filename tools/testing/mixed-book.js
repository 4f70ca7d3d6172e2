// A seeded book of every kind of instrument, with the files that it is valued on.
import { createRandom } from '@tailrisk/core-stats';
import { priceCsv, simulateReturns, weekday } from './markets.js';

const TENORS = ['1m', '3m', '6m', '1y', '2y', '3y', '5y', '7y', '10y', '20y', '30y'];

const toCsv = (header, rows) => `${[header, ...rows].map((row) => row.join()).join('\n')}\n`;

/** Yields in percent that move by a level, a slope, and a little of their own. */
export function curveCsv(days, tenors = TENORS, seed = 1, start = 3) {
  const [level, slope, ...own] = [0, 1, ...tenors].map((_, i) => simulateReturns(days, 1000 * seed + i));
  let yields = tenors.map((_, i) => start + i / tenors.length);
  const rows = Array.from({ length: days + 1 }, (_, t) => {
    const step = (i) =>
      0.04 * level[t - 1] + 0.02 * (i / tenors.length - 0.5) * slope[t - 1] + 0.004 * own[i][t - 1];
    if (t > 0)
      yields = yields.map((value, i) => value + step(i) - 0.004 * (value - start - i / tenors.length));
    return [weekday(t), ...yields.map((value) => value.toFixed(3))];
  });
  return toCsv(['date', ...tenors], rows);
}

/** An implied volatility in percent that rises when these percent returns are falls. */
export function volatilityCsv(returns, seed = 1) {
  const { normal } = createRandom(seed);
  let log = 0;
  const levels = [0, ...returns.map((value) => (log = 0.98 * log - 0.04 * value + 0.04 * normal()))];
  return toCsv(
    ['date', 'close'],
    levels.map((value, t) => [weekday(t), (22 * Math.exp(value)).toFixed(2)]),
  );
}

/**
 * Two fifths are options, of which a quarter are American; a quarter are bonds; and the rest shares, futures and forwards.
 * There are `shares` prices, `optioned` volatilities, 16 yields, a spread and an exchange rate.
 */
export function mixedBook({ instruments, shares, optioned, days }) {
  const { uniform, integer } = createRandom(24);
  const market = simulateReturns(days, 99);
  const returns = Array.from({ length: shares }, (_, j) =>
    simulateReturns(days, j + 1).map((value, t) => 0.7 * value + market[t]),
  );
  const prices = priceCsv({
    ...Object.fromEntries(returns.map((own, j) => [`S${j}`, own])),
    EURUSD: simulateReturns(days, 98).map((value) => 0.4 * (value - 0.03)),
  });
  const last = prices.trim().split('\n').at(-1).split(',').slice(1).map(Number);
  const columns = [
    'name',
    'type',
    'quantity',
    'currency',
    'underlying',
    'multiplier',
    'strike',
    'expiry',
    'coupon',
    'frequency',
    'price',
    'volatility',
    'style',
    'dividend yield',
    'spread',
  ];
  const lines = Array.from({ length: instruments }, (_, i) => {
    const [side, j, place] = [uniform() < 0.6 ? 1 : -1, integer(optioned), i % 20];
    const expiry = (most) => weekday(days + 5 + integer(most));
    const near = (price) => Number((price * (0.85 + 0.3 * uniform())).toPrecision(5));
    if (place < 8)
      return {
        type: i % 2 ? 'call' : 'put',
        quantity: side * 10,
        underlying: `S${j}`,
        multiplier: 100,
        strike: near(last[j]),
        expiry: expiry(500),
        volatility: 20 + integer(20),
        style: place < 2 ? 'american' : '',
        'dividend yield': j % 3,
      };
    if (place < 13)
      return {
        type: 'bond',
        quantity: side * 1e5,
        currency: place === 8 ? 'EUR' : 'USD',
        expiry: expiry(7500),
        coupon: 2 + integer(4),
        frequency: 2,
        spread: place === 9 ? 'spread' : '',
      };
    if (place < 15)
      return {
        type: 'future',
        quantity: side * 5,
        underlying: `S${integer(shares)}`,
        multiplier: 50,
        expiry: expiry(120),
      };
    if (place < 17)
      return {
        type: 'forward',
        quantity: side * 1e5,
        underlying: 'EURUSD',
        strike: near(last[shares]),
        expiry: expiry(250),
      };
    return { name: `S${Math.floor((3 * i) / 20 + place - 17) % shares}`, quantity: side * 500 };
  });
  const rows = lines.map((line, i) =>
    columns.map((column) => ({ name: `${line.type} ${i}`, currency: 'USD', ...line })[column] ?? ''),
  );
  const volatilities = returns
    .slice(0, optioned)
    .map((own, j) => [`vol-S${j}.csv`, volatilityCsv(own, j + 1)]);
  return {
    files: {
      'prices.csv': prices,
      'book.csv': toCsv(columns, rows),
      'usd.csv': curveCsv(days),
      'eur.csv': curveCsv(days, ['3m', '1y', '5y', '10y', '30y'], 2, 0),
      'spread.csv': curveCsv(days, ['spread'], 3, 1.5),
      ...Object.fromEntries(volatilities),
    },
    /** The arguments of `report` or `stress`, given each file's path. */
    flags: (pathOf) => [
      ...['prices.csv', 'spread.csv'].map(pathOf),
      ...['--holdings', pathOf('book.csv'), '--base', 'USD'],
      ...['--curve', `USD=${pathOf('usd.csv')}`, '--zero-curve', `EUR=${pathOf('eur.csv')}`],
      ...volatilities.flatMap(([file], j) => ['--volatility', `S${j}=${pathOf(file)}`]),
    ],
  };
}
