// The demo's response times, measured inside the page.
import { nx } from '../build/workspace.js';
import { findChromium, openDemo } from '../testing/browser.js';
import { priceCsv } from '../testing/markets.js';
import { figure, median, printHeader, printRow, studyReturns } from './harness.js';

/** Runs in the page: the times from a change to the headline with its record and to the whole report, and the longest freeze. */
async function timeChange([id, value]) {
  const { document, requestAnimationFrame } = globalThis;
  const start = performance.now();
  let [last, longest, headline] = [start, 0, undefined];
  const before = document.getElementById('record');
  Object.assign(document.getElementById(id), { value }).dispatchEvent(new Event('change', { bubbles: true }));
  for (let isBusy = true; isBusy; last = performance.now()) {
    await new Promise((resolve) => requestAnimationFrame(resolve));
    isBusy = document.getElementById('report').ariaBusy === 'true';
    longest = Math.max(longest, performance.now() - last);
    if (document.getElementById('record') !== before) headline ??= performance.now() - start;
  }
  return { headline, ms: performance.now() - start, longest };
}

/** Runs in a page as it loads: from the end of the sample's reading to the first frame with a figure. */
function watchFirstFigure() {
  const { document, MutationObserver, requestAnimationFrame } = globalThis;
  let readAt;
  globalThis.firstFigure = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (document.getElementById('status')?.textContent.startsWith('Working')) readAt ??= performance.now();
      if (!document.querySelector('#answer .big')) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(performance.now() - readAt));
    }).observe(document, { childList: true, characterData: true, subtree: true });
  });
}

async function timeFirstFigure({ page, settled }) {
  await page.addInitScript(watchFirstFigure);
  const cold = [];
  for (let i = 0; i < 3; i++) {
    await page.reload();
    cold.push(await page.evaluate(() => globalThis.firstFigure));
    await settled();
  }
  printRow('First figure on a fresh page, once the sample is read', figure(median(cold)), '', '');
}

export async function run() {
  if (!findChromium())
    return console.log('\nChromium is absent, so the demo is not timed. Set CHROMIUM to its path.');
  nx(['build', 'demo'], { quiet: true });
  const demo = await openDemo();
  printHeader('The demo', 'Change', 'Headline and record, ms', 'Whole report, ms', 'Longest frame, ms');
  const time = async (name, id, values) => {
    const results = [];
    for (const value of values) results.push(await demo.page.evaluate(timeChange, [id, value]));
    printRow(
      name,
      figure(median(results.map(({ headline }) => headline))),
      figure(median(results.map(({ ms }) => ms))),
      figure(Math.max(...results.map(({ longest }) => longest))),
    );
  };
  await timeFirstFigure(demo);
  const timeAll = async (days) => {
    await time(`Level, on ${days} days`, 'level', ['0.95', '0.975', '0.995', '0.95', '0.99']);
    await time(`Window, on ${days} days`, 'window', ['750', '1250', '500', '1100', '1000']);
    await time(`Horizon, on ${days} days`, 'horizon', ['5', '10', '20', '11', '9']);
    await demo.page.evaluate(timeChange, ['horizon', '']);
  };
  await timeAll('5,104');
  await demo.upload({ 'study.csv': priceCsv({ close: (await studyReturns()).returns }) });
  await timeAll('2,257');
  await demo.close();
}
