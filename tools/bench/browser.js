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
