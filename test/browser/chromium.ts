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

export function dropFile(page, name, text) {
  return page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );
}

export async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByLabel(`Download ${name}`).click(),
  ]);
  return readFileSync(await file.path(), 'utf8');
}
