import { DEFAULT_LIMITS, unpack } from '@calfarm/core';
import { formatTime } from '@calfarm/tables';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readDataFiles } from '../local/read-data-files.ts';
import { readTogether, withHistories } from './histories.ts';
import { listSources, loadGroups } from './load-groups.ts';
import { readSources } from './read-sources.ts';

/** Writes the files into a folder named prices, and reads it in the smallest batches that a sweep may use. */
async function load(files, keys = {}, data = { file: 'prices', ...keys }) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'calfarm-histories-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, 'prices', name)), { recursive: true });
    fs.writeFileSync(path.join(root, 'prices', name), text);
  }
  const { document, datasets } = await readDataFiles({ data }, root, DEFAULT_LIMITS);
  const study = { data: 'series' };
  const { request } = listSources(document, study, DEFAULT_LIMITS);
  const readings = [];
  for (const batch of readTogether(request.sources)) {
    const sources = batch.map((i) => request.sources[i]);
    unpack(await readSources({ ...request, sources, datasets })).forEach(
      (reading, i) => (readings[batch[i]] = reading),
    );
  }
  const { groups, leftOut } = loadGroups(document, study, readings, DEFAULT_LIMITS);
  const series = groups.map(({ label, members: [{ times, close }] }) => [
    label,
    `${times ? formatTime(times[0]) : 'undated'} ${close}`,
  ]);
  return {
    ...Object.fromEntries(series),
    ...(leftOut.length > 0 && { leftOut: leftOut.map(({ data }) => data) }),
  };
}

const DAYS = [11, 12, 13];
const each = (nameOf, textOf) => Object.fromEntries(DAYS.map((day) => [nameOf(day), textOf(day)]));
const dated = (day) => `Date,Symbol,Close\n2024-03-${day},A,${day}\n2024-03-${day},B,${day + 1}\n`;
const undated = (day) => `Symbol,Close\nA,${day}\nB,${day + 1}\n`;
const BOTH = { A: '2024-03-11 11,12,13', B: '2024-03-11 12,13,14' };

test.each([
  ['a file a day', (day) => `2024-03-${day}.csv`, dated],
  ['numbered parts', (day) => `part-000${day}-1f0e3dad-9908-4345-9f74-39f8ffabdffc-c000.csv`, dated],
  ['dates only in the names', (day) => `EQ_202403${day}.csv`, undated],
  ['dates with a month name', (day) => `cm${day}MAR2024bhav.csv`, undated],
  ['the month before the day', (day) => `prices Mar ${day}, 2024.csv`, undated],
  ["Hive's numbers", (day) => `0000${day}_0.csv`, dated],
  ["BigQuery's numbers", (day) => `export-0000000000${day}.csv`, dated],
  ['folders of years and months', (day) => `2024/03/${day}.csv`, undated],
  ['a folder a day', (day) => `date=2024-03-${day}/data_0.csv`, undated],
  ['folders of years, months and days', (day) => `year=2024/month=3/day=${day}/0.csv`, undated],
  [
    'an order that only one file shows',
    (day) => `day${day}.csv`,
    (day) => dated(day).replaceAll(`2024-03-${day}`, `${day}/03/2024`),
  ],
  [
    'columns that change places',
    (day) => `day${day}.csv`,
    (day) => (day === 12 ? 'close,date,symbol\n12,2024-03-12,A\n13,2024-03-12,B\n' : dated(day)),
  ],
])('%s give a series a symbol', async (_, nameOf, textOf) => {
  expect(await load(each(nameOf, textOf))).toEqual(BOTH);
});

test('a ticker of letters above one of digits is no title', async () => {
  const files = each(
    (day) => `2024-03-${day}.csv`,
    (day) => undated(day).replace('B', '7203'),
  );
  expect(await load(files)).toEqual({ A: BOTH.A, 7203: BOTH.B });
});

const bare = (step) => (day) => `Date,Close\n2024-03-${day},${day + step}\n`;

test('folders name the symbols, and `symbol` picks one', async () => {
  const files = {
    ...each((day) => `symbol=A/day=${day}/part-0.csv`, bare(0)),
    ...each((day) => `symbol=B/day=${day}/part-0.csv`, bare(1)),
    _SUCCESS: '',
    'old/A.csv': 'junk',
  };
  expect(await load(files)).toEqual(BOTH);
  expect(Object.values(await load(files, { symbol: 'B' }))).toEqual([BOTH.B]);
});

