// Each figure against plain arithmetic on the prices. Historical simulation has no model, so the two must agree to rounding.
import { describe, expect, test } from 'vitest';
import { analyze, monitorBook, readBook, reviewBook, summarize } from '@tailrisk/analysis';
import { DAYS, keepRows, market, stock, sum, toSeries, WORLD } from '../../../tools/testing/books.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { uniformSource, weekday } from '../../../tools/testing/markets.js';

const INDEX = toSeries('Index', market, { last: 1000 });
const SERIES = [...WORLD, INDEX];
const PRICES = Object.fromEntries(SERIES.map(({ name, values }) => [name, values]));
const WINDOW = 500;
const PLAIN = { base: 'EUR', method: 'historical', window: WINDOW };
const TODAY = weekday(DAYS);

/** In euros, on a row. Acme is in dollars, and the rest in euros. */
const priceOf = (name, row) =>
  name === 'Acme' ? PRICES.Acme[row] / PRICES['EURUSD=X'][row] : (PRICES[name]?.[row] ?? 1);
const entriesOf = (held) => Object.entries(held);
const worthOf = (held, row = DAYS) =>
  sum(entriesOf(held).map(([name, quantity]) => quantity * priceOf(name, row)));
const rowsUpTo = (last, count) => Array.from({ length: count }, (_, i) => last - count + 1 + i);

/** What quantities, at the prices of row `at`, gain from the moves that end on each of `rows`. */
const gainsOf = (held, rows = rowsUpTo(DAYS, WINDOW), at = DAYS) =>
  rows.map((t) =>
    sum(
      entriesOf(held).map(
        ([name, quantity]) => quantity * priceOf(name, at) * (priceOf(name, t) / priceOf(name, t - 1) - 1),
      ),
    ),
  );

/** At 99%: the smallest loss that 1% of the days may pass, and the mean of the worst 1%. */
function riskOf(gains) {
  const losses = gains.map((gain) => -gain).sort((a, b) => b - a);
  const inTail = gains.length / 100;
  const whole = Math.floor(inTail);
  return {
    valueAtRisk: losses[whole],
    expectedShortfall: (sum(losses.slice(0, whole)) + (inTail - whole) * losses[whole]) / inTail,
  };
}

/** The mean loss of a part on the five worst days of the whole. */
function partOf(part, whole) {
  const [own, all] = [gainsOf(part), gainsOf(whole)];
  return (
    -sum(
      [...all.keys()]
        .sort((a, b) => all[a] - all[b])
        .slice(0, 5)
        .map((t) => own[t]),
    ) / 5
  );
}

const expectRisk = (own, plain, tolerance = 1e-9) =>
  expectClose(
    [own.valueAtRisk, own.expectedShortfall],
    [plain.valueAtRisk, plain.expectedShortfall],
    tolerance,
  );
const linesOf = (held) =>
  entriesOf(held).map(([name, quantity]) => ({ name, quantity, currency: name === 'Acme' ? 'USD' : 'EUR' }));
const csvOf = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n');
const cutAt = (row) => SERIES.map((each) => keepRows(each, (t) => t <= row));

const HELD = { Acme: 1000, Berlin: 500, London: -80, Cash: 30_000 };
const book = { positions: linesOf(HELD) };
const VALUE = worthOf(HELD);
const review = (options) => reviewBook(SERIES, { ...PLAIN, book, ...options });

test('the VaR and ES are also given in percent of the net value, and are not for a book that is worth nothing', () => {
  const { value, percentOfValue, ...risk } = review();
  const plain = riskOf(gainsOf(HELD));
  expectRisk(risk, plain);
  expectClose([value, percentOfValue.valueAtRisk], [VALUE, (100 * plain.valueAtRisk) / VALUE], 1e-9);
  expect(review({ book: { positions: linesOf({ Berlin: -5 }) } }).percentOfValue).toBeNull();
});

