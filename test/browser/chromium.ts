import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** CALFARM_CHROMIUM, else the first Chromium on PATH. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.CALFARM_CHROMIUM ?? candidates.find((file) => existsSync(file));
}

export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('These tests need Chromium on PATH, or its path in CALFARM_CHROMIUM.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** A fresh page, and every error, warning and CSP violation that it logs. */
export async function openPage(browser, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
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
