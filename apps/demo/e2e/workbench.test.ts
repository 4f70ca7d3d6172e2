// A hedged book: its market data, its edits and its questions, each held against the command.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { formatCell } from '@tailrisk/report';
import { readTable } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { createFolder } from '../../../tools/testing/command.js';
import { priceCsv, runningTotal, simulateReturns } from '../../../tools/testing/markets.js';
import { findViolations, moneyOf, reportOf, useDemo } from './helpers.js';

const DAYS = 400;
const IMAGE = '<img/src=x/onerror=alert(1)>';
const index = simulateReturns(DAYS);
const prices = priceCsv({
  IDX: index,
  [IMAGE]: simulateReturns(DAYS, 2).map((value, t) => value + index[t]),
});
const dates = prices
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.slice(0, 10));
const walk = (seed, start, size) =>
  [0, ...runningTotal(simulateReturns(DAYS, seed))].map((total) => (start + size * total).toFixed(3));
const table = (columns) =>
  [
    ['date', ...Object.keys(columns)],
    ...dates.map((date, t) => [date, ...Object.values(columns).map((values) => values[t])]),
  ].join('\n');
const LINES = `name,type,quantity,currency,underlying,multiplier,strike,expiry,coupon,frequency,spread,desk
${IMAGE},stock,9000,USD,,,,,,,,Shares
Put,put,20,USD,IDX,100,95,2002-12-20,,,,Hedges
Bond,bond,400000,USD,,,,2009-05-15,5,2,credit,Bonds
`;
const split = simulateReturns(DAYS, 7);
split[300] -= 100 * Math.log(10);
const FILES = {
  'prices.csv': prices,
  'yields.csv': table({ '2y': walk(3, 3, 0.02), '10y': walk(4, 5, 0.02) }),
  'vol.csv': table({ close: walk(5, 30, 0.2) }),
  'credit.csv': table({ credit: walk(6, 0.05, 0.02) }),
  'book.csv': LINES,
};
const OTHERS = {
  'more.csv': `${LINES}Future,future,-40,USD,IDX,50,,,,,,\n`,
  'split.csv': priceCsv({ close: split }),
};
const folder = createFolder({ ...FILES, ...OTHERS });
const MARKET = 'prices.csv credit.csv --curve USD=yields.csv --volatility IDX=vol.csv --holdings';

const demo = await useDemo(folder);
const { page, field, type, choose, money } = demo;
const ofFile = (name, label) =>
  page.locator('.files > li', { hasText: name }).getByLabel(label, { exact: true });
const whole = (amount) => formatCell(amount, 'money');

test('takes curves, volatilities and spreads, and lists what is still lacking', async () => {
  await demo.upload({ 'prices.csv': prices, 'book.csv': LINES, 'credit.csv': FILES['credit.csv'] });
  expect(await page.textContent('#blockers')).toMatch(
    /neither a price nor a volatility.*neither a curve in USD nor prices.*“Implied volatility”.*“Par yields”/,
  );
  await demo.add({ 'yields.csv': FILES['yields.csv'] });
  await choose(ofFile('yields.csv', 'This file holds'), 'curve');
  await type(ofFile('yields.csv', 'Their currency'), 'usd');
  await type(field('Volatility % of Put'), '30');
  expect(await page.textContent('#lacking')).toMatch(/no history of implied volatility/);
  await demo.click('#reset-book');
  await demo.add({ 'vol.csv': FILES['vol.csv'] });
  await choose(ofFile('vol.csv', 'This file holds'), 'volatility');
  await type(ofFile('vol.csv', 'Its underlying'), 'IDX');
  expect([await money(), await page.isVisible('#lacking')]).toEqual([
    moneyOf(folder, `${MARKET} book.csv`),
    false,
  ]);
});

test('takes a new line, and downloads the book with it', async () => {
  await demo.click('#add-line');
  await type(field('Name of the new line'), 'Future');
  await choose(field('Type of Future'), 'future');
  for (const [label, text] of Object.entries({ Underlying: 'IDX', Multiplier: '50', Amount: '-4o' }))
    await type(field(`${label} of Future`), text);
  expect([await demo.messageOf(field('Amount of Future')), await page.isEnabled('#download')]).toEqual([
    '“-4o” is not a number.',
    false,
  ]);
  expect(await findViolations(page)).toEqual([]);
  await type(field('Amount of Future'), '-40');
  const expected = moneyOf(folder, `${MARKET} more.csv`);
  expect(await money()).toEqual(expected);
  expect(moneyOf(folder, `${MARKET} ${basename(await demo.download('#download-book'))}`)).toEqual(expected);
});

