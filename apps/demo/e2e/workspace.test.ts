// The steps that once lost work or changed the answer, in both browsers.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BROWSERS, openDemo } from '../../../tools/testing/browser.js';
import { createFolder } from '../../../tools/testing/command.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';
import { findViolations, moneyOf, useDemo } from './helpers.js';

const DAYS = 400;
const common = simulateReturns(DAYS, 9);
const returnsOf = (seed) => simulateReturns(DAYS, seed).map((value, t) => value + common[t]);
const book = (lots, value, cash) =>
  `name,quantity,multiplier,value,value currency,currency\nAlpha,${lots},50,,,USD\nBeta,,,${value},EUR,USD\nCash,1,,${cash},USD,USD\n`;

const FILES = {
  'prices.csv': priceCsv({ Alpha: returnsOf(1), Beta: returnsOf(2), Gamma: returnsOf(3) }),
  'EURUSD.csv': priceCsv({ close: simulateReturns(DAYS, 4).map((value) => value / 2) }),
  'book.csv': 'name,quantity,currency\nAlpha,1000,USD\nBeta,-300,EUR\n',
  'typo.csv': 'name,quantity,currency\nAlpha,1000,USD\nBeta,2o,EUR\n',
  'units.csv': book(2, 40000, 9000),
  'edited.csv': book(3, 70000, 25000),
  'one.csv': priceCsv({ close: returnsOf(1) }),
};
const folder = createFolder(FILES);
const pick = (...names) => Object.fromEntries(names.map((name) => [name, FILES[name]]));
const OF_BOOK = 'prices.csv EURUSD.csv --base USD --holdings';

