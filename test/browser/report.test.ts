import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { chartsDrawn, launchChromium, openPage } from './chromium.ts';
import { MARKUP, priceFile } from './inputs.ts';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'calfarm-report-'));
const report = path.join(folder, 'out', 'report.html');
let browser;

beforeAll(async () => {
  const spec = {
    study: 'ou-kalman',
    name: MARKUP,
    data: 'prices.csv',
    params: { lookback: { from: 10, to: 109 }, sigmaO: { from: 0.01, to: 100, count: 500, scale: 'log' } },
  };
  fs.writeFileSync(path.join(folder, 'prices.csv'), priceFile());
  fs.writeFileSync(path.join(folder, 'spec.json'), JSON.stringify(spec));
  const command = [path.resolve('bin/calfarm.js'), 'run', 'spec.json', '--out', 'out'];
  await promisify(execFile)(process.execPath, command, { cwd: folder });
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  fs.rmSync(folder, { recursive: true, force: true });
});

async function openReport(options) {
  const { page, problems } = await openPage(browser, { offline: true, ...options });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(report).href);
  await chartsDrawn(page);
  return { page, problems, requests };
}

it('is one small file that draws every chart offline, and keeps a name as text', async () => {
  const { page, problems, requests } = await openReport();
  expect(fs.statSync(report).size).toBeLessThan(2e6);
  expect(await page.locator('h1').textContent()).toBe(MARKUP);
  expect(await page.title()).toContain(MARKUP);
  expect(await page.locator('calfarm-chart svg').count()).toBe(await page.locator('calfarm-chart').count());
  expect(await page.locator('figcaption').first().textContent()).toContain('neighbouring values');

  await page.locator('.mark-rect > path').nth(100).hover();
  expect(await page.locator('.vg-tooltip.visible').textContent()).toMatch(/lookback.*sigmaO.*trainReturn/);
  expect(requests).toEqual([pathToFileURL(report).href]);
  expect(problems).toEqual([]);
});

it('fits a narrow window, follows dark mode, and prints in dark ink', async () => {
  const { page, problems } = await openReport({ viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
  const labelBrightness = () =>
    page.evaluate(() => {
      const label = document.querySelector('.role-axis-label text');
      return Number(getComputedStyle(label).fill.match(/\d+/)[0]);
    });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await labelBrightness()).toBeGreaterThan(128);
  await page.emulateMedia({ media: 'print' });
  expect(await labelBrightness()).toBeLessThan(128);
  expect(problems).toEqual([]);
});
