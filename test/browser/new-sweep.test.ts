import { beforeAll, expect, it } from 'vitest';
import { dataOptionsSchema } from '@calfarm/core';
import { studies } from '@calfarm/studies';
import { startFarm } from '../support/farm.ts';
import { suiteScope, until } from '../support/scope.ts';
import {
  button,
  chartsDrawn,
  download,
  dropFile,
  dropFiles,
  holdRequest,
  openPage,
  startChromium,
} from './chromium.ts';
import { chainsFile, MARKUP, priceFile, symbolsFile } from './inputs.ts';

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
const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check();
const input = (page, name) => page.getByRole('textbox', { name, exact: true });
const outlook = (page, text) => page.locator('.submit').getByText(text).waitFor();

/** Gives the plan of the sweep that it starts. */
async function run(page) {
  await button(page, 'Run the sweep').click();
  await page.waitForURL(/sweeps\//);
  return api.json(`/v1/sweeps/${/sweeps\/(\w+)/.exec(page.url())[1]}/plan`);
}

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
  const { spec } = await run(page);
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
    const checked = page.waitForResponse(
      (response) =>
        response.url().includes('/v1/plans') && response.request().postData()?.includes(`"${name}"`),
    );
    await page.getByRole('radio', { name, exact: true }).check();
    // Chromium does not keep the answer's body.
    const again = await page.request.fetch((await checked).request());
    expect((await again.json()).cells, `${name}: ${await again.text()}`).toBeGreaterThan(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
  }
  expect(problems).toEqual([]);
});

it('adds and removes single files, names one at fault, and says before Run which are left out', async () => {
  const { page } = await openForm();
  await dropFiles(page, { 'a.csv': priceFile(), 'b.csv': '', 'five.csv': symbolsFile(5) });
  await choose(page, 'sma-cross');
  for (const name of ['slow to', 'warmup']) await input(page, name).fill('60');
  await outlook(page, 'without b.csv and five.csv SHORT');
  expect(await page.locator('.left-out').textContent()).toMatch(/^b.csv: The file is empty.five.csv SHORT: /);

  await dropFile(page, 'dates.csv', 'Date,Close\n01/02/2022,5\n01/03/2022,6\n02/03/2022,7\n02/04/2022,6\n');
  expect(await faultAt(page, 'dateFormat').textContent()).toContain('dates.csv');
  expect(await page.locator('.submit').textContent()).not.toMatch(/data\.\d/);
  await page.getByLabel('Remove dates.csv').click();
  await page.getByLabel('Remove five.csv').click();
  await dropFile(page, 'b.csv', symbolsFile(1).replace(/\n.*SHORT.*/g, ''));
  await outlook(page, 'in 2 groups');
  expect((await run(page)).groups).toEqual(['a.csv', 'b.csv']);

  await page.getByRole('link', { name: 'Sweeps', exact: true }).click();
  const asked = new Promise((resolve) =>
    page.once('dialog', (dialog) => dialog.dismiss().then(() => resolve(dialog.message()))),
  );
  await button(page.locator('.sweep', { hasText: 'a.csv and b.csv' }).first(), 'Delete').click();
  expect(await asked).toContain('a.csv and b.csv');
});

it('says which studies fit a file, and what its figures are of', async () => {
  const { page } = await openForm();
  const tile = (name) => page.locator('.study', { has: page.getByLabel(name, { exact: true }) });
  await dropFile(page, 'prices.csv', priceFile());
  await tile('sma-cross').getByText('Fits your file').waitFor();
  for (const name of ['pairs', 'rotation'])
    expect(await tile(name).textContent()).toContain('Needs prices of two or more symbols');

  await dropFile(page, 'prices.csv', symbolsFile(4));
  await page.getByText('5 symbols: S00, S01, S02, S03 and SHORT. The figures are those of S00.').waitFor();
  await tile('pairs').getByText('Fits your file').waitFor();
  await page.getByText('Choose a part of the file').click();
  await page.getByRole('combobox', { name: 'symbol' }).selectOption('S02');
  await tile('pairs').getByText('Needs prices').waitFor();

  for (const { name, data } of [studies.find(({ data }) => data === 'surface'), { name: 'pairs' }]) {
    await choose(page, name);
    const keys = Object.keys(dataOptionsSchema({ data }).shape);
    expect(await page.locator('details .field b').allTextContents()).toEqual(keys);
  }
});

it('does not run on the old file while a new one is sent or was refused, and keeps a fault small', async () => {
  const { page } = await openForm({ viewport: { width: 360, height: 700 } });
  await dropFile(page, 'prices.csv', priceFile());
  await choose(page, 'ou-fit');
  await outlook(page, /\d cells?/);
  const answer = await holdRequest(page, '**/datasets?*');
  await dropFile(page, 'prices.csv', 'Nothing but words');
  await outlook(page, 'Sending prices.csv');
  expect(await button(page, 'Run the sweep').isDisabled()).toBe(true);
  answer();
  await outlook(page, /^prices.csv: /);
  expect(await button(page, 'Run the sweep').isDisabled()).toBe(true);
  await button(page, 'Go on without it').click();

  await choose(page, 'sma-cross');
  await input(page, 'require').fill('qqqqqqqq > 1');
  await outlook(page, 'unknown name');
  const { y, height } = await page.locator('.submit').boundingBox();
  expect(height).toBeLessThan(700 / 4);
  expect(y + height).toBeLessThan(700);
});

