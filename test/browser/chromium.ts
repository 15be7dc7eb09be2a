import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { program } from '../support/programs.ts';

export async function startChromium(scope) {
  const executablePath = program('chromium');
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  scope.defer(() => browser.close());
  return browser;
}

/** A fresh page, and every error, warning and CSP violation that it logs. */
export async function openPage(browser, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
  onTestFinished(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text());
  });
  return { page, problems };
}

export async function chartsDrawn(page) {
  await page.locator('calfarm-chart svg').first().waitFor();
  await page.locator('calfarm-chart:not([aria-busy=false])').first().waitFor({ state: 'detached' });
}

/** The text of the tooltip of a mark, wherever others cover it. */
export async function tooltipOf(mark) {
  await mark.dispatchEvent('pointermove');
  return mark.page().locator('.vg-tooltip.visible').textContent();
}

/** The points that a click opens in the chart of this title. */
export const pointsOf = (page, title) => page.getByLabel(title, { exact: true }).locator('.cell');

/** `files` has each one's text by its name. */
export function dropFiles(page, files) {
  return page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

export const dropFile = (page, name, text) => dropFiles(page, { [name]: text });

export const button = (page, name) => page.getByRole('button', { name, exact: true });

/** Holds back the page's next request to `url`, until the function that this gives is called. */
export async function holdRequest(page, url) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(url, (route) => released.then(() => route.continue()), { times: 1 });
  return release;
}

export async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByLabel(`Download ${name}`).click(),
  ]);
  return readFileSync(await file.path(), 'utf8');
}
