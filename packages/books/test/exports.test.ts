// The kinds of line and table in brokers' exports.
import { describe, expect, test } from 'vitest';
import { expectRejection } from '../../../tools/testing/expect.js';
import { readBook } from '../src/index.js';

const open = (...lines) => readBook(lines.join('\n'));
const brief = ({ positions }) =>
  positions.map(({ name, quantity, value, type, currency }) =>
    [name, quantity ?? `=${value}`, type, currency].filter((each) => each !== undefined).join(' '),
  );
const read = async (...lines) => brief(await open(...lines));
const reasons = ({ ignored }) => Object.fromEntries(ignored.map(({ line, reason }) => [line, reason]));

describe('sections and tables', () => {
  test('a statement of many tables gives its positions and its cash, and lists the rest', async () => {
    const book = await open(
      'Relevé,En-tête,Nom du champ,Valeur du champ',
      'Relevé,Données,Période,2024',
      'Synthèse,En-tête,Symbole,Avant Quantité,Courant Quantité',
      'Synthèse,Données,X,5,30',
      'Synthèse,Données,Z,9,0',
      'Longues,En-tête,Devise,Symbole,Quantité,Cours,Valeur',
      'Longues,Données,USD,X,30,10.5,315',
      'Longues,Total,USD,,,,315',
      'Longues,Total,EUR,,,,280',
      'Courtes,En-tête,Devise,Symbole,Quantité,Cours,Valeur',
      'Courtes,Données,USD,Y,-4,20,-80',
      'Opérations,En-tête,Symbole,Date/Heure,Quantité,Prix',
      'Opérations,Données,Z,"2024-03-01, 10:15:00",-9,3',
      'Soldes,En-tête,Devise,Description,Quantité',
      'Soldes,Données,EUR,CHF,700',
    );
    expect(brief(book)).toEqual(['X 30 USD', 'Y -4 USD', 'CHF 700 cash CHF']);
    expect(Object.keys(reasons(book))).toEqual(['2', '4', '5', '8', '9', '13']);
    expect(book.warnings).toEqual([]);
  });

  test('headings give a side, a currency or a class', async () => {
    expect(
      await read(
        'Symbol,Qty',
        'Long positions',
        'A,1',
        'Short positions',
        'B,2',
        'CHF',
        'C,3',
        'Futures',
        'D,4',
        'Closed positions',
        'E,5',
      ),
    ).toEqual(['A 1', 'B -2', 'C 3 CHF', 'D 4 future']);
  });

  test('tables with other columns are read as well', async () => {
    expect(
      await read(
        'Symbol,Qty',
        'A,100',
        '',
        'Symbol,Put/Call,Strike,Expiry,Multiplier,Contracts',
        'A,P,40,2030-01-18,100,1',
        '',
        'Currency,Balance',
        'EUR,250',
      ),
    ).toEqual(['A 100', 'A 1 put', 'EUR 250 cash EUR']);
  });

  test.each([
    [['Currency,Rate', 'EUR,1.1']],
    [['Largest holdings', 'Name,Value', 'A,1000']],
    [['Sector,Amount', 'Mines,1000', 'Banks,600']],
    [['Date,Symbol,Action,Qty', '2024-01-02,C,Sell,4']],
  ])('%o adds nothing', async (more) => {
    const book = await open('Symbol,Qty,Price,Value', 'A,100,10,1000', 'B,30,20,600', '', ...more);
    expect(brief(book)).toEqual(['A 100', 'B 30']);
    expect(book.ignored.at(-1).text).toBe(more.at(-1));
  });

  test('a section that may hold positions and is not understood is refused', () =>
    expectRejection(
      open('Symbol,Qty', 'A,1', '', 'Kryptot', 'Kolikko,Kpl', 'BTC,0.5'),
      'COLUMN_NOT_FOUND',
      /"Kryptot" on line 5/,
    ));

  test('cash that only a summary states is held', async () => {
    expect(await read('Cash balance,1500.50', '', 'Symbol,Qty', 'A,1')).toEqual([
      'Cash balance 1500.5 cash',
      'A 1',
    ]);
  });
});

