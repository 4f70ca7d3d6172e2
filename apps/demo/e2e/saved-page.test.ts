// The page that `tailrisk report` writes: on paper, on a phone, and as text alone.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { formatCell } from '@tailrisk/report';
import { afterAll, describe, expect, test } from 'vitest';
import { BROWSERS, openPage } from '../../../tools/testing/browser.js';
import { createFolder, runJson } from '../../../tools/testing/command.js';
import { findViolations } from './helpers.js';
import { ARABIC, HEBREW, JAPANESE, NAMES, TWINS, wideBook } from './wide-book.js';

function saveReport(count) {
  const folder = createFolder(wideBook(count));
  const figures = runJson(
    folder,
    'report funds.csv --holdings book.csv --level 0.99 --methods auto,evt --shock ' +
      `${JAPANESE}=-20% --out report.html`,
  );
  return { folder, figures, url: pathToFileURL(join(folder, 'report.html')).href };
}

const [five, fifty] = [saveReport(5), saveReport(50)];

/** Each word of a PDF with its box, in points. */
function readWords(path) {
  const html = execFileSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8', maxBuffer: 1e8 });
  return Array.from(
    html.matchAll(/yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.+?)</g),
    ([, top, right, bottom, text]) => ({ text, right: Number(right), height: bottom - top }),
  );
}

/** Runs in the page: the text that reaches out of its card, and the figures that are broken over lines. */
function findHidden() {
  const { document } = globalThis;
  return Array.from(
    document.querySelectorAll('tbody :is(td, th), .bars span, .big, .legend li, .card p, h1'),
  ).flatMap((element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    const boxes = Array.from(range.getClientRects()).filter(({ width }) => width > 0);
    const { left, right } = (element.closest('.card') ?? document.body).getBoundingClientRect();
    const isOutside = boxes.some((box) => box.left < left - 1 || box.right > right + 1);
    const isBroken =
      element.matches('.number, .big') && new Set(boxes.map(({ top }) => Math.round(top))).size > 1;
    return isOutside || isBroken ? element.textContent : [];
  });
}

/** Runs in the page: the pairs of a chart's axis labels that lie on each other. */
function findOverlaps() {
  return Array.from(globalThis.document.querySelectorAll('[data-mark$="tick label"]')).flatMap((axis) => {
    const labels = Array.from(axis.children, (label) => ({
      text: label.textContent,
      box: label.getBoundingClientRect(),
    }));
    return labels.slice(1).flatMap(({ text, box }, i) => {
      const other = labels[i].box;
      const [wide, high] = [
        Math.min(box.right, other.right) - Math.max(box.left, other.left),
        Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top),
      ];
      return wide > 1 && high > 3 ? `${labels[i].text} / ${text}` : [];
    });
  });
}

describe.each(BROWSERS)('in %s', async (browser) => {
  const { page, complaints, close } = await openPage(five.url, { browser, colorScheme: 'dark' });
  afterAll(close);
  const open = async ({ url }, width, height) => {
    await page.setViewportSize({ width, height });
    await page.goto(url);
  };

  test.each([
    ['five long names', five],
    ['fifty assets', fifty],
  ])('%s print on A4 with every column, at the usual size', async (_, report) => {
    await open(report, 1100, 800);
    const path = join(report.folder, `${browser}.pdf`);
    // Playwright gives Firefox the size in inches where it expects centimetres.
    await page.pdf({
      path,
      ...(browser === 'firefox' ? { width: '21in', height: '29.7in' } : { format: 'A4' }),
    });
    const words = readWords(path);
    const printed = new Set(words.map(({ text }) => text));
    const cells = await page.locator('td.number, .big').allTextContents();
    expect(cells.length).toBeGreaterThan(300);
    expect(cells.filter((text) => /^[-\d,.]+$/.test(text) && !printed.has(text))).toEqual([]);
    expect(Math.max(...words.map(({ right }) => right))).toBeLessThan(570);
    const values = report.figures.book.positions.map(({ value }) => formatCell(value, 2));
    const heights = words.filter(({ text }) => values.includes(text)).map(({ height }) => height);
    expect([heights.length >= values.length, Math.min(...heights) > 8]).toEqual([true, true]);
  });

  test('390 px wide and in the dark, each name is beside its figure', async () => {
    await open(five, 390, 844);
    await page.locator('details').evaluateAll((all) => all.forEach((each) => (each.open = true)));
    expect(
      await page.evaluate(() => globalThis.getComputedStyle(globalThis.document.body).backgroundColor),
    ).toBe('rgb(16, 21, 27)');
    expect(await page.evaluate(() => globalThis.document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      390,
    );
    expect([await page.evaluate(findHidden), await page.evaluate(findOverlaps)]).toEqual([[], []]);
    expect(await findViolations(page)).toEqual([]);
  });

  test('names can be told apart, and each is isolated', async () => {
    await open(five, 1100, 800);
    expect((await page.locator('#contributions .bars .name').allTextContents()).sort()).toEqual(
      NAMES.slice(0, 5).sort(),
    );
    const drawn = (await page.locator('svg text').allTextContents()).join('\n');
    for (const twin of TWINS) expect(drawn).toContain(twin.split(' ').at(-1));
    const loose = await page.evaluate(
      (names) => {
        const walker = globalThis.document.createTreeWalker(globalThis.document.body, 4);
        const found = [];
        while (walker.nextNode()) {
          const { data, parentElement } = walker.currentNode;
          if (names.some((name) => data.includes(name)) && !parentElement.closest('bdi, svg'))
            found.push(data);
        }
        return found;
      },
      [HEBREW, ARABIC],
    );
    expect([loose, await page.evaluate(findHidden), complaints]).toEqual([[], [], []]);
  });

  test('as text alone it gives every result', async () => {
    const resultsOf = async (report) => {
      await open(report, 1100, 800);
      const results = await page.locator('figure .result').allTextContents();
      expect(results).toHaveLength(await page.locator('figure').count());
      return results;
    };
    const other = await resultsOf(fifty);
    expect((await resultsOf(five)).filter((text) => other.includes(text) || !/\d/.test(text))).toEqual([]);
    const [shock] = five.figures.scenarios;
    expect(await page.textContent('#stress')).toContain(`In all, it loses ${formatCell(shock.loss, 2)}`);
    const dates = await page.locator('table[aria-label^="Every breach"] tbody th').allTextContents();
    expect(dates.length).toBe(
      five.figures.results.find(({ method }) => method === 'auto').record.exceedances,
    );
    for (const date of dates) expect(date).toMatch(/^200\d-\d\d-\d\d$/);
  });

  test('the first screen has the figure, its trust, the largest risk and the worst scenario', async () => {
    for (const [width, height] of [
      [1280, 720],
      [390, 844],
    ]) {
      await open(fifty, width, height);
      const items = await page
        .locator('#answer .plain, #answer .plain .badge, .glance > *')
        .evaluateAll((all) =>
          all.map((each) => [each.textContent.slice(0, 12), each.getBoundingClientRect().bottom]),
        );
      expect(items.map(([text, bottom]) => bottom < height && text)).toEqual([
        'On the next ',
        expect.any(String),
        'Largest risk',
        'Worst scenar',
      ]);
    }
    const links = await page.locator('nav a').evaluateAll((all) => all.map(({ hash }) => hash.slice(1)));
    expect(links).toEqual(
      await page.locator('section:has(> h2)').evaluateAll((all) => all.map(({ id }) => id)),
    );
    expect(links.indexOf('stress')).toBeLessThan(links.indexOf('record'));
  });
});
