import { DEFAULT_LIMITS, unpack } from '@calfarm/core';
import { expect, test } from 'vitest';
import { listSources, loadGroups } from './load-groups.ts';
import { readSources } from './read-sources.ts';

async function read(data, study, datasets) {
  const { request } = listSources({ data }, study, DEFAULT_LIMITS);
  return loadGroups({ data }, study, unpack(await readSources({ ...request, datasets })), DEFAULT_LIMITS);
}

const rows = (day, volatility) =>
  [90, 100, 110].map((strike) => `${day},1,${strike},${volatility},100,0.03,0\n`).join('');
const file = (...days) => Buffer.from(`date,maturity,strike,iv,spot,rate,dividend\n${days.join('')}`);
const datasets = new Map([
  ['apr.csv', file(rows('2024-04-01', 0.21))],
  ['feb.csv', file(rows('2024-02-01', 0.2))],
  ['mar.csv', file(rows('2024-03-01', 0.21))],
  ['may.csv', file(rows('2024-05-01', 0))],
  ['all.csv', file(rows('2024-03-01', 0.21), rows('2024-02-01', 0.2), rows('2024-05-01', 0))],
]);
const entries = (names, options?) => names.map((name) => ({ dataset: name, name, ...options }));
const folder = (options?) =>
  entries(['apr.csv', 'feb.csv', 'mar.csv', 'may.csv'], { folder: 'spx', ...options });

async function load(data) {
  const { groups, leftOut } = await read(data, { data: 'surface' }, datasets);
  return { groups, labels: groups.map(({ label }) => label), leftOut: leftOut.map(({ data }) => data) };
}

test("a file's quote dates are groups, and one without quotes is named", async () => {
  expect(await load(entries(['all.csv']))).toMatchObject({
    labels: ['2024-02-01', '2024-03-01'],
    leftOut: ['2024-05-01'],
  });
});

test("a folder's files are days, in order, and a repeated one is noted", async () => {
  const { groups, ...found } = await load(folder());
  expect(found).toEqual({ labels: ['2024-02-01', '2024-03-01', '2024-04-01'], leftOut: ['may.csv'] });
  expect(groups[2].members[0].notes[0]).toMatch(/repeat those of 2024-03-01/);
});

test('from, to and quoteDate pick among them', async () => {
  expect(await load(folder({ from: '2024-03', to: '2024-04' }))).toMatchObject({
    labels: ['2024-03-01', '2024-04-01'],
    leftOut: [],
  });
  expect((await load(folder({ quoteDate: '2024-03-01' }))).labels).toEqual(['mar.csv']);
  await expect(load(folder({ quoteDate: '2024-03-02' }))).rejects.toThrow(/No quote date lies within/);
});

test('files that are listed one by one keep their names', async () => {
  expect((await load(entries(['mar.csv', 'feb.csv']))).labels).toEqual(['mar.csv', 'feb.csv']);
});

const days = Array.from({ length: 21 }, (_, i) => `2024-01-${String(i + 1).padStart(2, '0')}`);
const priceFiles = new Map([
  ['both', Buffer.from(`Date,A,B\n${days.map((day, i) => `${day},${100 + i},${200 + i}\n`).join('')}`)],
  ['old', Buffer.from('Date,C\n2020-01-02,5\n2020-01-03,6\n')],
]);

async function loadPrices(data, study?) {
  const entries = data.map((entry) => ({ name: entry.dataset, ...entry }));
  const { groups, leftOut } = await read(entries, { data: 'series', ...study }, priceFiles);
  return {
    groups: groups.map(({ label, members }) => `${label}: ${members.map(({ close }) => close.length)}`),
    leftOut,
  };
}

test('a list of bars gives a group for each, and pairs within each', async () => {
  const data = [{ dataset: 'both', bar: ['1d', '1w'] }];
  expect((await loadPrices(data)).groups).toEqual(['A 1d: 21', 'B 1d: 21', 'A 1w: 3', 'B 1w: 3']);
  expect((await loadPrices(data, { assets: 2 })).groups).toEqual(['A 1d / B 1d: 21,21', 'A 1w / B 1w: 3,3']);
});

test('entries that name one file each get their own part of it', async () => {
  const data = [{ symbol: 'B', to: '2024-01-05' }, { symbol: 'A' }].map((keys) => ({
    dataset: 'both',
    ...keys,
  }));
  expect((await loadPrices(data)).groups).toEqual(['B: 5', 'A: 21']);
});

test("a folder's file with no rows in the period is named and left out", async () => {
  const data = (from) => ['old', 'both'].map((dataset) => ({ dataset, folder: 'prices', from }));
  expect((await loadPrices(data(2024))).leftOut).toEqual([
    { data: 'old', reason: expect.stringMatching(/No rows/) },
  ]);
  await expect(loadPrices(data(2030))).rejects.toThrow(/from: old: No rows/);
});