describe('the figures', () => {
  test('find the columns in any language, and the currency of the values', async () => {
    const book = await open(
      'Papír;Darab;Ár;Pénz;Árfolyam;Érték',
      'A;10;2,50;EUR;1;25,00',
      'B;7;300,00;CHF;1,05;2205,00',
      'C;-3;11,10;EUR;1;-33,30',
    );
    expect(brief(book)).toEqual(['A 10 EUR', 'B 7 CHF', 'C -3 EUR']);
    expect(book.positions[1]).toMatchObject({ price: 300, valueCurrency: 'EUR' });
  });

  test('tell the closing quantity from the opening one', async () => {
    expect(await read('Nimi,Alku,Loppu,Hinta,Arvo', 'A,10,25,4.5,112.5', 'B,8,-3,7.25,-21.75')).toEqual([
      'A 25',
      'B -3',
    ]);
    expect(await read('Symbol,Prior Quantity,Current Quantity', 'A,10,25')).toEqual(['A 25']);
  });

  test('show a price per 100, a price in pence, and a contract for 100', async () => {
    const book = await open(
      'Symbol,Qty,Price,Value,Ccy',
      'A,10,5,50,USD',
      'B,2000,98.5,1970,USD',
      'C,3,2.5,750,USD',
      'D,10,450,45,GBP',
    );
    expect(brief(book)).toEqual(['A 10 USD', 'B 2000 bond USD', 'C 300 USD', 'D 10 GBX']);
    expect(book.notices.map(({ code }) => code)).toEqual(['ASSUMED_TERMS', 'ASSUMED_TERMS']);
  });

  test('refuse a line that breaks what the others keep', () =>
    expectRejection(
      open('Symbol,Qty,Price,Value', 'A,10,5,50', 'B,21,3,36', 'C,4,2,8'),
      'INVALID_NUMBER',
      /Line 3: "B"/,
    ));

  test('find totals and subtotals by their sums, above or below', async () => {
    const book = await open(
      'Name,Qty,Price,Value',
      'Osakkeet,,,86',
      'A,10,5,50',
      'B,12,3,36',
      'Rahastot,,,8',
      'C,4,2,8',
      'Yhteensä,,,94',
    );
    expect(brief(book)).toEqual(['A 10', 'B 12', 'C 4']);
    expect(book.totals).toEqual([{ line: 7, stated: 94, sum: 94, agrees: true }]);
  });

  test.each([
    [['Symbol,Qty,Value', 'A,1,50', 'B,2,30', 'Total,,100'], 4],
    [['Total value,100', 'Symbol,Qty,Value', 'A,1,50', 'B,2,30'], 1],
  ])('%o has a gap that is a warning', async (lines, line) => {
    const { totals, notices } = await open(...lines);
    expect(totals).toEqual([{ line, stated: 100, sum: 80, agrees: false }]);
    expect(notices).toMatchObject([
      { code: 'BOOK_DISAGREES', message: expect.stringContaining(`line ${line} says 100`) },
    ]);
  });

  test('values that add up across currencies are in one', async () => {
    const { positions } = await open('Name,Ccy,Value', 'A,JPY,50', 'B,USD,30', 'Total,,80');
    expect(positions.map(({ valueCurrency }) => valueCurrency)).toEqual(['base', 'base']);
  });
});

describe('lines of one name', () => {
  test.each([
    ['Symbol,Qty,Basispreis', 'A,1,40', 'A,2,45'],
    ['Symbol,Qty,Leer', 'A,1,J', 'A,2,N'],
    ['Symbol,Qty,Fällig', 'A,1,2030-01-18', 'A,2,2031-01-17'],
    ['Symbol,Qty,Price,Art', 'A,1,100,Aktie', 'A,2,3,Schein'],
  ])('are not added up if they differ in %s', (...lines) =>
    expectRejection(
      open(...lines),
      'MALFORMED_ROW',
      /Line 3: "A" has .* on line 2, so they may not be the same/,
    ),
  );

  test.each([
    ['Symbol,Qty,Account', 'A,1,11', 'A,2,12'],
    ['Symbol,Qty,Purchase date,Cost,Term', 'A,1,2020-01-02,5,Long', 'A,2,2021-01-04,6,Short'],
    ['Symbol,Qty,Price,Osto', 'A,1,10,5', 'A,2,10,6'],
    ['Symbol,Qty,Paino', 'A,1,0.12', 'A,2,0.24'],
  ])('are lots under %s', async (...lines) => expect(await read(...lines)).toEqual(['A 1', 'A 2']));

  test('are kept apart if they differ in words', async () => {
    const { positions, warnings } = await open('Symbol,Qty,Sleeve', 'A,1,Core', 'A,2,Tactical');
    expect([positions.map(({ tag }) => tag), warnings.length]).toEqual([['Core', 'Tactical'], 1]);
  });

  test.each([
    ['Symbol,Qty,Acquired', 'A,30,', 'A,10,2020-01-02', 'A,20,2021-01-04'],
    ['Symbol,Qty', 'A,30', '01/02/2020,10', '01/04/2021,20'],
    ['Symbol,Qty', 'A,30', ',10', ',20'],
  ])('count once under their summary: %s', async (...lines) =>
    expect(await read(...lines)).toEqual(['A 30']),
  );

  test.each([
    ['Symbol,Qty,Short', 'A,1,N', 'B,2,Y'],
    ['Symbol,Qty,Long', 'A,1,true', 'B,2,false'],
    ['Symbol,Long,Short', 'A,1,', 'B,,2'],
  ])('%s gives the side', async (...lines) => expect(await read(...lines)).toEqual(['A 1', 'B -2']));

  test.each([
    [
      'Date,Symbol,Qty',
      '2024-03-04,A,7',
      '2024-03-04,B,2',
      '2024-03-01,A,5',
      '2024-03-01,B,2',
      '2024-03-01,C,9',
    ],
    ['Päivä,Symbol,Qty', '1.3.2024,A,5', '1.3.2024,B,2', '4.3.2024,A,7', '4.3.2024,B,2'],
    ['As of,Symbol,Qty', '2024-03-01,A,5', '2024-03-04,A,7', '2024-03-04,B,2'],
    ['Positions on 2024-03-01', 'Symbol,Qty', 'A,5', 'Positions on 2024-03-04', 'Symbol,Qty', 'A,7', 'B,2'],
  ])('on several dates are the last book: %s', async (...lines) =>
    expect(await read(...lines)).toEqual(['A 7', 'B 2']),
  );

  test('dates that could be a ledger or books are refused', () =>
    expectRejection(
      open('Date,Symbol,Qty', '2024-03-01,A,30', '2024-03-04,A,-10'),
      'MALFORMED_ROW',
      /"trade date"/,
    ));
});