describe.each(BROWSERS)('in %s', async (browser) => {
  const demo = await useDemo(folder, { browser });
  const { page, field, type, money } = demo;
  const blockers = () => page.locator('#blockers li').allTextContents();
  const hasReport = async () => (await page.isVisible('#answer')) || (await page.isEnabled('#download'));

  test('a book says what it lacks, and stays when that is added', async () => {
    await demo.upload(pick('book.csv'));
    expect(await blockers()).toEqual(['Add the files of prices for Alpha, Beta. ']);
    await demo.add({ 'Alpha.csv': FILES['one.csv'] });
    await type('#base', 'USD');
    expect((await blockers()).slice(0, 2)).toEqual([
      expect.stringMatching(/^The holding "Beta" on line 3 has no prices/),
      expect.stringMatching(/^"Beta" is in EUR, and no series gives a rate/),
    ]);
    await demo.add(pick('prices.csv'), '[aria-label="Replace Alpha.csv"]');
    expect([await hasReport(), (await blockers())[0]]).toEqual([
      false,
      expect.stringMatching(/^"Beta" is in EUR/),
    ]);
    await demo.add(pick('EURUSD.csv'));
    expect(await money()).toEqual(moneyOf(folder, `${OF_BOOK} book.csv`));
    expect(await page.locator('.read-as').allTextContents()).toEqual([
      expect.stringMatching(/^A book of holdings: 2 lines/),
      expect.stringMatching(/^3 series of prices, 2001-01-01 to 2002-07-15/),
      expect.stringMatching(/^401 prices of EURUSD, /),
    ]);
  });

  test('Back and a reload give the same settings and figures', async () => {
    await type(field('Amount of Alpha'), '1,500');
    await type('#window', '300');
    await demo.choose('#level', '0.975');
    await demo.click('#method-evt');
    const state = async () => [
      await page.textContent('#answer'),
      await page
        .locator('input, select')
        .evaluateAll((all) => all.map(({ id, value, checked }) => [id, value, checked])),
    ];
    const before = await state();
    await page.waitForSelector('#storage[data-state="saved"]');
    await page.evaluate(() => (globalThis.isSamePage = true));
    await page.goto('about:blank');
    await page.goBack();
    await demo.settled();
    expect([await page.evaluate(() => globalThis.isSamePage), await state()]).toEqual([undefined, before]);
    await demo.reload();
    expect(await state()).toEqual(before);
  });

  test('a sample sets the work aside, and a removed file comes back with Undo', async () => {
    const before = await money();
    await demo.click('#portfolio-sample');
    await demo.add(pick('one.csv'));
    await demo.click('#index-sample');
    await demo.reload();
    await demo.click(page.getByRole('button', { name: 'Back to book.csv and 2 more' }));
    expect(await money()).toEqual(before);
    await demo.click(field('Remove EURUSD.csv'));
    expect(await hasReport()).toBe(false);
    await demo.click('#undo');
    await demo.reload();
    expect(await money()).toEqual(before);
  });

  test('one button forgets it all', async () => {
    await demo.click('#forget');
    await page.waitForSelector('#storage[data-state="empty"]');
    const stored = await page.evaluate(async () => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(globalThis.indexedDB.open('tailrisk'));
      return [localStorage.length, await done(database.transaction('files').objectStore('files').count())];
    });
    expect(stored).toEqual([0, 0]);
  });

  test('a typo in a book gives no report, and names its line', async () => {
    await demo.upload(pick('prices.csv', 'EURUSD.csv', 'typo.csv'));
    expect(await blockers()).toEqual([expect.stringMatching(/^typo\.csv: Line 3: "2o"/)]);
    expect(await hasReport()).toBe(false);
    expect(await findViolations(page)).toEqual([]);
  });

  test('each line is edited in its own units, beside the old risk', async () => {
    await demo.upload(pick('prices.csv', 'EURUSD.csv', 'units.csv'));
    await type('#base', 'USD');
    const names = ['Alpha', 'Beta', 'Cash'];
    const shown = (name) =>
      Promise.all([
        field(`Amount of ${name}`).inputValue(),
        field(`Unit of ${name}`).locator(':checked').textContent(),
      ]);
    expect(await Promise.all(names.map(shown))).toEqual([
      ['2', 'lots of 50'],
      ['40,000', 'value in EUR'],
      ['9,000', 'value in USD'],
    ]);
    const original = await money();
    await type(field('Amount of Alpha'), '3');
    await type(field('Amount of Cash'), '25k');
    const previous = await money();
    await type(field('Amount of Beta'), '70000');
    const edited = moneyOf(folder, `${OF_BOOK} edited.csv`);
    expect(await money()).toEqual(edited);
    expect(await page.locator('#comparison td:not(:first-of-type)').allTextContents()).toEqual([
      ...original,
      ...previous,
      ...edited,
    ]);
    await demo.click('#undo-edit');
    expect(await money()).toEqual(previous);
  });

  test('weights stay when an asset is unticked, and when their file is replaced', async () => {
    await demo.upload(pick('prices.csv'));
    await type(field('Weight of Alpha'), '0.5');
    await type(field('Weight of Beta'), '0.3');
    await demo.click(field('Gamma'));
    await demo.add({ 'next.csv': FILES['prices.csv'] }, '[aria-label="Replace prices.csv"]');
    expect([await field('Weight of Alpha').inputValue(), await field('Weight of Beta').inputValue()]).toEqual(
      ['0.5', '0.3'],
    );
    expect(await money()).toEqual(
      moneyOf(folder, 'prices.csv --column Alpha --column Beta --weights 0.5,0.3'),
    );
  });

  test('replay dates that the prices lack get a message beside the field, and the crises stay', async () => {
    const crises = await page.textContent('#stress');
    await type('#replays-0-from', '1987-10-16');
    await type('#replays-0-to', '1987-10-19');
    expect(await demo.messageOf('#replays-0-from')).toMatch(/the prices run from 2001-01-01/);
    expect([await page.textContent('#stress'), await hasReport()]).toEqual([crises, true]);
    expect(crises).toContain('September 11');
  });

  test('a value may be written as people write it', async () => {
    await demo.upload(pick('one.csv'));
    for (const [text, value] of [
      ['10k', 1e4],
      ['1.000.000', 1e6],
    ]) {
      await type('#value', text);
      expect(await money()).toEqual(moneyOf(folder, `one.csv --value ${value}`));
    }
    await type('#value', '1.000');
    expect([await demo.messageOf('#value'), await page.isEnabled('#download')]).toEqual([
      expect.stringMatching(/could be two numbers/),
      false,
    ]);
    await type('#value', '1000');
  });

  test('a click that ends an edit downloads the table with the new figures', async () => {
    await page.fill('#value', '250000');
    const path = await demo.download(page.getByRole('button', { name: /^Download CSV: Next day/ }), {
      delay: 300,
    });
    const row = readFileSync(path, 'utf8')
      .split('\n')
      .find((line) => line.startsWith('auto,'))
      .split(',');
    expect(row.slice(3, 5).map((cell) => Math.round(Number(cell)).toLocaleString('en-US'))).toEqual(
      moneyOf(folder, 'one.csv --value 250000'),
    );
  });

  test('the warnings are about the level that is shown', async () => {
    const warnings = async () => (await page.locator('.warnings').allTextContents()).join(' ');
    await demo.upload({ 'short.csv': priceCsv({ close: returnsOf(1).slice(0, 150) }) });
    expect(await warnings()).not.toMatch(/99\.5|0\.995/);
    await demo.choose('#level', '0.995');
    expect(await warnings()).toMatch(/99\.5|0\.995/);
  });

  test("messages name the file and the page's own controls", async () => {
    await demo.upload({ 'dates.csv': 'date,close\n01/02/2020,1\n01/03/2020,1.1\n' });
    expect(await demo.messageOf(field('Date order'))).toMatch(
      /^dates\.csv: .*“Date order” set to “Day first” or “Month first”\.$/,
    );
    await demo.upload({ ...pick('prices.csv'), 'mix.csv': 'name,weight\nAlpha,0.6\nBeta,0.4\n' });
    expect(await blockers()).toEqual([
      expect.stringMatching(/^mix\.csv: This is a list of weights.*“Assets and weights”/),
    ]);
    await demo.upload(pick('one.csv'));
    await page.locator('#methods :checked').evaluateAll((boxes) => boxes.forEach((box) => box.click()));
    await demo.settled();
    expect(await page.textContent('#methods-error')).toBe('Tick at least one method.');
  });
});

