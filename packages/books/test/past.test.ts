import { expect, test } from 'vitest';
import { readBook } from '@tailrisk/books';

const listed = (days) =>
  days.map(
    ({ date, positions }) =>
      `${date} ${positions.map(({ name, quantity }) => `${name} ${quantity}`).join(', ')}`,
  );

const ACCOUNTS = `as of,account,name,quantity
2024-01-04,1,A,30
2024-01-02,1,A,10
2024-01-02,2,B,5
2024-01-03,1,A,20
2024-01-03,1,C,1`;

test("the days come oldest first, and an account's statement holds until its next", async () => {
  const book = await readBook(ACCOUNTS);
  expect(listed([...book.earlier, book])).toEqual([
    '2024-01-02 A 10, B 5',
    '2024-01-03 B 5, A 20, C 1',
    '2024-01-04 A 30, B 5',
  ]);
  expect(book.positions[0].labels).toEqual({ 'as of': '2024-01-04', account: '1' });
});

test('`to` reads up to a day, and lists the later lines', async () => {
  const book = await readBook(ACCOUNTS, { to: '2024-01-03' });
  expect(listed([...book.earlier, book])).toEqual(['2024-01-02 A 10, B 5', '2024-01-03 B 5, A 20, C 1']);
  expect(book.ignored[0]).toMatchObject({ line: 2, reason: 'after the last day that was asked for' });
});

test('a fault on an earlier day costs only that day', async () => {
  const { earlier, positions } = await readBook(ACCOUNTS.replace('C,1', 'C,1x'));
  expect([earlier[1].problem, earlier[0].positions.length, positions.length]).toEqual([
    expect.stringMatching(/Line 6/),
    2,
    2,
  ]);
});

test.each([
  [
    'sides',
    'settle date,trade date,symbol,action,quantity\n2024-01-05,2024-01-03,A,Sell,10\n2024-01-04,2024-01-02,A,Buy,10\n2024-01-04,2024-01-02,B,Buy,3',
  ],
  ['signs', 'trade date,symbol,quantity\n2024-01-03,A,-10\n2024-01-02,A,10\n2024-01-02,B,3'],
])('a ledger with %s keeps its trades by their day, those of closed positions too', async (_, text) => {
  expect(listed((await readBook(text)).trades)).toEqual(['2024-01-02 A 10, B 3', '2024-01-03 A -10']);
});

test('dated purchases alone are no past, since what was sold is not among them', async () => {
  expect(await readBook('trade date,symbol,quantity\n2024-01-03,A,4\n2024-01-02,A,10')).not.toHaveProperty(
    'trades',
  );
});

test.each([
  ['as of,name,quantity\n2024-01-02,A,1\n2024-01-03,B,2', {}, /No name is listed on two dates/],
  [
    'as of,account,name,quantity\n2024-01-02,Old,A,1\n2024-01-02,New,B,2\n2024-03-01,New,B,3',
    {},
    /over a week older than 2024-03-01.*"Old" of 2024-01-02/,
  ],
  [ACCOUNTS, { to: '2023-06-30' }, /starts after the last day.*2023-06-30/],
])('dates that may not mean what is read are warned of: %j', async (text, options, message) => {
  expect((await readBook(text, options)).warnings.join()).toMatch(message);
});