describe('a ledger', () => {
  const HEADER = 'Datum;Typ;Symbol;Stück;Kurs';

  test('gives what it ends with', async () => {
    const book = await open(
      HEADER,
      '2.1.2024;Einlage;;;',
      '3.1.2024;Kauf;A;30;9',
      '4.1.2024;Kauf;B;5;2',
      '1.3.2024;Dividende;A;30;0,5',
      '2.4.2024;Verkauf;A;10;11',
      '3.4.2024;Verkauf;B;5;3',
    );
    expect(brief(book)).toEqual(['A 30', 'A -10']);
    expect(book.positions.map(({ price }) => price)).toEqual([undefined, undefined]);
    expect(reasons(book)).toMatchObject({ 4: /closed/, 5: /Dividende/, 7: /closed/ });
  });

  test('with signed quantities is known by its times and its fees', async () => {
    expect(
      await read('Date,Time,Product,Quantity,Fee', '2024-01-03,10:05,A,30,1', '2024-02-01,15:40,A,-10,1'),
    ).toEqual(['A 30', 'A -10']);
  });

  test('is refused at an event that may change a quantity', () =>
    expectRejection(
      open(HEADER, '3.1.2024;Kauf;A;30;9', '5.2.2024;Split;A;60;'),
      'MALFORMED_ROW',
      /Line 3: "Split"/,
    ));
});

describe('instruments as brokers write them', () => {
  test.each([
    ['T 3 1/2 02/15/33', 'USD', 3.5, '2033-02-15'],
    ['US TREASURY NOTE 4.25% DUE 05/06/34', 'USD', 4.25, '2034-05-06'],
    ['US TREASURY BILL DUE 12/05/30', 'USD', 0, '2030-12-05'],
    ['Bund 2,5% 04.07.2044', 'EUR', 2.5, '2044-07-04'],
    ['UKT 4⅛ 29JAN77', 'GBP', 4.125, '2077-01-29'],
    ['ACME 5% 2031-03-15', 'EUR', 5, '2031-03-15'],
  ])('the bond %s', async (description, currency, coupon, expiry) => {
    const { positions } = await open('Symbol|Description|Qty|Ccy', `X1|${description}|10000|${currency}`);
    expect(positions).toMatchObject([{ type: 'bond', coupon, expiry, quantity: 10_000 }]);
  });

  test.each([
    "AAPL Jun 21 '24 $185 Call",
    'AAPL US 06/21/24 C185 Equity',
    'AAPL 6/21/2024 Call $185.00',
    'AAPL C185.00 21JUN24',
    'AAPL 2024-06-21 185 C',
  ])('the option %s', async (symbol) =>
    expect((await open('Symbol,Qty', `${symbol},2`)).positions).toMatchObject([
      { type: 'call', underlying: 'AAPL', strike: 185, expiry: '2024-06-21', multiplier: 100 },
    ]),
  );

  test("a future's notional gives its size, in any language", async () => {
    const { positions } = await open(
      'Ticker,Arvo,Nimellis,Kpl,Hinta',
      'A,125,125,10,12.5',
      'B,-63,-63,-3,21',
      'F,0,225050,2,4501',
    );
    expect(positions.at(-1)).toMatchObject({ type: 'future', quantity: 2, multiplier: 25 });
  });

  test('money-market funds and collateral are cash, and a company with Cash in its name is not', async () => {
    expect(
      await read(
        'Symbol,Name,Asset class,Qty,Price,Value',
        'ABCXX,GOVT FUND,Fund,50,1,50',
        'M,MARGIN,Cash Collateral,70,100,70',
        'CCV,CASH CONVERTERS,Equity,10,2,20',
        'Pending Activity,,,,9,',
      ),
    ).toEqual(['ABCXX 50 cash', 'M 70 cash', 'CCV 10', 'Pending Activity =9 cash']);
  });

  test.each(['total return swap on ETF', 'ETF warrant', 'cap'])('a %s is no share', async (type) =>
    expect(await read('name,type,quantity', `A,${type},1`)).toEqual([`A 1 ${type}`]),
  );

  test('a line that is only watched is listed', async () => {
    const book = await open('Symbol,Price,Purchase price,Quantity', 'A,10,9,5', 'B,20,,');
    expect([brief(book), reasons(book), book.warnings]).toEqual([
      ['A 5'],
      { 3: 'only watched: it has no quantity' },
      [],
    ]);
  });
});

