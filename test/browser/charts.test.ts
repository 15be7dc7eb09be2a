// What the dashboard's charts say of the cells and groups that they show.
import { beforeAll, expect, it } from 'vitest';
import { formatValue } from '@calfarm/core';
import { startFarm } from '../support/farm.ts';
import { suiteScope } from '../support/scope.ts';
import { button, chartsDrawn, openPage, pointsOf, startChromium, tooltipOf } from './chromium.ts';
import { chainsFile, priceFile } from './inputs.ts';

const scope = suiteScope();
let browser, api, prices;

beforeAll(async () => {
  [browser, { api }] = await Promise.all([startChromium(scope), startFarm(scope, { jobSeconds: 1 })]);
  prices = { dataset: await api.upload(priceFile()) };
});

async function openSweep(spec) {
  const { id } = await api.ended(await api.submit(spec));
  const { page } = await openPage(browser);
  await page.goto(`${api.url}/#/sweeps/${id}`);
  await page.getByRole('heading', { name: 'The best cell' }).waitFor();
  return { page, sweep: `/v1/sweeps/${id}` };
}

const PARAMS = { costBps: [0, 5], fast: { from: 2, to: 40 }, slow: { from: 41, to: 140 } };
const cellOf = (mark) => mark.evaluate((element) => element.__data__.datum.cell);

it.each([{ search: { method: 'sobol', cells: 60 } }, { keep: 40 }])(
  'gives each tile of the map its own cell’s parameters, with %j',
  async (choice) => {
    const { page, sweep } = await openSweep({ study: 'sma-cross', data: prices, params: PARAMS, ...choice });
    await page.locator('.map .active').waitFor();
    await chartsDrawn(page);
    for (const tile of (await page.locator('.map .mark-rect > .cell').all()).slice(0, 8)) {
      const { row } = await api.json(`${sweep}/cells/${await cellOf(tile)}`);
      expect(await tooltipOf(tile)).toContain(
        `fast${formatValue(row.fast)}slow${formatValue(row.slow)}train`,
      );
    }
  },
);

it('rings the best cell of a grid that the map only samples, and tells zero from a place without a cell', async () => {
  const params = { fast: { from: 2, to: 10 }, slow: { from: 3, to: 140 } };
  const { page, sweep } = await openSweep({ study: 'sma-cross', data: prices, params });
  const ring = page.locator('.map .mark-symbol > path').first();
  expect(await cellOf(ring)).toBe((await api.json(`${sweep}/groups/0`)).bestIndex);
  for (let best = 500; best < 505; best++) {
    const { cells, x } = await api.json(`${sweep}/slice?best=${best}`);
    expect(cells.map(({ cell }) => cell)).toContain(best);
    expect(x.values).toEqual([...new Set(x.values)].sort((a, b) => a - b));
  }

  const values = (await api.json(`${sweep}/slice`)).cells.map(({ value }) => value);
  expect(Math.min(...values.map(Math.abs))).toBeLessThan(-0.01 * Math.min(...values));
  const distances = await page.locator('.map svg').evaluate((svg) => {
    const colourOf = (element) => getComputedStyle(element).fill.match(/\d+/g).map(Number);
    const blank = colourOf(svg.querySelector('.background[fill*=grid]'));
    const tiles = [...svg.querySelectorAll('.mark-rect > .cell')];
    return tiles.map((tile) => Math.hypot(...colourOf(tile).map((part, i) => part - blank[i])));
  });
  expect(Math.min(...distances)).toBeGreaterThan(15);
});

it('opens a day at a click, says how it was read, and keeps the table’s filter and order in the address', async () => {
  const data = { dataset: await api.upload(chainsFile(), 'chains.csv') };
  const { page } = await openSweep({ study: 'surface-fit', data, params: { model: 'heston' } });
  await pointsOf(page, 'The spot price').nth(2).click();
  await page.locator('.group h2', { hasText: '2024-01-04' }).waitFor();
  await page.getByText('The quotes of 2024-01-04 repeat those of 2024-01-03').waitFor();

  await page.getByLabel('Filter the groups').pressSequentially('data > 2024-01-02');
  await button(page, 'data').click();
  const { page: shared } = await openPage(browser);
  await shared.goto(page.url());
  await shared.locator('.group h2', { hasText: '2024-01-04' }).waitFor();
  const listed = await shared.locator('.groups tbody th').allTextContents();
  expect(listed).toEqual(['2024-01-03', '2024-01-04', '2024-01-05']);
});
