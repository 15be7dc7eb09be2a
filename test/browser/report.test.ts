import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { writeSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { suiteScope } from '../support/scope.ts';
import { chartsDrawn, openPage, startChromium } from './chromium.ts';
import { MARKUP, priceFile } from './inputs.ts';

const scope = suiteScope();
let browser, report;

beforeAll(async () => {
  const spec = {
    study: 'ou-kalman',
    name: MARKUP,
    data: 'prices.csv',
    params: { lookback: { from: 10, to: 109 }, sigmaO: { from: 0.01, to: 100, count: 500, scale: 'log' } },
  };
  const { file, out } = writeSpec(scope, spec, { 'prices.csv': priceFile() });
  expect(await calfarm(scope, ['run', file, '--out', out])).toMatchObject({ code: 0 });
  report = path.join(out, 'report.html');
  browser = await startChromium(scope);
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