test('names that differ in more than a date are histories of their own', async () => {
  const files = {
    ...each((day) => `A-2024-03-${day}.csv`, bare(0)),
    ...each((day) => `B-2024-03-${day}.csv`, bare(1)),
  };
  expect(await load(files)).toEqual({ 'A-*.csv': BOTH.A, 'B-*.csv': BOTH.B });
});

test('bars and periods span the files, and an empty one is named', async () => {
  const files = { ...each((day) => `2024-03-${day}.csv`, bare(0)), '2024-03-14.csv': '' };
  expect(await load(files, { bar: '1w', to: '2024-03-12' })).toEqual({
    prices: '2024-03-11 12',
    leftOut: ['2024-03-14.csv'],
  });
});

test('files that cover the same dates stay apart, and a single clash names both', async () => {
  const whole = (step) => `Date,Close\n${DAYS.map((day) => `2024-03-${day},${day + step}\n`).join('')}`;
  expect(await load({ '1925.csv': whole(0), '1928.csv': whole(1) })).toEqual({
    '1925.csv': BOTH.A,
    '1928.csv': BOTH.B,
  });
  const later = `Date,Close\n${[13, 14, 15, 16, 17, 18, 19].map((day) => `2024-03-${day},20\n`).join('')}`;
  await expect(load({ 'part1.csv': whole(0), 'part2.csv': later })).rejects.toThrow(
    /line 4 of part1.csv.*line 2 of part2.csv/,
  );
});

test('a day in June is no contract', () => {
  const sources = ['cm31MAY2024bhav.csv', 'cm03JUN2024bhav.csv'].map((name) => ({
    dataset: name,
    name,
    folder: 'f',
  }));
  expect(withHistories(sources).map(({ history }) => history)).toEqual(Array(2).fill('cm*bhav.csv'));
});

test.each([
  [['000001.csv', '000002.csv']],
  [['1925.csv', '1928.csv', '7203.csv']],
  [['ESH2023.csv', 'ESH2024.csv']],
  [['MAR.csv', 'MAY.csv']],
  [['sim1.csv', 'sim2.csv']],
])('%j are no history', (names) => {
  const sources = names.map((name) => ({ dataset: name, name, folder: 'prices' }));
  expect(withHistories(sources)).toEqual(sources);
});

test('files without dates stay apart, and so do those of the same dates when bars are made', async () => {
  for (const names of [
    ['data_1.csv', 'data_2.csv'],
    ['sim-2024-03-11.csv', 'sim-2024-03-12.csv'],
  ]) {
    const files = Object.fromEntries(names.map((name) => [name, 'Close\n5\n6\n7\n']));
    expect(Object.values(await load(files))).toEqual(['undated 5,6,7', 'undated 5,6,7']);
  }
  const files = { 'part1.csv': bare(0)(11), 'part2.csv': bare(1)(11) };
  expect(Object.values(await load(files, { bar: '1w' }))).toEqual(['2024-03-11 11', '2024-03-11 12']);
});

test('a key settles only the files that leave it open', async () => {
  const files = {
    'open.csv': 'Date;Close\n01/02/2024;1,500\n',
    'us.csv': 'Date,Close\n01/30/2024,1.5\n01/31/2024,1.625\n',
    'years.csv': 'Year,Close\n2023,5\n2024,6\n',
  };
  expect(await load(files, { dateFormat: 'DMY', decimal: ',' })).toEqual({
    'open.csv': '2024-02-01 1.5',
    'us.csv': '2024-01-30 1.5,1.625',
    'years.csv': '2023-01-01 5,6',
  });
});

test('of listed files, one with no rows in the period is left out, and a fault names its file', async () => {
  const files = { 'a.csv': bare(0)(11), 'b.csv': bare(0)(13), 'c.csv': 'Date,Close\n01/02/2024,1\n' };
  const listed = (...names) => names.map((name) => ({ file: `prices/${name}`, from: '2024-03-12' }));
  expect(await load(files, {}, listed('a.csv', 'b.csv'))).toEqual({
    'b.csv': '2024-03-13 13',
    leftOut: ['a.csv'],
  });
  await expect(load(files, {}, listed('b.csv', 'c.csv'))).rejects.toThrow(/dateFormat: c.csv: Dates like/);
});
