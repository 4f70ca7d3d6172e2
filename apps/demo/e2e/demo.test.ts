// One series and a portfolio: their figures, the order in which they come, and the downloads.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { formatCell } from '@tailrisk/report';
import { expect, test } from 'vitest';
import { SAMPLE } from '../../../tools/sample.js';
import { openPage } from '../../../tools/testing/browser.js';
import { createFolder, runJson } from '../../../tools/testing/command.js';
import { columnCsv, priceCsv, runningTotal, simulateReturns } from '../../../tools/testing/markets.js';
import { useDemo } from './helpers.js';

const [IMAGE, FORMULA] = ['<img src=x onerror=alert(1)>', '=1+1'];
const own = simulateReturns(1500);
const FILES = {
  'sample.csv': readFileSync(SAMPLE),
  'kurs.csv': priceCsv({ Schluss: own })
    .replaceAll(',', ';')
    .replaceAll('.', ',')
    .replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1'),
  'yield.csv': columnCsv(
    'Yield',
    runningTotal(own.slice(0, 400)).map((value) => (value / 30 - 0.1).toFixed(3)),
  ),
  'pnl.csv': columnCsv(
    'Desk',
    own.slice(0, 400).map((value) => Math.round(1e4 * value)),
  ),
  'pair.csv': priceCsv({
    [IMAGE]: own.slice(0, 600),
    [FORMULA]: simulateReturns(600, 2).map((value, t) => value + own[t]),
  }),
};
const folder = createFolder(FILES);
const demo = await useDemo(folder);
const { page, download, field, type: change } = demo;

/** Notes each state of the page that is not dimmed as a whole, however briefly it lasts. */
await page.evaluate(() => {
  const { document, MutationObserver } = globalThis;
  const report = document.getElementById('report');
  const texts = (selector) => Array.from(report.querySelectorAll(selector), (each) => each.textContent);
  globalThis.states = [];
  const observer = new MutationObserver(() => {
    if (report.querySelector('[data-slot].stale')) return;
    globalThis.states.push({
      figures: texts('#answer .big, #answer [data-money], #answer .method'),
      badge: texts('#answer .badge')[0],
      warnings: texts('#answer .warnings li'),
      absence: texts('#answer .missing h2')[0],
      awaitsRivals: texts('#record:not(.stale) > .lede').length > 0,
      sections: Array.from(report.querySelectorAll('section:not(.stale, [hidden])'), ({ id }) => id),
    });
  });
  for (const slot of report.querySelectorAll('[data-slot]')) observer.observe(slot, { childList: true });
});

const LEFT_OVER = '[data-slot].stale, [data-slot] > .stale, [data-slot] > [hidden]';

const PENDING = 'Its record is still being worked out';

async function statesDuring(action) {
  await page.evaluate(() => (globalThis.states = []));
  await action();
  await demo.settled();
  return page.evaluate(() => globalThis.states);
}

/** The figure comes before its record, and neither changes once it is shown. */
async function expectFigureFirst(action) {
  const states = await statesDuring(action);
  const last = states.at(-1);
  expect(states[0]).toMatchObject({ badge: PENDING });
  expect(states[0].sections).not.toContain('record');
  expect(last.figures).toEqual(await shown());
  expect(last.badge).not.toBe(PENDING);
  for (const { figures, badge, warnings } of states) {
    expect(figures).toEqual(last.figures);
    expect([PENDING, last.badge]).toContain(badge);
    expect(last.warnings).toEqual(expect.arrayContaining(warnings));
  }
  expect(await page.locator(`${LEFT_OVER}, #record > .lede`).count()).toBe(0);
  return states;
}

/** Each file takes the place of the one before it. */
const upload = (name, content = FILES[name]) =>
  demo.add({ [name]: content }, '.files > li:first-child [type=file]');
const shown = (from = page) =>
  from.locator('#answer .big, #answer [data-money], #answer .method').allTextContents();

/** What the command says for the same file and settings. */
function expected(args) {
  const { results, headlines, value } = runJson(folder, `report ${args} --out command.html`);
  const { method, money } = results.find((result) => result.method === headlines[0].method);
  return [
    ...['valueAtRisk', 'expectedShortfall'].flatMap((name) => [
      `${((100 * money[name]) / value).toFixed(2)}%`,
      Math.round(money[name]).toLocaleString('en-US'),
    ]),
    method,
  ];
}

