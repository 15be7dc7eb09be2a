import { beforeAll, expect, it } from 'vitest';
import { formatDuration } from '@calfarm/core';
import { startFarm, trialSpec } from '../support/farm.ts';
import { projectFile } from '../support/processes.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';
import { button, chartsDrawn, download, holdRequest, openPage, startChromium } from './chromium.ts';
import { MARKUP, priceFile, symbolsFile } from './inputs.ts';

const scope = suiteScope();
let browser;

beforeAll(async () => {
  browser = await startChromium(scope);
});

const state = (page, name) => page.locator(`.badge.${name}`).waitFor();

it('fills the heatmap in while a sweep runs, and cancels, retries and deletes it', async () => {
  const env = { CALFARM_STUDY: projectFile('test/browser/plane-study.ts') };
  const { api, trial } = await startFarm(testScope(), { env });
  trial.tell('hold-0', 'hold-20', 'hold-45');
  const id = await api.submit({
    study: 'plane',
    name: MARKUP,
    params: { y: { from: 0, to: 6 }, x: { from: 0, to: 9 } },
  });
  const { page, problems } = await openPage(browser);
  const tilesShown = async () => {
    const tiles = await page.locator('.map .mark-rect > .cell').count();
    const done = await api.cellsDone(id);
    return tiles === done && tiles;
  };

  const answer = await holdRequest(page, '**/slice*');
  await page.goto(`${api.url}/#/sweeps/${id}`);
  await page.locator('.map').getByText('Loading the map…').waitFor();
  answer();
  await page.locator('.map').getByText('Waiting for the workers’ first cells…').waitFor();
  trial.untell('hold-0');

  await page.getByRole('link', { name: 'Sweeps', exact: true }).click();
  await page.getByText(/of 70 cells · .*\/s · .* left/).waitFor();
  await page.getByText('1 of 1 thread busy').waitFor();
  await page.getByRole('link', { name: MARKUP }).click();
  await until(() => trial.started().includes(20));
  const early = await until(tilesShown);
  trial.untell('hold-20');
  await until(() => trial.started().includes(45));
  expect(await until(tilesShown)).toBeGreaterThan(early);

  // The second click of a double click comes when Retry has taken the place of Cancel.
  await button(page, 'Cancel').click();
  await button(page, 'Retry').dispatchEvent('click', { detail: 2 });
  expect(await download(page, 'partial-results.csv')).toContain('y,x,score,error\n0,0,');
  const cancelled = await api.status(id);
  expect(cancelled.state).toBe('cancelled');
  trial.untell('hold-45');
  await button(page, 'Retry').click();
  await state(page, 'completed');
  await until(async () => (await tilesShown()) === 70);
  const completed = await api.status(id);
  const seconds = [cancelled, completed].reduce(
    (sum, { startedAt, finishedAt }) => sum + (Date.parse(finishedAt) - Date.parse(startedAt)) / 1000,
    0,
  );
  expect(completed.progress.secondsRun).toBeCloseTo(seconds, 6);
  await page.getByText(`70 cells in ${formatDuration(completed.progress.secondsRun)}`).waitFor();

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
  expect(await page.locator('.group h2').textContent()).toBe(
    (await api.json(`/v1/sweeps/${id}/plan`)).groups[1],
  );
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

it('opens many groups on the best, charts any of them, and finds the cells of where, search and keep', async () => {
  const { api } = await startFarm(testScope(), { jobSeconds: 1 });
  const dataset = await api.upload(symbolsFile(26));
  const sweep = async (more) => {
    const params = { costBps: [0, 5], fast: { from: 2, to: 8 }, slow: { from: 3, to: 9 } };
    const id = await api.submit({ study: 'sma-cross', data: { dataset }, params, ...more });
    await api.ended(id);
    return { id, summary: await api.json(`/v1/sweeps/${id}/summary`) };
  };
  const { page, problems } = await openPage(browser);
  async function expectToOpenThird({ top }) {
    await page.getByLabel('Open the cell in place 3').click();
    const { costBps, fast, slow } = top[2];
    await page
      .locator('.card.cell', { hasText: `chosen cellcostBps${costBps}fast${fast}slow${slow}` })
      .waitFor();
  }

  const { id, summary } = await sweep({});
  const ranked = summary.groups.toSorted((a, b) => a.rank - b.rank);
  await page.goto(`${api.url}/#/sweeps/${id}`);
  expect(await page.locator('.answer').first().textContent()).toBe(summary.across.verdict[0]);
  expect(await page.locator('.group h2').textContent()).toBe(ranked[0].data);
  await page.getByLabel('Filter the groups').fill(ranked[25].data);
  await button(page, ranked[25].data).click();
  await page.getByRole('heading', { name: 'Statistics of luck' }).waitFor();
  await expectToOpenThird(ranked[25]);
  await page.getByRole('slider', { name: 'costBps' }).press('End');
  await page.getByText('costBps held at 5').waitFor();

  const group = summary.groups.indexOf(ranked[25]);
  const { cells } = await api.json(`/v1/sweeps/${id}/slice?group=${group}&hold=costBps:1`);
  expect(cells).toHaveLength(28);
  expect((await api.json(`/v1/sweeps/${id}/cells/${cells[0].cell}`)).row).toMatchObject({
    data: ranked[25].data,
    costBps: 5,
    trainSharpe: cells[0].value,
  });
  expect((await api.request(`/v1/sweeps/${id}/slice?hold=costBps:2`)).status).toBe(400);
  expect((await api.request(`/v1/sweeps/${id}/groups/26/charts`)).status).toBe(404);

  const data = { dataset: await api.upload(priceFile()) };
  const searched = await sweep({ data, search: { method: 'sobol', cells: 30 }, keep: 8 });
  const [only] = searched.summary.groups;
  const other = await api.json(`/v1/sweeps/${searched.id}/slice?metric=testSharpe`);
  expect(other.cells.map(({ cell }) => cell)).toContain(only.bestIndex);
  await page.goto(`${api.url}/#/sweeps/${searched.id}`);
  await page.locator('.map').getByText('of the kept cells that are nearest').waitFor();
  await expectToOpenThird(only);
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

it('says that a cell failed, and offers no retry of a sweep that its study has failed', async () => {
  const { api, trial } = await startFarm(testScope());
  trial.tell(...Array.from({ length: 30 }, (_, i) => `throw-${9 + i}`));
  await api.ended(await api.submit(trialSpec(30, 9)));
  const id = await api.submit(trialSpec(10));
  const { page } = await openPage(browser);
  await page.goto(api.url);
  await page.getByText('The study failed at 1 cell.').waitFor();
  await page.getByText(/^Stopped early, as 21 cells have failed/).waitFor();
  expect(await button(page, 'Retry').count()).toBe(0);
  await page.goto(`${api.url}/#/sweeps/${id}`);
  await page.getByText(/^1 of 10 cells failed.*told to throw at 9/).waitFor();
});