it('keeps what was typed through a change of study, Back and running again', async () => {
  const { page, problems } = await openForm();
  await dropFile(page, 'prices.csv', priceFile());
  await choose(page, 'sma-cross');
  await page.getByLabel('slow as').selectOption('range');
  await page.getByLabel('slow spacing').selectOption('log');
  const typed = { 'slow from': '10', 'slow to': '50', 'slow count': '4', costBps: '7', where: 'fast < 9' };
  for (const [name, text] of Object.entries(typed)) await input(page, name).fill(text);
  const expectTyped = async () => {
    for (const [name, text] of Object.entries(typed)) expect(await input(page, name).inputValue()).toBe(text);
  };
  const fill = page.getByRole('group', { name: 'fill' }).getByLabel('close');
  await fill.check();
  await fill.uncheck();

  await choose(page, 'pairs');
  expect(await input(page, 'costBps').inputValue()).toBe('7');
  await choose(page, 'sma-cross');
  await page.getByRole('link', { name: 'Sweeps', exact: true }).click();
  await page.getByText('Workers', { exact: true }).waitFor();
  await page.goBack();
  await expectTyped();
  const { spec } = await run(page);
  expect(spec.params).toMatchObject({ slow: [10, 17, 29, 50], costBps: 7 });
  expect(spec.params).not.toHaveProperty('fill');

  await page.getByRole('link', { name: 'Change and run again' }).waitFor();
  await page.goBack();
  await expectTyped();
  await page.goForward();
  await page.getByRole('link', { name: 'New sweep' }).click();
  await outlook(page, 'Choose a study.');
  await page.goBack();
  await page.getByRole('link', { name: 'Change and run again' }).click();
  await expectTyped();
  expect(problems).toEqual([]);

  await page.goto(`${api.url}/#/new?from=0123456789abcdef`);
  await page.getByText('cannot be filled from that sweep. There is no such sweep.').waitFor();
});

it('reads a file a day as one history, and lets an option that suits one file spare the others', async () => {
  const { page } = await openForm();
  const [header, ...rows] = priceFile().split('\n');
  const days = rows.slice(0, 12).map((row) => [`X-${row.slice(0, 10)}.csv`, `${header}\n${row}`]);
  const dayFirst = [
    'Date,Close',
    ...rows.slice(0, 12).map((row, i) => `${i + 1}/02/2022,${row.split(',')[2]}`),
  ];
  const early = priceFile().replaceAll('2022-', '2021-');
  await dropFiles(page, {
    ...Object.fromEntries(days),
    'day-first.csv': dayFirst.join('\n'),
    'early.csv': early,
  });
  await page.getByText('The files X-*.csv are read as one history').waitFor();
  await choose(page, 'ou-fit');
  await faultAt(page, 'dateFormat').waitFor();
  await input(page, 'dateFormat').fill('DMY');
  await input(page, 'from').fill('2022');
  await outlook(page, 'without early.csv');
  expect((await run(page)).groups).toEqual(['X-*.csv', 'day-first.csv']);
});

it('sets the dividends of option quotes, and has them again for the next run', async () => {
  const { page } = await openForm();
  const dividends = '2024-04-08=0.1, 2024-07-08=0.1';
  await dropFile(page, 'chains.csv', chainsFile());
  await page.getByText('4 quote dates, from 2024-01-02 to 2024-01-05').waitFor();
  await choose(page, 'heston-surface');
  await page.getByText('Choose a part of the file').click();
  await input(page, 'quoteDate').fill('2024-01-02');
  await input(page, 'dividends').fill(dividends);
  expect((await run(page)).spec.data).toMatchObject({ dividends });
  await page.getByRole('link', { name: 'Change and run again' }).click();
  await page.getByText('Choose a part of the file').click();
  expect(await input(page, 'dividends').inputValue()).toBe(dividends);
});

it('edits a built-in model, shows a fault at its line, and fits the model on a farm that takes no code', async () => {
  const { page, problems } = await openForm();
  await dropFile(page, 'prices.csv', priceFile());
  await choose(page, 'model-fit');
  await page.getByLabel('Add a model').selectOption('cev');
  await input(page, 'fixBeta').waitFor();

  const equations = input(page, 'Equations');
  await equations.fill('u = S/S0\ndS = mu*S*dt + sigma*S*u^slope*dW');
  await faultAt(page, 'model my-cev').getByText('unknown name "slope"').waitFor();
  expect(await page.locator('.lines .faulty').allTextContents()).toEqual(['2']);
  await input(page, 'Parameters and their bounds').fill('mu: [-1, 1]\nsigma 0.01 2\nslope: [-2, 2]');
  await input(page, 'model name').fill('mine');
  await input(page, 'fixSlope').fill('0.5');
  await outlook(page, '2 cells');

  const { spec } = await run(page);
  expect(spec.params).toMatchObject({ model: 'mine', fixSlope: 0.5 });
  expect(spec.models.mine.parameters).toEqual({ mu: [-1, 1], sigma: [0.01, 2], slope: [-2, 2] });
  await page.getByText('mine reaches a log likelihood').waitFor();
  await page.getByRole('link', { name: 'Change and run again' }).click();
  expect(await equations.inputValue()).toContain('u^slope');
  expect(problems.filter((problem) => !/status of 4\d\d/.test(problem))).toEqual([]);
});
