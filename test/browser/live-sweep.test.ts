import { beforeAll, expect, it } from 'vitest';
import { startFarm, trialSpec } from '../support/farm.ts';
import { projectFile } from '../support/processes.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';
import { chartsDrawn, download, openPage, startChromium } from './chromium.ts';
import { MARKUP, priceFile } from './inputs.ts';

const scope = suiteScope();
let browser;

beforeAll(async () => {
  browser = await startChromium(scope);
});

const button = (page, name) => page.getByRole('button', { name, exact: true });
const state = (page, name) => page.locator(`.badge.${name}`).waitFor();

it('fills the heatmap in while a sweep runs, and cancels, retries and deletes it', async () => {
  const env = { CALFARM_STUDY: projectFile('test/browser/plane-study.ts') };
  const { api, trial } = await startFarm(testScope(), { env });
  trial.tell('hold-20', 'hold-45');
  const id = await api.submit({
    study: 'plane',
    name: MARKUP,
    params: { y: { from: 0, to: 6 }, x: { from: 0, to: 9 } },
  });
  const { page, problems } = await openPage(browser);
  const tilesShown = async () => {
    const [tiles, done] = [await page.locator('.map .mark-rect > .cell').count(), await api.cellsDone(id)];
    return tiles === done && tiles;
  };

  await page.goto(api.url);
  await page.getByText(/of 70 cells · .*\/s · .* left/).waitFor();
  await page.getByText('1 of 1 thread busy').waitFor();
  await page.getByRole('link', { name: MARKUP }).click();
  await until(() => trial.started().includes(20));
  const early = await until(tilesShown);
  trial.untell('hold-20');
  await until(() => trial.started().includes(45));
  expect(await until(tilesShown)).toBeGreaterThan(early);

  await button(page, 'Cancel').click();
  await state(page, 'cancelled');
  expect(await download(page, 'partial-results.csv')).toContain('y,x,score,error\n0,0,');
  trial.untell('hold-45');
  await button(page, 'Retry').click();
  await state(page, 'completed');
  await until(async () => (await tilesShown()) === 70);

  await page.locator('.map .cell[fill*="chart-muted"]').click();
  await page.getByRole('alert').filter({ hasText: 'three has no answer' }).waitFor();
  expect(problems).toEqual([]);

  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete').click();
  await page.getByText('No sweeps yet').waitFor();
});

it('keeps the view in its address, and works by keyboard in a narrow, dark window', async () => {
  const { api } = await startFarm(testScope());
  const dataset = await api.upload(priceFile());
  const id = await api.submit({
    study: 'ou-kalman',
    data: [{ dataset }, { dataset, from: '2022-03-01' }],
    params: { costBps: [0, 5], lookback: { from: 10, to: 70, step: 10 }, sigmaO: { from: 1, to: 8 } },
  });
  await api.ended(id);
  const { page, problems } = await openPage(browser, {
    viewport: { width: 360, height: 700 },
    colorScheme: 'dark',
  });
  await page.goto(`${api.url}/#/sweeps/${id}?cell=112`);
  expect(await page.getByLabel('Data', { exact: true }).inputValue()).toBe('1');
  await chartsDrawn(page);

  const map = page.locator('.map calfarm-chart');
  await map.locator('.active').waitFor();
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowUp', 'Enter']) await map.press(key);
  await page.waitForURL(/cell=122$/);
  await page.getByRole('slider', { name: 'costBps' }).press('ArrowRight');
  await page.getByText('costBps held at 5').waitFor();
  await page.getByLabel('Metric', { exact: true }).selectOption('testSharpe');
  await page.getByLabel('Across', { exact: true }).selectOption('lookback');

  const { page: shared } = await openPage(browser);
  await shared.goto(page.url());
  await shared.locator('calfarm-chart[aria-label="testSharpe by lookback and sigmaO"] svg').waitFor();
  await shared.getByText('costBps held at 5').waitFor();
  expect(await shared.locator('.card.cell').textContent()).toMatch(/costBps0lookback20sigmaO3/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(problems).toEqual([]);
});

it('asks for the token, sends it only as a header, and recovers when the API or Redis comes back', async () => {
  const farm = await startFarm(testScope(), { token: 'open-sesame' });
  const id = await farm.api.submit(trialSpec(5));
  await farm.api.ended(id);
  const { page } = await openPage(browser);
  const urls = [];
  page.on('request', (request) => urls.push(request.url()));
  const response = await page.goto(`${farm.api.url}/#/sweeps/${id}`);
  expect(response.headers()['content-security-policy']).toMatch(/^default-src 'none'(?!.*unsafe)/);

  const enter = async (token) => {
    await page.getByLabel('Token', { exact: true }).fill(token);
    await page.keyboard.press('Enter');
  };
  await enter('wrong');
  await page.getByText('refused that token').waitFor();
  await enter('open-sesame');
  await state(page, 'completed');
  expect(await download(page, 'summary.json')).toBe(await farm.api.text(`/v1/sweeps/${id}/summary`));
  expect(urls.join()).not.toContain('sesame');

  await page.getByRole('link', { name: 'Sweeps', exact: true }).click();
  const banner = page.getByText('Connection lost');
  const outages = { api: [farm.api.stop, farm.startApi], redis: [farm.redis.kill, farm.redis.start] };
  for (const [name, [stop, start]] of Object.entries(outages)) {
    await stop();
    await banner.waitFor();
    await start();
    await banner.waitFor({ state: 'detached' });
    await farm.api.submit({ ...trialSpec(2), name: `after ${name}` });
    await page.getByRole('link', { name: `after ${name}` }).waitFor();
  }

  await button(page, 'Forget token').click();
  await page.getByRole('heading', { name: 'This farm needs a token' }).waitFor();
});
