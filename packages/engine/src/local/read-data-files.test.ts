import { DEFAULT_LIMITS } from '@calfarm/core';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readDataFiles } from './read-data-files.ts';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'calfarm-[files]-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
for (const name of [
  'b.csv',
  'a.csv',
  'C.txt',
  'd[1].csv',
  'README.md',
  '.DS_Store',
  '_SUCCESS',
  'old/a.csv',
]) {
  fs.mkdirSync(path.dirname(path.join(folder, 'prices', name)), { recursive: true });
  fs.writeFileSync(path.join(folder, 'prices', name), name);
}

const entriesOf = async (data, limits?) =>
  (await readDataFiles({ data }, folder, { ...DEFAULT_LIMITS, ...limits })).document.data;

test.each([
  ['prices', ['C.txt', 'a.csv', 'b.csv', 'd[1].csv']],
  ['prices/?.csv', ['a.csv', 'b.csv']],
  ['./prices/**/a.csv', ['a.csv', 'old/a.csv']],
  ['prices/d[1].csv', ['d[1].csv']],
])('%s names %j', async (file, names) => {
  expect([await entriesOf({ file, from: 2020 })].flat()).toMatchObject(
    names.map((name) => ({ name, from: 2020 })),
  );
});

test('a pattern that matches nothing, or too much, is refused', async () => {
  await expect(entriesOf('prices/*.json')).rejects.toThrow(/data\.file: no file matches .*\*\.json/);
  await expect(entriesOf('.')).rejects.toThrow(/holds no data files/);
  await expect(entriesOf('prices', { maxGroups: 3 })).rejects.toThrow(/names 4 files/);
});