describe('what is easily mistaken', () => {
  test.each([
    [
      ['Symbol,Qty,L/S Indicator', 'A,10,L', 'B,20,S'],
      ['A 10', 'B -20'],
    ],
    [
      ['Symbol,Qty', 'Equities - Long', 'A,10', 'Equities - Short', 'B,20', 'Short term bonds', 'C,5'],
      ['A 10', 'B -20', 'C 5'],
    ],
    [
      ['Symbol,Qty,Gain type', 'A,10,Long', 'B,20,Short'],
      ['A 10', 'B 20'],
    ],
    [
      ['Position,Symbol,Quantity', '1,A,10', '2,B,20'],
      ['A 10', 'B 20'],
    ],
    [
      ['Fund Ticker,Holding Ticker,Shares', 'F,A,10', 'F,B,20'],
      ['A 10', 'B 20'],
    ],
    [['Symbol,Qty,Level', 'A,10,SUMMARY', 'A,4,LOT', 'A,6,LOT'], ['A 10']],
    [['Symbol,Qty,Status', 'A,10,Open', 'B,20,Closed'], ['A 10']],
    [
      ['Date,Action,Symbol,Qty,Status', '2024-01-02,Buy,A,10,Filled', '2024-01-03,Buy,A,50,Cancelled'],
      ['A 10'],
    ],
    [
      ['As of,Account,Symbol,Qty', '2024-01-02,1,A,5', '2024-01-03,1,A,10', '2024-01-02,2,B,20'],
      ['A 10', 'B 20'],
    ],
    [['Symbol,Qty', 'A,10', '', 'Open orders', 'Ticker,Shares', 'B,20'], ['A 10']],
    [
      [
        'Symbol,Qty',
        'A,10',
        'Ccy,Level,StartingCash,EndingCash',
        'BASE_SUMMARY,Base,1,9',
        'EUR,Currency,2,7',
      ],
      ['A 10', 'EUR 7 cash EUR'],
    ],
    [['{"cash":50,"positions":[{"symbol":"A","quantity":10}]}'], ['cash 50 cash', 'A 10']],
  ])('%o', async (lines, expected) => expect(await read(...lines)).toEqual(expected));

  test.each([
    [['代码,方向,数量,价,市值', 'AA,多,10,2.5,25', 'BB,空,20,3.5,70'], /two different entries.*"方向"/],
    [['Date,Symbol,Qty', '2024-01-02,A,5', '2024-02-02,A,5'], /book on several days/],
    [['Symbol,Ccy,Qty,Value', 'A,USD,1,10', 'B,EUR,2,20', ',USD,,300'], /line 4 says 300/],
  ])('%o is read with a warning', async (lines, pattern) =>
    expect((await open(...lines)).warnings.join()).toMatch(pattern),
  );

  test('a line that lost its name is not cash in its currency', () =>
    expectRejection(
      open('Symbol,Qty,Ccy', 'A,5,USD', ',7,USD'),
      'MALFORMED_ROW',
      /Line 3: there is a quantity and no name/,
    ));

  test('purchases under a plain date are not taken for several books', () =>
    expectRejection(
      open('Date,Symbol,Qty,Cost', '2024-01-02,A,5,90', '2024-02-02,A,5,95'),
      'MALFORMED_ROW',
      /"trade date"/,
    ));
});