test('opens with the sample analysed, as the command analyses it', async () => {
  expect(await shown()).toEqual(expected('sample.csv --level 0.99'));
  expect(await page.locator('figure').count()).toBe(14);
});

test('a chart shows a tooltip', async () => {
  await page.locator('.breaches circle').first().hover({ force: true });
  await expect
    .poll(() => page.locator('#record [aria-label="tip"]').first().textContent())
    .toMatch(/VaR \(%\)/);
});

test.each([
  ['pnl.csv', 'changes'],
  ['yield.csv', 'levels'],
])('%s is sent to %s, and shown in its own units', async (name, input) => {
  await upload(name);
  expect(await demo.messageOf(field('The values are'))).toMatch(
    /“The values are” set to “(Levels|Changes): /,
  );
  await expectFigureFirst(() => field('The values are').selectOption(input));
  const { results } = runJson(folder, `forecast ${name} --input ${input} --level 0.99 --methods auto`);
  const figures = [results[0].valueAtRisk, results[0].expectedShortfall];
  expect(await shown()).toEqual([...figures.map((each) => formatCell(each, 'amount')), 'auto']);
  expect(await page.isVisible('#unitWorth')).toBe(input === 'levels');
});

test('the early figure carries its warnings, and is absent where the records choose the method', async () => {
  const halted = own.slice(0, 400).fill(0, 330, 370);
  const [early] = await expectFigureFirst(() => upload('halted.csv', priceCsv({ close: halted })));
  expect(early.warnings).not.toEqual([]);

  const toggleAuto = () => demo.click('#method-auto');
  const states = await statesDuring(toggleAuto);
  expect(states[0].badge).not.toBe(PENDING);
  expect(states[0].figures).not.toContain('auto');
  for (const { figures } of states) expect(figures).toEqual(await shown());
  await expectFigureFirst(toggleAuto);
});

test('reads a semicolon file, and shows its figure, then its record, then the rest', async () => {
  const states = await expectFigureFirst(() => upload('kurs.csv'));
  expect(states[0].sections).toEqual(['answer']);
  expect(states.find(({ sections }) => sections.includes('record'))).toMatchObject({
    sections: ['answer', 'record'],
    badge: states.at(-1).badge,
  });
  expect([await page.textContent('h1'), ...(await shown())]).toEqual([
    'kurs',
    ...expected('kurs.csv --level 0.99'),
  ]);
});

test('changes the level by keyboard, without asking the worker', async () => {
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    globalThis.requests = 0;
    Worker.prototype.postMessage = function (...args) {
      globalThis.requests++;
      postMessage.apply(this, args);
    };
  });
  await page.press('#level', 'ArrowUp');
  await demo.settled();
  expect(await shown()).toEqual(expected('kurs.csv --level 0.975'));
  expect(await page.evaluate(() => globalThis.requests)).toBe(0);
  await page.selectOption('#level', '0.99');
});

test('a newer request cancels the older', async () => {
  await page.evaluate(() => {
    for (const value of ['100', '700'])
      Object.assign(globalThis.document.getElementById('window'), { value }).dispatchEvent(
        new Event('change', { bubbles: true }),
      );
  });
  await page.fill('#window', '120');
  await page.press('#window', 'Tab');
  await change('#window', '600');
  await change('#value', '250000');
  expect(await shown()).toEqual(expected('kurs.csv --level 0.99 --window 600 --value 250000'));
  await change('#window', '');
  await change('#value', '1000000');
});

test('options that change once the early figure is up leave nothing of it behind', async () => {
  const before = await page.textContent('#report');
  await page.evaluate(() => {
    const { document, MutationObserver } = globalThis;
    const setWindow = (value) =>
      Object.assign(document.getElementById('window'), { value }).dispatchEvent(
        new Event('change', { bubbles: true }),
      );
    return new Promise((resolve) => {
      new MutationObserver((_, observer) => {
        if (!document.querySelector('#answer .pending')) return;
        observer.disconnect();
        resolve(setWindow(''));
      }).observe(document.getElementById('report'), { childList: true, subtree: true });
      setWindow('300');
    });
  });
  await demo.settled();
  expect(await page.textContent('#report')).toBe(before);
  expect(await page.locator(LEFT_OVER).count()).toBe(0);
});

