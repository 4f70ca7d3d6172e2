// The demo's response times, measured inside the page.
import { nx } from '../build/workspace.js';
import { findChromium, openDemo } from '../testing/browser.js';
import { priceCsv } from '../testing/markets.js';
import { figure, median, printHeader, printRow, studyReturns } from './harness.js';

/** Runs in the page: the time from a change to the first frame after the redraw, and the longest freeze meanwhile. */
async function timeChange([id, value]) {
  const { document, requestAnimationFrame } = globalThis;
  const start = performance.now();
  let [last, longest] = [start, 0];
  Object.assign(document.getElementById(id), { value }).dispatchEvent(new Event('change', { bubbles: true }));
  for (let isBusy = true; isBusy; last = performance.now()) {
    isBusy = document.getElementById('report').ariaBusy === 'true';
    await new Promise((resolve) => requestAnimationFrame(resolve));
    longest = Math.max(longest, performance.now() - last);
  }
  return { ms: performance.now() - start, longest };
}

/** Runs in the page: from a click on the sample's button to the first frame with its figure, and to the whole report. */
async function timeSample() {
  const { document, requestAnimationFrame } = globalThis;
  const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));
  const before = document.querySelector('#answer .big');
  const start = performance.now();
  document.getElementById('index-sample').click();
  while (document.querySelector('#answer .big') === before) await nextFrame();
  const first = performance.now() - start;
  while (document.getElementById('report').ariaBusy === 'true') await nextFrame();
  return { first, whole: performance.now() - start };
}

/** Runs in a page as it loads: from the end of the sample's reading to the first frame with a figure. */
function watchFirstFigure() {
  const { document, MutationObserver, requestAnimationFrame } = globalThis;
  let readAt;
  globalThis.firstFigure = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (document.getElementById('status')?.textContent.startsWith('Refitting'))
        readAt ??= performance.now();
      if (!document.querySelector('#answer .big')) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(performance.now() - readAt));
    }).observe(document, { childList: true, subtree: true });
  });
}

async function timeFirstFigure({ page, settled }) {
  await page.addInitScript(watchFirstFigure);
  const [cold, again] = [[], []];
  for (let i = 0; i < 3; i++) {
    await page.reload();
    cold.push(await page.evaluate(() => globalThis.firstFigure));
    await settled();
    again.push(await page.evaluate(timeSample));
  }
  printRow('First figure on a fresh page, once the sample is read', figure(median(cold)), '', '300 ms');
  printRow(
    'First figure on opening the sample again, with its reading',
    figure(median(again.map(({ first }) => first))),
    '',
    '',
  );
  printRow('The whole report, likewise', figure(median(again.map(({ whole }) => whole))), '', '');
}

export async function run() {
  if (!findChromium())
    return console.log('\nChromium is absent, so the demo is not timed. Set CHROMIUM to its path.');
  nx(['build', 'demo'], { quiet: true });
  const demo = await openDemo();
  printHeader('The demo', 'Change', 'ms', 'Longest frame, ms', 'Target');
  const time = async (name, id, values, target) => {
    const results = [];
    for (const value of values) results.push(await demo.page.evaluate(timeChange, [id, value]));
    printRow(
      name,
      figure(median(results.map(({ ms }) => ms))),
      figure(Math.max(...results.map(({ longest }) => longest))),
      target,
    );
  };
  await timeFirstFigure(demo);
  await time(
    'Level, on the sample of 5,104 days',
    'level',
    ['0.95', '0.975', '0.995', '0.99', '0.95'],
    '200 ms',
  );
  await demo.upload({ 'study.csv': priceCsv({ close: (await studyReturns()).returns }) });
  await time(
    'Window of 750 to 1,250, on 2,257 days',
    'window',
    ['750', '1250', '900', '1100', '1000'],
    '1,500 ms',
  );
  await time('Window of 500, on 2,257 days', 'window', ['499', '501', '500'], '1,500 ms');
  await demo.close();
}
