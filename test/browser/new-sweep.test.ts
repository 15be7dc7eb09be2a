import { beforeAll, expect, it } from 'vitest';
import { studies } from '@calfarm/studies';
import { startFarm } from '../support/farm.ts';
import { suiteScope, until } from '../support/scope.ts';
import { chartsDrawn, download, dropFile, openPage, startChromium } from './chromium.ts';
import { MARKUP, priceFile } from './inputs.ts';

const scope = suiteScope();
let browser, api;

beforeAll(async () => {
  [browser, { api }] = await Promise.all([startChromium(scope), startFarm(scope)]);
});

async function openForm(options) {
  const opened = await openPage(browser, options);
  await opened.page.goto(`${api.url}/#/new`);
  await opened.page.getByText('Drop a file here').waitFor();
  return opened;
}

const figure = (page, name) => page.locator(`.figures dt:text-is("${name}") + dd`).textContent();
const faultAt = (page, name) => page.getByRole('group', { name, exact: true }).getByRole('alert');

it('goes from dropping a file to clicking a cell, with no errors and nothing from elsewhere', async () => {
  const { page, problems } = await openForm();
  const origins = new Set();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));

  await dropFile(page, '<b>prices.csv', priceFile());
  await page.getByRole('heading', { name: '<b>prices.csv' }).waitFor();
  expect([await figure(page, 'Rows'), await figure(page, 'From')]).toEqual(['300', '2022-01-01']);

  await page.getByRole('radio', { name: 'ou-kalman' }).check();
  await page.getByText('140 cells').waitFor();
  await page.getByLabel('sigmaO count').fill('9');
  await page.getByRole('textbox', { name: 'name' }).fill(MARKUP);
  await page.getByText('63 cells').waitFor();
  await page.getByRole('button', { name: 'Run the sweep' }).click();

  await page.getByRole('heading', { name: 'The best cell' }).waitFor();
  expect(await page.locator('h1').textContent()).toBe(MARKUP);
  await chartsDrawn(page);
  // Lookback runs up from 20 and sigmaO across, so the middle of the map is cell 31.
  await page.locator('.map').evaluate((element) => element.scrollIntoView());
  const map = await page.locator('.map .mark-rect.role-mark').boundingBox();
  await page.mouse.move(map.x + map.width / 2, map.y + map.height / 2);
  expect(await page.locator('.vg-tooltip.visible').textContent()).toMatch(
    /^sigmaO1lookback110trainReturn.*%$/,
  );
  await page.mouse.down();
  await page.mouse.up();
  await until(
    async () => (await figure(page, 'lookback')) === '110' && (await figure(page, 'sigmaO')) === '1',
  );

  const id = /sweeps\/(\w+)\?cell=31$/.exec(page.url())[1];
  const { row, charts } = await api.json(`/v1/sweeps/${id}/cells/31`);
  expect(await figure(page, 'trainReturn')).toBe(`${(100 * row.trainReturn).toFixed(1)}%`);
  await page.getByRole('heading', { name: charts[0].title }).waitFor();
  await chartsDrawn(page);
  expect(await download(page, 'results.csv')).toBe(await api.text(`/v1/sweeps/${id}/results`));
  expect([...origins]).toEqual([api.url]);
  expect(problems).toEqual([]);
});

it('takes several files, and a list of bars for all of them', async () => {
  const { page } = await openForm();
  const file = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  await page
    .locator('input[type=file]')
    .setInputFiles([file('b.csv', `${priceFile()}\n`), file('a.csv', priceFile())]);
  await page.getByRole('heading', { name: '2 files' }).waitFor();
  await page.getByText('Choose a part of the file').click();
  await page.getByRole('textbox', { name: 'bar' }).fill('1d, 1w');
  await page.getByRole('radio', { name: 'ou-fit' }).check();
  await page.getByRole('button', { name: 'Run the sweep' }).click();
  await page.waitForURL(/sweeps\//);
  const { spec } = await api.json(`/v1/sweeps/${/sweeps\/(\w+)/.exec(page.url())[1]}/plan`);
  expect(spec.data).toMatchObject(['a.csv', 'b.csv'].map((name) => ({ name, bar: ['1d', '1w'] })));
});

it('shows each fault at its field, and asks how to read ambiguous dates', async () => {
  const { page } = await openForm();
  await dropFile(page, 'notes.csv', '');
  await page.getByRole('alert').filter({ hasText: 'empty' }).waitFor();

  await dropFile(page, 'dates.csv', 'Date,Close\n01/02/2022,5\n01/03/2022,6\n02/03/2022,7\n02/04/2022,6\n');
  await faultAt(page, 'dateFormat').waitFor();
  await page.getByRole('textbox', { name: 'dateFormat' }).fill('DMY');
  expect(await figure(page, 'From')).toBe('2022-02-01');

  await page.getByRole('radio', { name: 'heston-price' }).check();
  const rho = page.getByRole('textbox', { name: 'rho', exact: true });
  await rho.fill('-3');
  expect(await faultAt(page, 'rho').textContent()).toMatch(/-1/);
  await page.getByRole('button', { name: 'Run the sweep' }).click();
  expect(await rho.evaluate((input) => input === document.activeElement)).toBe(true);
  await rho.fill('-0.5');
  await faultAt(page, 'rho').waitFor({ state: 'detached' });
});

it('starts every study that takes one series or no data from a form that is valid as it comes', async () => {
  const { page, problems } = await openForm({ viewport: { width: 360, height: 700 } });
  await dropFile(page, 'prices.csv', priceFile());
  await page.getByRole('heading', { name: 'prices.csv' }).waitFor();
  for (const { name } of studies.filter(({ data, assets }) => data !== 'surface' && !assets)) {
    const checked = page.waitForResponse((response) => response.request().postData()?.includes(`"${name}"`));
    await page.getByRole('radio', { name, exact: true }).check();
    // Chromium does not keep the answer's body.
    const again = await page.request.fetch((await checked).request());
    expect((await again.json()).cells, name).toBeGreaterThan(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
  }
  expect(problems).toEqual([]);
});
