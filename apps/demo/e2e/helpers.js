import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { formatCell } from '@tailrisk/report';
import { afterAll, afterEach, expect } from 'vitest';
import { openDemo } from '../../../tools/testing/browser.js';
import { runJson } from '../../../tools/testing/command.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** What axe-core finds wrong with the page, by rule. */
export async function findViolations(page) {
  await page.evaluate(`${AXE}; 0`);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }));
  return violations.map(
    ({ id, nodes }) => `${id}: ${nodes.slice(0, 3).map(({ html }) => html.slice(0, 150))}`,
  );
}

/** The demo for one test file, with the steps that a user takes in it. Any error in its console fails the test. */
export async function useDemo(folder, options = {}) {
  const demo = await openDemo({ ...options, downloadsPath: folder });
  const { page, settled } = demo;
  afterAll(demo.close);
  afterEach(() => expect(demo.complaints.splice(0)).toEqual([]));
  const find = (target) => (typeof target === 'string' ? page.locator(target) : target);
  const act = async (target, action) => {
    // A control is reached by opening the folds around it.
    await find(target).evaluate((control) => {
      for (let fold = control.closest('details'); fold; fold = fold.parentElement.closest('details'))
        fold.open = true;
    });
    await action(find(target));
    await settled();
  };
  return {
    ...demo,
    field: (label) => page.getByLabel(label, { exact: true }),
    type: (target, text) => act(target, (field) => field.fill(text).then(() => field.press('Tab'))),
    choose: (target, value) => act(target, (field) => field.selectOption(value)),
    click: (target) => act(target, (button) => button.click()),
    /** The VaR and the ES in money. */
    money: () => page.locator('#answer [data-money]').allTextContents(),
    messageOf: async (target) =>
      page.textContent(`[id="${await find(target).getAttribute('aria-describedby')}"]`),
    async reload() {
      await page.waitForSelector('#storage:not([data-state="saving"])');
      await page.reload();
      await settled();
    },
    async download(target, clickOptions) {
      // Playwright does not pass on Firefox's downloads, so the folder is watched for them.
      if (options.browser === 'firefox') {
        const before = readdirSync(folder);
        const findNew = () =>
          readdirSync(folder).find((name) => !before.includes(name) && !name.endsWith('.part'));
        await find(target).click(clickOptions);
        await expect.poll(() => findNew() && statSync(join(folder, findNew())).size).toBeGreaterThan(0);
        return join(folder, findNew());
      }
      const [file] = await Promise.all([page.waitForEvent('download'), find(target).click(clickOptions)]);
      const path = join(folder, file.suggestedFilename());
      await file.saveAs(path);
      return path;
    },
  };
}

export const reportOf = (folder, args) =>
  runJson(folder, `report ${args} --methods auto --level 0.99 --out command.html`);

/** The VaR and the ES that the command gives, as the page writes them. */
export function moneyOf(folder, args) {
  const [{ money }] = reportOf(folder, args).results;
  return [money.valueAtRisk, money.expectedShortfall].map((amount) => formatCell(amount, 'money'));
}