describe('what if', () => {
  const trades = [
    { name: 'acme', quantity: -400 },
    { name: 'Index', quantity: 50, currency: 'EUR' },
  ];
  const after = { ...HELD, Acme: 600, Index: 50 };

  test('a held and an unheld asset are traded, and cash pays', () => {
    const { whatIf } = review({ trades, shocks: { Berlin: -10, Index: -20 }, others: 'still' });
    expectRisk(whatIf.before, riskOf(gainsOf(HELD)));
    expectRisk(whatIf.after, riskOf(gainsOf(after)));
    expectClose([whatIf.after.value, whatIf.cash.after], [VALUE, 30_000 + 400 * 40 - 50 * 1000], 1e-9);
    expect(whatIf.trades.map(({ name, quantity }) => [name, quantity])).toEqual([
      ['Acme', -400],
      ['Index', 50],
    ]);
    for (const { name, before, after: part } of whatIf.contributions)
      expectClose(
        [before, part],
        [HELD, after].map((held) => partOf({ [name]: held[name] ?? 0 }, held)),
        1e-9,
        1e-9,
      );
    expectClose([whatIf.scenarios[0].before, whatIf.scenarios[0].after], [4000, 14_000], 1e-9);
    const worstDay = whatIf.scenarios.find(({ name }) => name === 'Worst day');
    expectClose(worstDay.after, -Math.min(...gainsOf(after, rowsUpTo(DAYS, DAYS))), 1e-9);
  });

  test.each([1, 10])(
    'by auto over %i days, before is the headline and after is a report on the new book',
    async (horizon) => {
      const options = { base: 'EUR', methods: ['auto'], horizon, paths: 4000, window: 1000 };
      const moneyOf = async (more) => summarize(await analyze(SERIES, { ...options, ...more }));
      const [now, later] = [
        await moneyOf({ book, trades }),
        await moneyOf({ book: { positions: linesOf(after) } }),
      ];
      expectRisk(now.whatIf.before, now.results[0].money);
      expectRisk(now.whatIf.after, later.results[0].money, 1e-6);
      expectClose(
        now.results[0].percentOfValue.valueAtRisk,
        (100 * now.whatIf.before.valueAtRisk) / VALUE,
        1e-9,
      );
    },
  );

  test('selling everything leaves no risk', () => {
    const { whatIf } = review({ method: 'auto', trades: linesOf({ Acme: -1000, Berlin: -500, London: 80 }) });
    expect(whatIf.after).toEqual({ value: whatIf.before.value, valueAtRisk: 0, expectedShortfall: 0 });
    expectClose(whatIf.cash.after, VALUE, 1e-9);
  });

  test('a future costs nothing, and a held contract is traded by its name in contracts', () => {
    const future = { name: 'Hedge', type: 'future', underlying: 'Index', multiplier: 10, currency: 'EUR' };
    const opened = review({ trades: [{ ...future, quantity: -3 }] }).whatIf;
    expectRisk(opened.after, riskOf(gainsOf({ ...HELD, Index: -30 })));
    expect(opened.cash.after).toBe(30_000);
    const hedged = { positions: [...book.positions, { ...future, quantity: -3 }] };
    const { whatIf } = review({ book: hedged, trades: [{ name: 'Hedge', quantity: 1 }] });
    expectRisk(whatIf.after, riskOf(gainsOf({ ...HELD, Index: -20 })));
    expect(whatIf.contributions).toHaveLength(4);
  });

  test('a put that is not held is valued and revalued as it would be in the book', () => {
    const put = {
      name: 'Floor',
      type: 'put',
      underlying: 'Acme',
      strike: 48,
      expiry: weekday(DAYS + 60),
      volatility: 25,
      multiplier: 100,
      quantity: 10,
    };
    const { whatIf } = review({ trades: [put] });
    const held = review({ book: { positions: [...book.positions, { ...put, currency: 'USD' }] } });
    expectRisk(whatIf.after, held);
    expectClose(whatIf.trades[0].cost, held.value - VALUE, 1e-9);
  });

  test('a held name with another underlying is another contract, and its own marks are said to be unused', () => {
    const future = { name: 'Hedge', type: 'future', underlying: 'Index', multiplier: 10, currency: 'EUR' };
    const hedged = { positions: [...book.positions, { ...future, quantity: -3 }] };
    const tried = (trade) => review({ book: hedged, trades: [{ ...trade, quantity: 2 }] });
    expectRisk(
      tried({ ...future, underlying: 'Berlin' }).whatIf.after,
      riskOf(gainsOf({ ...HELD, Index: -30, Berlin: 520 })),
    );
    expect(() => tried({ name: 'Hedge', underlying: 'Berlin' })).toThrow(/other terms than the book/);
    expect(tried({ name: 'Hedge', price: 900 }).warnings.join()).toMatch(/keeps the book's price.*"Hedge"/);
    expect(tried({ name: 'Cash' }).warnings.join()).toMatch(/changes nothing/);
  });

  test.each([
    ['name,quantity\nAcme,5\nBerlin,\nLondon,3', /no quantity and no value for "Berlin" on line 3/],
    [`date,name,quantity\n${weekday(DAYS - 1)},Acme,5\n${TODAY},Acme,7`, /call that column "trade date"/i],
    ['name,type,quantity,underlying\nFloor,put,5,Acme', /^The trades: The put "Floor" on line 2/],
  ])('no line of %j is lost or blamed on the book', async (text, message) => {
    const trades = await readBook(text);
    expect(() => review({ trades })).toThrow(message);
  });

  test('a file of sales is not taken for a ledger that starts too late', async () => {
    const file = await readBook(`date,symbol,side,quantity\n${TODAY},Acme,Sell,400\n${TODAY},Berlin,Buy,10`);
    const { whatIf, warnings } = review({ trades: file });
    expectRisk(whatIf.after, riskOf(gainsOf({ ...HELD, Acme: 600, Berlin: 510 })));
    expect(warnings).toEqual([]);
  });

  test('no amount of a hedge on a fine grid leaves less ES than the one that is found', () => {
    const { hedge } = review({ hedge: 'Index' });
    const shortfallWith = (quantity) => riskOf(gainsOf({ ...HELD, Index: quantity })).expectedShortfall;
    expectClose(
      [hedge.after.expectedShortfall, hedge.notional],
      [shortfallWith(hedge.quantity), 1000 * hedge.quantity],
      1e-9,
    );
    const onGrid = Math.min(...rowsUpTo(50, 400).map((step) => shortfallWith(step / 2)));
    expect(hedge.after.expectedShortfall).toBeLessThanOrEqual(onGrid * (1 + 1e-6));
    expect(hedge.quantity).toBeLessThan(0);
  });

  test('the best hedge of one share is to sell it', () => {
    const { hedge } = review({
      method: 'auto',
      book: { positions: linesOf({ Berlin: 500 }) },
      hedge: 'Berlin',
    });
    expectClose([hedge.quantity, hedge.after.expectedShortfall], [-500, 0], 1e-6, 1e-6);
  });
});

describe('a benchmark', () => {
  const deviationOf = (values) =>
    Math.sqrt(sum(values.map((value) => (value - sum(values) / values.length) ** 2)) / (values.length - 1));

  test.each([
    ['a series', 'Index', { Index: 1 }],
    ['a held series, in its currency', 'Acme', { Acme: 1 }],
    [
      'a book',
      {
        positions: [
          { name: 'Index', value: 60 },
          { name: 'Berlin', value: 40 },
        ],
      },
      { Index: 0.6, Berlin: 0.4 },
    ],
  ])('%s is held at the net value', (_, benchmark, shares) => {
    const held = Object.fromEntries(
      entriesOf(shares).map(([name, share]) => [name, (share * VALUE) / priceOf(name, DAYS)]),
    );
    const active = { ...HELD };
    for (const [name, quantity] of entriesOf(held)) active[name] = (active[name] ?? 0) - quantity;
    const { relative } = review({ benchmark });
    const [own, other] = [HELD, held].map((each) => riskOf(gainsOf(each)).valueAtRisk);
    const trackingError = (100 * Math.sqrt(252) * deviationOf(gainsOf(active))) / VALUE;
    expectRisk(relative, riskOf(gainsOf(active)));
    expectClose(
      [relative.benchmarkValueAtRisk, relative.ratio, relative.trackingError],
      [other, own / other, trackingError],
      1e-9,
    );
    // A position's part is its size times the slope of the whole.
    for (const { name, contribution, activeValue } of relative.positions) {
      const [low, high] = [0.9999, 1.0001].map((by) =>
        deviationOf(gainsOf({ ...active, [name]: by * active[name] })),
      );
      expectClose(
        [contribution, activeValue],
        [(100 * Math.sqrt(252) * (high - low)) / 0.0002 / VALUE, active[name] * priceOf(name, DAYS)],
        1e-6,
      );
    }
  });

  test('a book tracks itself exactly', () => {
    const { relative } = review({ method: 'auto', benchmark: book });
    expectClose([relative.ratio, relative.valueAtRisk, relative.trackingError], [1, 0, 0], 1e-9);
  });

  test.each([
    ['weekly prices', (t) => t % 5 === 0],
    ['prices that ended long ago', (t) => t < DAYS - 300],
  ])('one with %s is refused', (_, isKept) => {
    const series = [...WORLD, keepRows(INDEX, isKept)];
    expect(() => reviewBook(series, { ...PLAIN, book, benchmark: 'Index' })).toThrow(/has prices on only/);
  });

  test('one whose prices have stopped is warned of', () => {
    const series = [...WORLD, keepRows(INDEX, (t) => t < DAYS - 30)];
    expect(reviewBook(series, { ...PLAIN, book, benchmark: 'Index' }).warnings.join()).toMatch(
      /The benchmark: Delisted or stale: "Index"/,
    );
  });
});

test('limits are in money, in percent of the net value, or a ratio, and are judged again after the trades', () => {
  const [own, other] = [HELD, { Index: VALUE / 1000 }].map((each) => riskOf(gainsOf(each)));
  const figures = [
    own.expectedShortfall,
    (100 * own.valueAtRisk) / VALUE,
    own.valueAtRisk / other.valueAtRisk,
  ];
  const limits = [
    { name: 'es', limit: 1.01 * figures[0] },
    { name: 'var', limit: 0.99 * figures[1], unit: 'percent' },
    { name: 'ratio', limit: 2 * figures[2] },
  ];
  const result = review({ limits, benchmark: 'Index', trades: [{ name: 'Berlin', quantity: -300 }] });
  expectClose(
    result.limits.map(({ figure }) => figure),
    figures,
    1e-9,
  );
  expectClose(
    result.limits.map(({ used }) => used),
    [1 / 1.01, 1 / 0.99, 0.5],
    1e-9,
  );
  expect([result, result.whatIf].map((each) => each.limits.map(({ exceeded }) => exceeded))).toEqual([
    [false, true, false],
    [false, false, false],
  ]);
  expect(
    review({ book: { positions: linesOf({ Berlin: -5 }) }, limits: [limits[1]] }).limits[0],
  ).toMatchObject({ figure: Infinity, exceeded: true });
});

test.each([
  [{ trades: [{ name: 'Berlim', quantity: 1 }] }, /trades names "Berlim".*nearest name is "Berlin"/],
  [{ trades: [{ name: 'Put', type: 'put', underlying: 'Indx', quantity: 1 }] }, /nearest name is "Index"/],
  [{ hedge: 'Indx' }, /hedge names "Indx".*nearest name is "Index"/],
  [{ hedge: 'Cash' }, /never moves/],
  [{ benchmark: 'Indx' }, /benchmark names "Indx".*nearest name is "Index"/],
  [{ benchmark: { positions: [{ name: 'Index', value: -1 }] } }, /worth more than 0/],
  [{ limits: [{ name: 'vaar', limit: 1 }] }, /nearest name is "var"/],
  [{ limits: [{ name: 'ratio', limit: 2 }] }, /needs a benchmark/],
  [{ limits: [{ name: 'var', limit: 0 }] }, /limits\[0\]\.limit/],
  [{ groupBy: 'curency' }, /nearest name is "currency"/],
  [{ since: TODAY }, /must be before the last prices/],
  [{ since: weekday(6) }, /only 6 days of prices/],
  [{ benchmark: 'EURUSD=X' }, /names the exchange rate/],
  [{ trades: [] }, /at least one trade/],
  [{ trades: [{ name: 'Acme', quantity: 1, currency: 'EUR' }] }, /different currencies/],
])('%j is refused', (options, message) => {
  expect(() => review(options)).toThrow(message);
});

test('a question needs a book', async () => {
  await expect(analyze(WORLD.slice(0, 2), { benchmark: 'Acme' })).rejects.toThrow(
    /benchmark applies only to a book/,
  );
});

test('groups split an asset that lies in two accounts, even one that nets to nothing', async () => {
  const accounts = {
    101: { Acme: 700, Berlin: 500, Index: 20 },
    202: { Acme: 300, London: -80, Index: -20 },
  };
  const rows = entriesOf(accounts).flatMap(([account, held]) =>
    linesOf(held).map((line) => [account, ...Object.values(line)]),
  );
  const { byGroup } = review({
    book: await readBook(csvOf('Account,name,quantity,currency', rows)),
    groupBy: 'account',
  });
  expect([byGroup.column, ...byGroup.groups.map(({ name }) => name)]).toEqual(['Account', '101', '202']);
  for (const { name, value, contribution, alone } of byGroup.groups) {
    expectClose([value, contribution], [worthOf(accounts[name]), partOf(accounts[name], HELD)], 1e-9);
    expectRisk(alone, riskOf(gainsOf(accounts[name])));
  }
});

test.each([1, 2, 3])("the stressed year is the worst of all years, on today's values (seed %i)", (seed) => {
  const uniform = uniformSource(seed);
  const held = Object.fromEntries(
    ['Acme', 'Berlin', 'London'].map((name) => [name, 1000 * (uniform() - 0.3)]),
  );
  const gains = gainsOf(held, rowsUpTo(DAYS, DAYS));
  const years = rowsUpTo(DAYS, DAYS - 249).map((last) => ({
    last,
    ...riskOf(gains.slice(last - 250, last)),
  }));
  const [worst] = years.sort(
    (a, b) => b.valueAtRisk - a.valueAtRisk || b.expectedShortfall - a.expectedShortfall,
  );
  const { stressed } = review({ method: 'auto', book: { positions: linesOf(held) } });
  expectRisk(stressed, worst);
  expect([stressed.from, stressed.to]).toEqual([weekday(worst.last - 249), weekday(worst.last)]);
});

test('under a year of prices gives no stressed VaR, and says why', () => {
  const { stressed, warnings } = reviewBook(cutAt(200), { base: 'EUR', book });
  expect([stressed, warnings]).toEqual([
    null,
    ['There is no stressed VaR. A year is 250 moves, and there are 200.'],
  ]);
});

describe('a book with several dates', () => {
  /** By row, what is held from that close on. */
  const BOOKS = [
    [DAYS - 400, { Acme: 500, Index: 30 }],
    [DAYS - 150, { Acme: 2000, Index: 30, Berlin: -300 }],
    [DAYS - 5, { Acme: 900, Index: 10, Berlin: 300 }],
    [DAYS, { Acme: 1000, Berlin: 500 }],
  ];
  const asBooks = csvOf(
    'as of,name,quantity,currency',
    BOOKS.flatMap(([row, held]) => linesOf(held).map((line) => [weekday(row), ...Object.values(line)])),
  );
  const asLedger = csvOf(
    'date,symbol,action,quantity,currency',
    BOOKS.flatMap(([row, held], i) =>
      linesOf({ ...BOOKS[i - 1]?.[1], ...held }).flatMap(({ name, currency }) => {
        const change = (held[name] ?? 0) - (BOOKS[i - 1]?.[1][name] ?? 0);
        return change ? [[weekday(row), name, change > 0 ? 'Buy' : 'Sell', Math.abs(change), currency]] : [];
      }),
    ).reverse(),
  );
  const heldOn = (row) => BOOKS.findLast(([first]) => first <= row)[1];
  const limitOf = (held, at, last) => riskOf(gainsOf(held, rowsUpTo(last, WINDOW), at)).valueAtRisk;

  test.each([
    ['positions', asBooks],
    ['a ledger', asLedger],
  ])("from %s, each day's own VaR meets its P&L on unchanged positions", async (_, text) => {
    const { asHeld } = review({ book: await readBook(text) });
    const plain = rowsUpTo(DAYS, 400).map((t) => {
      const held = heldOn(t - 1);
      const causes = entriesOf(held).map(([name, quantity]) => [
        name,
        quantity * (priceOf(name, t - 1) - priceOf(name, t)),
      ]);
      return {
        date: weekday(t),
        loss: worthOf(held, t - 1) - worthOf(held, t),
        limit: limitOf(held, t - 1, t - 1),
        cause: causes.sort((a, b) => b[1] - a[1])[0][0],
      };
    });
    expectClose(
      asHeld.days.flatMap(({ loss, valueAtRisk }) => [loss, valueAtRisk]),
      plain.flatMap(({ loss, limit }) => [loss, limit]),
      1e-9,
      1e-7,
    );
    const breaches = plain.filter(({ loss, limit }) => loss > limit);
    expect(breaches.length).toBeGreaterThan(1);
    expect(asHeld.breaches.map(({ date, causes }) => [date, causes[0].name])).toEqual(
      breaches.map(({ date, cause }) => [date, cause]),
    );
    expect(asHeld.record).toMatchObject({ observations: 400, exceedances: breaches.length });
  });

  test.each([
    ['its last two dates', asBooks, undefined, DAYS - 5],
    ["a ledger's last day", asLedger, undefined, DAYS - 1],
    ['a chosen date', asBooks, weekday(DAYS - 200), DAYS - 200],
  ])('the change over %s is split into parts that add up', async (_, text, since, row) => {
    const { change } = review({ book: await readBook(text), since });
    const old = heldOn(row);
    const steps = [
      limitOf(old, row, row),
      limitOf(old, DAYS, row),
      limitOf(old, DAYS, DAYS),
      limitOf(heldOn(DAYS), DAYS, DAYS),
    ];
    expect([change.from, change.to]).toEqual([weekday(row), TODAY]);
    expectClose(
      [change.before, change.prices, change.risk, change.trades, change.after],
      [steps[0], steps[1] - steps[0], steps[2] - steps[1], steps[3] - steps[2], steps[3]],
      1e-9,
      1e-7,
    );
  });

  test("by auto, a past day's VaR is the one that was reported then, and later prices do not move it", async () => {
    const text = csvOf(
      'as of,name,quantity',
      [3, 2, 1, 0].flatMap((ago) => [
        [weekday(DAYS - ago), 'Berlin', 100 + ago],
        [weekday(DAYS - ago), 'London', 50],
      ]),
    );
    const { asHeld, change, valueAtRisk } = reviewBook(SERIES, { book: await readBook(text) });
    const reported = [];
    for (const row of [DAYS - 3, DAYS - 2, DAYS - 1])
      reported.push(reviewBook(cutAt(row), { book: await readBook(text, { to: weekday(row) }) }).valueAtRisk);
    expectClose(
      [...asHeld.days.map((day) => day.valueAtRisk), change.before, change.after],
      [...reported, reported[2], valueAtRisk],
      1e-9,
    );
    expect(asHeld.record).toBeNull();
  });

  test("an option's new volatility is a price and no trade, and one that expired is gone", () => {
    const put = (name, expiry, volatility) => ({
      name,
      type: 'put',
      underlying: 'Berlin',
      strike: 80,
      multiplier: 100,
      quantity: 3,
      expiry: weekday(expiry),
      volatility,
    });
    const share = { name: 'Berlin', quantity: 500 };
    const earlier = [
      { date: weekday(DAYS - 5), positions: [share, put('Near', DAYS - 2, 20), put('Far', DAYS + 90, 20)] },
    ];
    const { change, asHeld, valueAtRisk } = review({
      book: { date: TODAY, earlier, positions: [share, put('Far', DAYS + 90, 35)] },
    });
    expect([change.trades, asHeld.observations]).toEqual([0, 5]);
    expectClose(
      [change.before + change.prices + change.risk, change.after],
      [valueAtRisk, valueAtRisk],
      1e-9,
    );
  });

  test('a book of values has no trades after its last date, and one ahead of the prices is warned of', async () => {
    const dated = (...rows) =>
      readBook(
        csvOf(
          'as of,name,value',
          rows.map((row) => [weekday(row), 'Berlin', 1000]),
        ),
      );
    const { change } = review({ book: await dated(DAYS - 20, DAYS - 10), since: weekday(DAYS - 5) });
    expect(change.trades).toBe(0);
    expect(review({ book: await dated(DAYS, DAYS + 10) }).warnings.join()).toMatch(
      /is valued at the last prices/,
    );
  });

  test('days that hold something without prices are left out, and named', async () => {
    const { asHeld, warnings } = review({
      book: await readBook(`${asBooks}\n${weekday(DAYS - 400)},Gone,5,EUR`),
    });
    expect(asHeld.observations).toBe(150);
    expect(warnings.join()).toMatch(/lacks 250 of its 400 days. The holding "Gone" on line 12 has no prices/);
  });

  test('the morning judges the last day on what was held before it', async () => {
    const morning = monitorBook(SERIES, {
      ...PLAIN,
      book: await readBook(asBooks),
      horizon: 20,
      paths: 2000,
    });
    const held = heldOn(DAYS - 1);
    expectClose(
      [morning.loss, morning.limit],
      [worthOf(held, DAYS - 1) - worthOf(held), limitOf(held, DAYS - 1, DAYS - 1)],
      1e-9,
    );
    expect(morning).toMatchObject({
      to: TODAY,
      observations: 250,
      stale: false,
      inDoubt: false,
      horizon: 20,
    });
  });
});

describe('the morning of a book', () => {
  const crashed = (more) => toSeries('Berlin', [...stock(1.2, 4).slice(0, -1), -15], { ...more, last: 80 });
  const morning = (series, more) =>
    monitorBook(series, { ...PLAIN, book: { positions: linesOf({ Berlin: 100, London: 10 }) }, ...more });

  test('a crash is a breach, unless its day is unfinished', () => {
    expect(morning([crashed(), WORLD[2]])).toMatchObject({ breached: true, to: TODAY });
    const unfinished = [crashed(), WORLD[2]].map((each) => ({ ...each, isUnfinished: true }));
    expect(morning(unfinished)).toMatchObject({ breached: false, to: weekday(DAYS - 1) });
  });

  test('a price that stops, or a book that is behind the day, is stale', () => {
    expect(morning([WORLD[3], keepRows(WORLD[2], (t) => t < DAYS - 5)]).warnings).toContain(
      'These prices are stale: "London".',
    );
    expect([0, 3].map((days) => morning(WORLD, { asOf: weekday(DAYS + days) }).stale)).toEqual([false, true]);
  });
});

test('an entry of the map that the book uses is not called unused because a trade does not', () => {
  const book = { positions: [{ name: 'DE0001', quantity: 10, currency: 'EUR' }] };
  const codesWith = (map) =>
    reviewBook(SERIES, {
      ...PLAIN,
      book,
      map,
      trades: [{ name: 'Index', quantity: 1, currency: 'EUR' }],
    }).notices.flatMap(({ code, about }) => (code === 'MAP_UNUSED' ? about : []));
  expect(codesWith({ DE0001: 'Berlin' })).toEqual([]);
  expect(codesWith({ DE0001: 'Berlin', Other: 'Index' })).toEqual(['Other']);
});

test('a past trade without a quantity is refused, and does not replace the position', () => {
  const berlin = { name: 'Berlin', currency: 'EUR' };
  const trades = [
    { date: weekday(DAYS - 5), positions: [{ ...berlin, quantity: 10 }] },
    { date: weekday(DAYS - 2), positions: [{ ...berlin, value: 80 }] },
  ];
  expect(() =>
    reviewBook(SERIES, { ...PLAIN, book: { positions: [{ ...berlin, quantity: 11 }], trades } }),
  ).toThrow(/trade in "Berlin" on .* has no quantity/);
});
