import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, firefox } from 'playwright-core';
import { preview } from 'vite';

const findOnPath = (...names) =>
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** $CHROMIUM, or a Chromium or Chrome on the PATH. */
export const findChromium = () =>
  process.env.CHROMIUM ?? findOnPath('chromium', 'chromium-browser', 'google-chrome');

export const BROWSERS = ['chromium', 'firefox'];

/** Neither browser keeps a page for Back, so that Back loads it anew. Playwright turns that cache off in Chromium itself. */
function launch(name, { colorScheme }, downloadsPath) {
  const executablePath =
    name === 'firefox' ? (process.env.FIREFOX ?? findOnPath('firefox-esr', 'firefox')) : findChromium();
  if (!executablePath)
    throw new Error(`No ${name} was found. Install it, or set ${name.toUpperCase()} to its path.`);
  if (name !== 'firefox') return chromium.launch({ executablePath, args: ['--disable-quic'] });
  // An ordinary Firefox is driven by WebDriver BiDi. Playwright is held at 1.64, since 1.65 sends a command that Firefox ESR lacks.
  return firefox.launch({
    executablePath,
    downloadsPath,
    channel: 'moz-firefox',
    firefoxUserPrefs: {
      'browser.sessionhistory.max_total_viewers': 0,
      'layout.css.prefers-color-scheme.content-override': colorScheme === 'dark' ? 0 : 1,
    },
  });
}

/** A page that records console errors and requests to any other origin. `prepare` runs in it before its own scripts. */
export async function openPage(url, { browser: name = 'chromium', prepare, downloadsPath, ...options } = {}) {
  const browser = await launch(name, options, downloadsPath);
  const context = await browser.newContext({ viewport: { width: 1360, height: 900 }, ...options });
  const page = await context.newPage();
  const complaints = [];
  page.setDefaultTimeout(60_000);
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('dialog', (dialog) => complaints.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  context.on('request', (request) => {
    const { origin, protocol } = new URL(request.url());
    if (protocol !== 'data:' && origin !== new URL(url).origin) complaints.push(`request: ${request.url()}`);
  });
  if (prepare) await page.addInitScript(prepare);
  await page.goto(url);
  return { page, complaints, close: () => browser.close() };
}

/** Serves a folder of built files on this machine. */
export async function serve(folder, headers = {}) {
  const server = await preview({
    configFile: false,
    root: folder,
    build: { outDir: '.' },
    preview: { host: '127.0.0.1', port: 0, headers },
    logLevel: 'silent',
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

/** The built demo, once it has analysed its sample. */
export async function openDemo(options) {
  const server = await serve(fileURLToPath(new URL('../../apps/demo/dist', import.meta.url)));
  const { page, complaints, close } = await openPage(server.url, options);
  const settled = () => page.waitForSelector('#report[aria-busy="false"]');
  const add = async (files, input = '#files') => {
    const list = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'text/csv',
      buffer: Buffer.from(content),
    }));
    await page.setInputFiles(input, list);
    await settled();
  };
  await settled();
  return {
    page,
    complaints,
    settled,
    add,
    /** Starts again, with these files alone. */
    async upload(files) {
      if (await page.isEnabled('#forget')) await page.click('#forget');
      await add(files);
    },
    close: () => close().then(server.close),
  };
}
