import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { workbook } from '../../../tools/testing/files.js';
import { readBook } from '../src/index.js';

const read = async (content, options) =>
  (await readBook(content, options)).positions.map(({ name, quantity, value, currency }) => [
    name,
    quantity ?? { value },
    currency,
  ]);
const EXPECTED = [
  ['AAPL', 1200, 'USD'],
  ['VOD.L', -3000.5, 'GBp'],
];
const PLAIN = 'name,quantity,currency\nAAPL,1200,USD\nVOD.L,-3000.5,GBp\n';

test.each([
  ['the plain form', PLAIN],
  ['other spellings and another order', 'Ccy,Shares,Ticker\r\nUSD,1200,AAPL\r\nGBp,-3000.5,VOD.L'],
  ['semicolons and decimal commas', 'Symbol;Stück;Währung\nAAPL;1.200;USD\nVOD.L;-3.000,50;GBp\n'],
  ['grouping and brackets', 'Symbol,Qty,Ccy\nAAPL,"1,200",USD\nVOD.L,"(3,000.5)",GBp\n'],
  ['tabs, in UTF-16', Buffer.from(`\uFEFF${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
  ['spaces', PLAIN.replaceAll(',', '   ')],
  ['gzip', gzipSync(PLAIN)],
  ['a workbook', workbook({ Book: [['Symbol', 'Position', 'Currency'], ...EXPECTED] })],
  ['a column of sides', 'Symbol,Side,Qty,Ccy\nAAPL,Long,1200,USD\nVOD.L,Short,3000.5,GBp\n'],
  ['sides under a vague header', 'Symbol,Position,Quantity,FX\nAAPL,Long,1200,USD\nVOD.L,Short,3000.5,GBp\n'],
  ['trades', 'Action,Ticker,No. of shares,Ccy\nMarket buy,AAPL,1200,USD\nLimit sell,VOD.L,3000.5,GBp\n'],
  [
    'long and short columns, and a multiplier',
    'Symbol,Long Qty,Short Qty,Mult,Ccy\nAAPL,12,,100,USD\nVOD.L,,3000.5,1,GBp\n',
  ],
  [
    'Amount beside a price and a value',
    'Product,Amount,Closing,Local value,,Value in EUR\nAAPL,1200,1,USD,1,1\nVOD.L,-3000.5,1,GBp,-1,-1\n',
  ],
  [
    'one table of many, with lots under their summary',
    'Statement,Header,Field Name,Field Value\nStatement,Data,Title,Activity\nTrades,Header,Symbol,Quantity\nTrades,Data,X,1\n' +
      'Open Positions,Header,Kind,Currency,Symbol,Quantity\nOpen Positions,Data,Summary,USD,AAPL,1200\nOpen Positions,Data,Lot,USD,AAPL,1200\n' +
      'Open Positions,Data,Summary,GBp,VOD.L,-3000.5\nFees,Data,a,USD,b,7\n',
  ],
  ["a data frame's index", ',qty,ccy\nAAPL,1200,USD\nVOD.L,-3000.5,GBp\n'],
  [
    "a broker's title, other columns, headings and totals",
    'Positions for account 123 as of 2024-03-01\n\nDescription,Symbol,Purchase date,Cost basis,Qty (Quantity),Price currency,' +
      'Mkt Val (Market Value),% of account\nEquities\nApple,AAPL,2020-01-02,9,1200,USD,216000,90%\n' +
      'Vodafone,VOD.L,2021-01-04,9,-3000.5,GBp,-2100,10%\nAccount Total,,,18,--,,213900,100%\n\n"Prices may be delayed."\n',
  ],
])('reads %s', async (_, content) => {
  expect(await read(content)).toEqual(EXPECTED);
});

test('values take their currency from their sign, and a header can name another', async () => {
  expect(await read('Holding,Market value\nA,"$1,000.00"\nB,€250\n')).toEqual([
    ['A', { value: 1000 }, '$'],
    ['B', { value: 250 }, '€'],
  ]);
  expect((await readBook('Name,Ccy,Value (EUR)\nA,USD,10\n')).positions).toMatchObject([
    { currency: 'USD', valueCurrency: 'EUR' },
  ]);
});

test.each([
  ['Code,Units held,Price (pence),Value (£)\nA,10,789.88,78.99\n', 'pence'],
  ['Symbol,Qty,Price,Currency\nA,10,789.88p,GBP\n', 'GBX'],
  ['Symbol,Qty,Price (GBX),Currency\nA,10,789.88,GBP\n', 'GBX'],
  ['Symbol,Qty,Price (USD),Value (EUR)\nA,10,7,60\n', 'USD'],
  ['Symbol,Qty,Market value (USD)\nA,10,70\n', 'USD'],
])('the prices of %j are in %s', async (text, currency) => {
  expect(await read(text)).toEqual([['A', 10, currency]]);
});

test('a long book, a ticker of digits and a company called Total are all kept', async () => {
  const rows = Array.from({ length: 700 }, (_, i) => `${String(i).padStart(6, '0')},${i + 1}`);
  const all = await read(['ticker,shares', 'Total,5', ...rows, 'Total,245355'].join('\n'));
  expect([all.length, all[0][0], all[1][0], all.at(-1)[1]]).toEqual([701, 'Total', '000000', 700]);
  expect((await read('ticker,shares\nSAP,7\nTOTAL,5\n')).at(-1)).toEqual(['TOTAL', 5, undefined]);
});

test.each([
  ['AAPL,120,USD\n', 'COLUMN_NOT_FOUND', /needs a header/],
  ['name,weight\nAAPL,0.5\n', 'COLUMN_NOT_FOUND', /"weight"/],
  ['name,qty\n', 'NO_DATA', /no positions/],
  ['name,qty\nA,1\nB,ten\n', 'INVALID_NUMBER', /Line 3: "ten"/],
  ['name,value\nA,40%\n', 'INVALID_NUMBER', /percentage/],
  ['name,value ($k)\nA,40\n', 'INVALID_NUMBER', /thousands/],
  ['name;qty\nA;1.500\n', 'AMBIGUOUS_NUMBER', /Line 2.*decimal/],
  ['name,qty,ccy\nA,1,500,USD\nB,20,USD\n', 'MALFORMED_ROW', /Line 2 has 4 fields/],
  ['name,side,qty\nA,up,1\n', 'MALFORMED_ROW', /neither long nor short/],
  ['name,side,qty\nA,#REF!,1\n', 'MALFORMED_ROW', /neither long nor short/],
  ['name,qty\nA,1\nB,#REF!\n', 'INVALID_NUMBER', /Line 3: "#REF!"/],
])('refuses %j', async (text, code, message) => {
  await expect(readBook(text)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test('the decimal mark settles what the book cannot', async () => {
  expect(await read('name;qty\nA;1.500\n', { decimal: ',' })).toEqual([['A', 1500, undefined]]);
});
