import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { preview } from 'vite';

/** $CHROMIUM, or a Chromium or Chrome on the PATH. */
export function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
}

/** A page that records console errors and requests to any origin but `origin`. */
export async function openPage(url, options = {}) {
  const executablePath = findChromium();
  if (!executablePath)
    throw new Error('No browser was found. Install Chromium, or set CHROMIUM to its path.');
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, ...options });
  const complaints = [];
  page.setDefaultTimeout(60_000);
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('dialog', (dialog) => complaints.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page
    .context()
    .on(
      'request',
      (request) =>
        new URL(request.url()).origin !== new URL(url).origin && complaints.push(`request: ${request.url()}`),
    );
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
  await settled();
  return {
    page,
    complaints,
    settled,
    async upload(files) {
      await page.setInputFiles(
        '#files',
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: 'text/csv',
          buffer: Buffer.from(content),
        })),
      );
      await settled();
    },
    close: () => close().then(server.close),
  };
}
