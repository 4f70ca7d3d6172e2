import { readBook } from '@tailrisk/analysis';
import { expect, test } from 'vitest';
import { applyEdits, countStrayEdits, editLine, listLines } from '../src/plan/book-lines.js';
import { Messages } from '../src/plan/messages.js';
import { EMPTY } from '../src/workspace/workspace.js';

const book = await readBook(
  `name,type,quantity,currency,underlying,multiplier,strike,expiry,price,volatility,value
Acme,stock,1.125,USD,,,,,8,,9
Put,put,2,USD,Acme,100,7,2030-01-18,1.125,30,225
`,
  { decimal: '.' },
);

function edit(row, cells) {
  const messages = new Messages();
  const { key } = listLines(book, [])[row];
  return {
    ...applyEdits(book, [{ key, cells }], messages).positions[row],
    faults: messages.all.map(({ text }) => text),
  };
}

test('a book without edits, or with an unfinished line, is the same book', () => {
  expect(applyEdits(book, [{ key: 'a', isAdded: true, cells: { name: 'New' } }], new Messages())).toBe(book);
});

test('what the table shows can be typed in again', () => {
  listLines(book, []).forEach(({ cells }, row) => {
    const { quantity, strike, multiplier, expiry, volatility } = book.positions[row];
    expect({
      strike: undefined,
      multiplier: undefined,
      expiry: undefined,
      volatility: undefined,
      ...edit(row, cells),
    }).toMatchObject({ quantity, strike, multiplier, expiry, volatility, faults: [] });
  });
});

test("a new amount drops the file's value, and keeps its price", () => {
  expect(edit(1, { amount: '5' })).toMatchObject({ quantity: 5, price: 1.125, volatility: 30 });
  expect(edit(1, { amount: '5' }).value).toBeUndefined();
});

test("another instrument does not keep the file's price", () => {
  for (const changed of [edit(1, { strike: '9' }), edit(1, { type: 'call' }), edit(0, { name: 'Other' })])
    expect([changed.price, changed.value]).toEqual([undefined, undefined]);
  expect(edit(1, { name: 'My put' }).price).toBe(1.125);
});

test("a new price is not overruled by the file's volatility", () => {
  expect(edit(1, { price: '2' })).toMatchObject({ price: 2, volatility: undefined });
});

test('an empty cell that is needed gets a message', () => {
  expect(edit(0, { name: '', amount: '' }).faults).toEqual([
    'Enter a name, or remove the line.',
    'Enter an amount, or remove the line.',
  ]);
});

test('typing what the file says changes nothing', () => {
  expect(edit(1, { strike: '7.0', volatility: '30%', amount: '+2' })).toEqual({
    ...book.positions[1],
    faults: [],
  });
  expect(edit(1, { currency: 'usd' }).price).toBe(1.125);
});

test('of a price, a volatility and a strike, the last one typed counts', () => {
  const { key } = listLines(book, [])[1];
  const typed = (...steps) =>
    edit(
      1,
      steps.reduce((workspace, cells) => editLine(workspace, 'file', { key, cells }), EMPTY).edits.now[0]
        .cells,
    );
  expect(typed({ volatility: '20' }, { price: '2' })).toMatchObject({ price: 2, volatility: undefined });
  expect(typed({ price: '2' }, { strike: '9' }).price).toBeUndefined();
  expect(typed({ strike: '9' }, { strike: '7' }).price).toBe(1.125);
});

test('a strike or a multiplier that could be two numbers gets a message', () => {
  expect(edit(1, { strike: '4.000', multiplier: '1.000' }).faults).toHaveLength(2);
  expect(edit(1, { strike: '1.085' })).toMatchObject({ strike: 1.085, faults: [] });
});

test('a value keeps its own currency, and lots keep their size as contracts', async () => {
  const other = await readBook('name,quantity,multiplier,value (EUR),currency\nA,,,10000,USD\nB,3,50,,USD\n');
  const [a, b] = listLines(other, []);
  const edits = [
    { key: a.key, cells: { currency: 'CHF' } },
    { key: b.key, cells: { type: 'future' } },
  ];
  expect(applyEdits(other, edits, new Messages()).positions).toMatchObject([
    { value: 10000, valueCurrency: 'EUR', currency: 'CHF' },
    { quantity: 3, multiplier: 50 },
  ]);
  expect([countStrayEdits(other, edits), countStrayEdits(book, edits)]).toEqual([0, 2]);
});