test('offers the shocks of the book as it is edited, and says when a volatility overrules a price', async () => {
  const offered = () => page.locator('#shocks-0-name option').allTextContents();
  await type(field('Underlying of Put'), IMAGE);
  expect((await offered()).filter((text) => text.startsWith('The volatility'))).toEqual([
    `The volatility of ${IMAGE}`,
  ]);
  await type(field('Underlying of Put'), 'IDX');
  await type(field('Price of Put'), '4');
  await type(field('Volatility % of Put'), '30');
  expect(await page.innerText('#book')).toMatch(/The volatility is used, and not the price/);
  await demo.click('#undo');
  await demo.click('#undo');
});

test('answers each question in its own card, as the command does', async () => {
  const rows = {
    shocks: [
      ['IDX', '-20%'],
      ['vol:IDX', '15'],
      ['rates:USD:10y', '+50 bp'],
      ['spread:credit', '100'],
    ],
    limits: [
      ['var', '1%'],
      ['ratio', '2'],
    ],
  };
  await type('#horizon', '5');
  for (const [list, items] of Object.entries(rows))
    for (const [i, [name, size]] of items.entries()) {
      await choose(`#${list}-${i}-name`, name);
      await type(`#${list}-${i}-size`, size);
    }
  expect(await demo.messageOf('#limits-1-size')).toMatch(/needs a benchmark/);
  await choose('#benchmark-choice', 'IDX');
  await type('#trades-0-name', 'IDY');
  await type('#trades-0-size', '-1,000');
  expect(await demo.messageOf('#trades-0-name')).toMatch(/"IDX"/);
  await type('#trades-0-name', 'IDX');
  await choose('#hedge-choice', 'Future');
  await choose('#groupBy-choice', 'desk');
  const { scenarios, relative, limits, whatIf, hedge, byGroup } = reportOf(
    folder,
    `${MARKET} more.csv --horizon 5 --shock IDX=-20%,vol:IDX=15pt,rates:USD:10y=50bp,spread:credit=100bp --limit var=1%,ratio=2 --benchmark IDX --trade IDX=-1000 --hedge Future --group-by desk`,
  );
  const answers = {
    stress: [whole(Math.abs(scenarios[0].loss))],
    benchmark: [whole(relative.valueAtRisk)],
    limits: ['OVER', limits[0].figure.toFixed(2)],
    'what-if': [whole(whatIf.after.valueAtRisk), whole(hedge.after.expectedShortfall)],
    groups: [whole(byGroup.groups[0].contribution)],
  };
  for (const [card, texts] of Object.entries(answers))
    for (const text of texts) expect(await page.innerText(`#ask-${card}`)).toContain(text);
  expect(await page.locator('.error, #report img, [onerror]').count()).toBe(0);
});

test('downloads a workbook whose figures are numbers', async () => {
  const path = await demo.download('#download-workbook');
  expect(basename(path)).toBe('book-of-4-positions-2002-07-15-risk-tables-99-5d.xlsx');
  const { columns } = await readTable(readFileSync(path), { sheet: 'Limits' });
  expect([...columns.find(({ name }) => name === 'Limit').values]).toEqual([1, 2]);
});

test('repairs a split, or takes one that is stated', async () => {
  await demo.upload({ 'split.csv': OTHERS['split.csv'] });
  await demo.click('#repair');
  expect(await money()).toEqual(moneyOf(folder, 'split.csv --repair'));
  await demo.click('#repair');
  await type(field('A split on'), dates[301]);
  expect(await page.textContent('.files')).toMatch(/counts once it has both/);
  await type(field('New shares for old'), '10:1');
  expect(await money()).toEqual(moneyOf(folder, `split.csv --split ${dates[301]}=10:1`));
  expect(await money()).not.toEqual(moneyOf(folder, 'split.csv'));
});

test('the hedged sample says what is made up, and leads with what matters on any screen', async () => {
  await demo.click('#book-sample');
  expect(
    (await page.locator('.read-as').allTextContents()).map((text) => /Made up|Real/.exec(text)?.[0]),
  ).toEqual(['Made up', 'Real', 'Real', 'Made up', 'Made up']);
  await demo.reload();
  for (const [width, height, colorScheme] of [
    [1360, 900, 'light'],
    [390, 844, 'dark'],
  ]) {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme });
    await demo.reload();
    const bottoms = await page
      .locator('#answer .plain, .glance > :nth-child(-n + 2)')
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().bottom + globalThis.scrollY));
    expect([bottoms.length, Math.max(...bottoms) < height]).toEqual([3, true]);
    await page.locator('details').evaluateAll((all) => all.forEach((each) => (each.open = true)));
    expect(await page.evaluate(() => globalThis.document.documentElement.scrollWidth)).toBe(width);
    expect(await findViolations(page)).toEqual([]);
  }
});