describe('the storage', () => {
  const refuse = () => {
    Object.defineProperty(globalThis, 'localStorage', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    });
  };
  const fill = () => {
    globalThis.IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  };

  test.each([
    ['refused', refuse, 'S&P 500'],
    ['full', fill, 'one.csv: The browser could not read or keep this file. Add it again.'],
  ])('may be %s, and the page says so and goes on', async (_, prepare, afterReload) => {
    const { page, add, settled, complaints, close } = await openDemo({ prepare });
    await add(pick('one.csv'));
    await expect.poll(() => page.textContent('#storage')).toMatch(/could not be saved/);
    expect(await page.locator('#answer [data-money]').allTextContents()).toEqual(moneyOf(folder, 'one.csv'));
    await page.reload();
    await settled();
    expect([await page.textContent('#report'), complaints]).toEqual([
      expect.stringContaining(afterReload),
      [],
    ]);
    await close();
  });

  test('is left alone if it holds a later format', async () => {
    const prepare = () => localStorage.setItem('tailrisk-workspace', '{"format":2}');
    const { page, add, close } = await openDemo({ prepare });
    await add(pick('one.csv'));
    expect(await page.textContent('#storage')).toMatch(/newer Tailrisk/);
    expect(await page.evaluate(() => localStorage.getItem('tailrisk-workspace'))).toBe('{"format":2}');
    await close();
  });
});
