import { DEFAULT_LIMITS } from '@calfarm/core';
import { expect, test } from 'vitest';
import { loadGroups } from './load-groups.ts';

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
  const { groups, leftOut } = await loadGroups({ data }, { data: 'surface' }, datasets, DEFAULT_LIMITS);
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