test('an error appears beside its control, and the stale figures cannot be downloaded', async () => {
  expect(await statesDuring(() => change('#tailSize', '3'))).toEqual([]);
  expect(await page.textContent(`#${await page.getAttribute('#tailSize', 'aria-describedby')}`)).toMatch(
    /^“Tail size” must be/,
  );
  expect(await page.isDisabled('#download')).toBe(true);
  await change('#tailSize', '');
  expect([await page.locator('.error').count(), await page.isDisabled('#download')]).toEqual([0, false]);
});

test('builds a portfolio, in which hostile names stay text', async () => {
  await upload('pair.csv');
  await change(field(`Weight of ${IMAGE}`), '70%');
  await expectFigureFirst(() => change(field(`Weight of ${FORMULA}`), '0.3'));
  expect(await shown()).toEqual(expected('pair.csv --level 0.99 --weights 0.7,0.3'));
  expect(await page.textContent('h1')).toBe(`Portfolio of ${IMAGE}, ${FORMULA}`);
  expect([await page.locator('figure').count(), await page.locator('[onerror]').count()]).toEqual([19, 0]);
});

test('downloads every table as CSV in which no cell is a formula', async () => {
  for (const summary of await page.locator('#report section summary').all()) await summary.click();
  const tables = [];
  for (const button of await page.getByRole('button', { name: /^Download CSV/ }).all()) {
    tables.push(readFileSync(await download(button), 'utf8'));
    // Chromium drops downloads that come faster than ten a second.
    await page.waitForTimeout(150);
  }
  expect(tables.filter((csv) => csv.includes(`"'${FORMULA}"`)).length).toBeGreaterThanOrEqual(3);
  expect(tables.join('\n')).not.toMatch(/(^|,)"?=/m);
});

test('downloads a report that opens offline with the same figures', async () => {
  const saved = await openPage(pathToFileURL(await download(page.locator('#download'))).href, {
    offline: true,
    viewport: { width: 380, height: 800 },
  });
  expect(await shown(saved.page)).toEqual(await shown());
  expect([
    await saved.page.locator('img').count(),
    await saved.page.evaluate(() => globalThis.document.documentElement.scrollWidth),
    saved.complaints,
  ]).toEqual([0, 380, []]);
  await saved.close();
});

test('downloads the JSON of the command, and past forecasts that the command can judge', async () => {
  const json = await download('#download-json');
  expect(basename(json)).toMatch(/^portfolio-of-img-.*-2003-\d\d-\d\d-risk-figures-99-1d\.json$/);
  // The browser's own logarithm may differ from Node's in the last digit.
  const near = (_, value) => (typeof value === 'number' ? expect.closeTo(value, 3) : value);
  expect(runJson(folder, 'report pair.csv --level 0.99 --weights 0.7,0.3 --out command.html')).toEqual(
    JSON.parse(readFileSync(json, 'utf8'), near),
  );
  const name = basename(await download('#download-forecasts'));
  expect(name).toMatch(/past-forecasts-by-auto-99-1d\.csv$/);
  const [judged] = runJson(folder, `evaluate ${name}`).results;
  expect(await page.textContent('#answer .verdict')).toMatch(
    new RegExp(`\\b${judged.exceedances} breach(es)? in ${judged.observations} days`),
  );
});

test('fits a phone', async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await expect
    .poll(() => page.locator('#dynamics svg').first().getAttribute('width'), { timeout: 30_000 })
    .toBe('286');
  expect(await page.evaluate(() => globalThis.document.documentElement.scrollWidth)).toBe(360);
});

test('a bad file gets its reason in words, and one that is too short says so', async () => {
  await upload('old.xls', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0));
  expect(await page.textContent('.files .error')).toMatch(/old.xls: This is a legacy .xls/);
  await upload('short.csv', 'date,close\n01/02/2020,1\n01/03/2020,1.1\n');
  expect(await demo.messageOf(field('Date order'))).toMatch(/Line 2.*day first or month first/);
  await demo.choose(field('Date order'), 'mdy');
  expect(await page.textContent('#answer')).toMatch(/day after 2020-01-03.*Forecast: not available/);
});
