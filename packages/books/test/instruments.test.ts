import { expect, test } from 'vitest';
import { expectRejection } from '../../../tools/testing/expect.js';
import { readBook } from '../src/index.js';

const read = async (...lines) => (await readBook(lines.join('\n'))).positions;

test('the columns of the manual give the terms', async () => {
  const positions = await read(
    'name,type,quantity,currency,underlying,multiplier,strike,expiry,coupon,frequency,price,volatility,style,dividend yield,day count,spread',
    'A,stock,100,USD,,,,,,,,,,,,',
    'P,put,-2,USD,A,100,40,2024-06-21,,,,20%,American,1.5,,',
    'F,future,3,JPY,N,500,,2024-06,,,,,,,,',
    'W,forward,400000,USD,EURUSD,,1.08,2024-10-19,,,,,,,,',
    'B,bond,500000,USD,,,,2033-02-15,3.5%,semi-annual,99.2,,,,30/360,IG',
    'Float,cash,500,EUR,,,,,,,,,,,,',
    'S,Interest Rate Swap,1,EUR,,,,2030-01-01,,,,,,,,',
  );
  expect(positions[0]).not.toHaveProperty('type');
  expect(positions.slice(1)).toMatchObject([
    {
      type: 'put',
      quantity: -2,
      underlying: 'A',
      multiplier: 100,
      strike: 40,
      expiry: '2024-06-21',
      volatility: 20,
      style: 'american',
      dividendYield: 1.5,
    },
    { type: 'future', quantity: 3, multiplier: 500, expiry: undefined },
    { type: 'forward', underlying: 'EURUSD', strike: 1.08 },
    { type: 'bond', coupon: 3.5, frequency: 2, price: 99.2, dayCount: '30/360', spread: 'IG' },
    { type: 'cash' },
    { type: 'Interest Rate Swap' },
  ]);
});

test("so do brokers' own", async () => {
  const positions = await read(
    'Symbol,Asset class,Position,Face,Put/Call,Strike Price,Expiration,Coupon,Underlying Symbol',
    'X1,Equity and Index Options,5,,C,185,06/21/2024,,AAPL',
    'T,Fixed Income,,"250,000",,,02/15/2033,3.5,',
    'AGG,Fixed Income,300,,,,,,',
    'AAPL,Stocks,10,,,0,,,AAPL',
  );
  expect(positions.map(({ type, quantity, expiry }) => [type, quantity, expiry])).toEqual([
    ['call', 5, '2024-06-21'],
    ['bond', 250_000, '2033-02-15'],
    [undefined, 300, undefined],
    [undefined, 10, undefined],
  ]);
});

test.each([
  ['AAPL  240621C00185000', 'call', 'AAPL', 185, 'american'],
  ['AAPL 21JUN24 185 C', 'call', 'AAPL', 185, 'american'],
  ['-AAPL240621P187.5', 'put', 'AAPL', 187.5, 'american'],
  ['BRK.B 06/21/2024 400.00 P', 'put', 'BRK.B', 400, 'american'],
  ['SPXW  240621P04000000', 'put', 'SPX', 4000, undefined],
])('the symbol %s holds its terms', async (symbol, type, underlying, strike, style) => {
  expect(await read('Symbol,Qty', `${symbol},2`)).toMatchObject([
    { type, underlying, strike, style, expiry: '2024-06-21', multiplier: 100, quantity: 2 },
  ]);
});

test("a share in a cash account is no cash, and a share's multiplier is applied", async () => {
  const [position] = await read('Symbol,Qty,Price,Type,Multiplier', 'AAPL,10,180,Cash,2');
  expect([position.type, position.quantity]).toEqual([undefined, 20]);
});

test.each([
  [['name,quantity,strike', 'A,1,40'], 'MALFORMED_ROW', /Line 2: "A" has a strike/],
  [['name,quantity,expiry', 'A,1,2024-06-21'], 'MALFORMED_ROW', /has an expiry, but its type/],
  [['name,quantity,type,expiry', 'A,1,put,Jun 2024'], 'INVALID_DATE', /names no day/],
  [['name,quantity,type,expiry', 'A,1,put,03/06/2024'], 'AMBIGUOUS_DATE', /dateOrder/],
  [['name,quantity,type,style', 'A,1,put,Bermudan'], 'MALFORMED_ROW', /"Bermudan".*european, american/],
  [['name,quantity,type,price', 'A,1,bond,99-16'], 'INVALID_NUMBER', /"99-16"/],
])('%o is refused', (lines, code, pattern) => expectRejection(read(...lines), code, pattern));
