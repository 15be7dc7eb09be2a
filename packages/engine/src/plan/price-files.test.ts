import { DEFAULT_LIMITS } from '@calfarm/core';
import { expect, test } from 'vitest';
import { loadGroups } from './load-groups.ts';

const days = Array.from({ length: 21 }, (_, i) => `2024-01-${String(i + 1).padStart(2, '0')}`);
const datasets = new Map([
  ['both', Buffer.from(`Date,A,B\n${days.map((day, i) => `${day},${100 + i},${200 + i}\n`).join('')}`)],
  ['old', Buffer.from('Date,C\n2020-01-02,5\n2020-01-03,6\n')],
]);

async function load(data, study?) {
  const entries = data.map((entry) => ({ name: entry.dataset, ...entry }));
  const { groups, leftOut } = await loadGroups(
    { data: entries },
    { data: 'series', ...study },
    datasets,
    DEFAULT_LIMITS,
  );
  return {
    groups: groups.map(({ label, members }) => `${label}: ${members.map(({ close }) => close.length)}`),
    leftOut,
  };
}

test('a list of bars gives a group for each, and pairs within each', async () => {
  const data = [{ dataset: 'both', bar: ['1d', '1w'] }];
  expect((await load(data)).groups).toEqual(['A 1d: 21', 'B 1d: 21', 'A 1w: 3', 'B 1w: 3']);
  expect((await load(data, { assets: 2 })).groups).toEqual(['A 1d / B 1d: 21,21', 'A 1w / B 1w: 3,3']);
});

test('entries that name one file each get their own part of it', async () => {
  const data = [{ symbol: 'B', to: '2024-01-05' }, { symbol: 'A' }].map((keys) => ({
    dataset: 'both',
    ...keys,
  }));
  expect((await load(data)).groups).toEqual(['B: 5', 'A: 21']);
});

test("a folder's file with no rows in the period is named and left out", async () => {
  const data = (from) => ['old', 'both'].map((dataset) => ({ dataset, folder: 'prices', from }));
  expect((await load(data(2024))).leftOut).toEqual([
    { data: 'old', reason: expect.stringMatching(/No rows/) },
  ]);
  await expect(load(data(2030))).rejects.toThrow(/from: old: No rows/);
});
