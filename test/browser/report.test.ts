import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { writeSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { suiteScope } from '../support/scope.ts';
import { chartsDrawn, openPage, pointsOf, startChromium, tooltipOf } from './chromium.ts';
import { MARKUP, priceFile, symbolsFile } from './inputs.ts';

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

it('opens many groups on their answer, with a table that sorts, filters and shows one at a time', async () => {
  const spec = { study: 'sma-cross', data: 'prices.csv', params: { fast: [2, 3, 4], slow: [5, 9] } };
  const { file, out } = writeSpec(scope, spec, {
    'prices.csv': symbolsFile(30, (s) => `<img src=${s}>`, 400),
  });
  const { stdout } = await calfarm(scope, ['run', file, '--out', out]);
  const { across, groups } = JSON.parse(fs.readFileSync(path.join(out, 'summary.json'), 'utf8'));
  const labelsBy = (key) => groups.toSorted((a, b) => key(a) - key(b)).map(({ data }) => data);
  const ranked = labelsBy(({ rank }) => rank);
  expect(stdout.replace(/\s+/g, ' ')).toContain(`30 groups ${across.verdict[0]}`);
  expect(stdout.match(/(?<=^ {2})<img src=\d+>(?= {2})/gm)).toEqual(ranked.slice(0, 10));
  expect(stdout).toContain('Left out: SHORT');

  const { page, problems } = await openPage(browser, {
    offline: true,
    viewport: { width: 360, height: 700 },
  });
  await page.goto(pathToFileURL(path.join(out, 'report.html')).href);
  const listed = () => page.locator('.groups tbody th').allTextContents();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  expect(await page.locator('.answer').first().textContent()).toBe(across.verdict[0]);
  expect(await page.locator('.warnings', { hasText: '1 left out' }).textContent()).toContain('SHORT');
  await page.locator('#groups calfarm-chart svg').first().waitFor();
  expect(await listed()).toEqual(ranked.slice(0, 10));
  await press('Next');
  expect(await listed()).toEqual(ranked.slice(10, 20));
  await press('trainSharpe');
  expect(await listed()).toEqual(labelsBy(({ best }) => -best.trainSharpe).slice(0, 10));

  const filter = page.getByLabel('Filter the groups');
  await filter.fill('trainSharpe > 1,000 or (data = "<img src=7>" and testReturn > -500%)');
  await page.getByRole('status').getByText('1 to 1 of 1').waitFor();
  expect(await listed()).toEqual(['<img src=7>']);
  await filter.fill('testRetrun > 5%');
  await page.getByRole('status').getByText('Did you mean testReturn?').waitFor();

  const dot = pointsOf(page, 'The p-values of all groups').nth(5);
  const [named] = /^<img src=\d+>/.exec(await tooltipOf(dot));
  await dot.dispatchEvent('pointerup');
  await page.locator('.group h2', { hasText: named }).waitFor();
  const cell = page.getByLabel('Each cell over all groups').locator('.role-mark.mark-symbol path').first();
  expect(await tooltipOf(cell)).toMatch(/^fast 2, slow 5Mean train/);

  await filter.fill(ranked[29]);
  await press(ranked[29]);
  await page.reload();
  expect(await page.locator('.group h2').textContent()).toBe(ranked[29]);
  expect(await listed()).toEqual([ranked[29]]);
  expect(await page.locator('[aria-sort=descending]').textContent()).toBe('trainSharpe');
  await page.getByText('This report has the charts of 8 groups').waitFor();
  expect(await page.evaluate(() => [document.images.length, document.documentElement.scrollWidth])).toEqual([
    0, 360,
  ]);
  expect(problems).toEqual([]);
});
