// Nothing replaces or deletes a file that calfarm did not write.
import { OutputFolder } from '@calfarm/engine';
import fs from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { beforeAll, expect, it } from 'vitest';
import { samplePrices } from '../../packages/studies/test/samples.ts';
import { TRIAL_STUDY, writeSpec } from '../support/farm.ts';
import { calfarm, projectFile } from '../support/processes.ts';
import { copyFolder, restoreFolder } from '../support/recordings.ts';
import { testScope } from '../support/scope.ts';

const TWO_GROUPS = { study: 'ramp', data: ['a.csv', 'b.csv'], params: { x: [1, 2] } };
const PRICES = { 'a.csv': samplePrices(30, 1), 'b.csv': samplePrices(30, 2) };

/** By name, the files of folders that 0.5.2 wrote. Reports are cut off after their titles. */
let released;
beforeAll(() => {
  released = JSON.parse(
    brotliDecompressSync(fs.readFileSync(projectFile('test/local/folders-0.5.2.json.br'))),
  );
});

function folderWith(files) {
  const folder = testScope().folder();
  restoreFolder(folder, files);
  return folder;
}

/** What a sweep of two groups does to a folder. */
async function writeInto(folder, format) {
  const output = new OutputFolder(folder, format);
  try {
    await output.writeResults({ spec: { params: {} }, metrics: {}, groups: [{}, {}] }, async () => {});
    for (const name of [`groups.${format}`, 'summary.json', 'report.html']) await output.write(name, 'new');
    output.commit();
  } catch (error) {
    output.discard();
    throw error;
  }
}

it.each(['results.csv', 'groups.csv', 'results.parquet', 'groups.parquet', 'summary.json', 'report.html'])(
  'refuses to replace a user’s %s, alone or among a sweep’s files',
  async (name) => {
    const format = name.endsWith('parquet') ? 'parquet' : 'csv';
    for (const others of [{}, released.parquet]) {
      const files = { ...others, [name]: 'data,x,error\n1,2,3\n' };
      const folder = folderWith(files);
      await expect(writeInto(folder, format)).rejects.toThrow(`${name} was not written by calfarm`);
      expect(copyFolder(folder)).toEqual(files);
    }
  },
);

it('leaves a table of the other format that a user has added a column to', async () => {
  const edited = Object.fromEntries(
    ['results.csv', 'groups.csv'].map((name) => [name, released.csv[name].replace('\n', ',notes\n')]),
  );
  const folder = folderWith({ ...released.csv, ...edited });
  await writeInto(folder, 'parquet');
  expect(copyFolder(folder)).toMatchObject(edited);
});

it.each(['results.csv', 'groups.csv', 'summary.json', 'report.html'])(
  'refuses to replace its own %s once it is edited',
  async (name) => {
    const folder = folderWith({});
    for (let i = 0; i < 20; i++) await writeInto(folder, 'csv');
    fs.appendFileSync(path.join(folder, name), '1,2\n');
    const files = copyFolder(folder);
    await expect(writeInto(folder, 'csv')).rejects.toThrow(`${name} was not written by calfarm, or has been`);
    expect(copyFolder(folder)).toEqual(files);
  },
);

it('refuses a file that appears during the sweep', async () => {
  const folder = folderWith({});
  const output = new OutputFolder(folder);
  await output.write('report.html', 'new');
  fs.writeFileSync(path.join(folder, 'report.html'), 'mine');
  expect(() => output.commit()).toThrow('report.html was not written by calfarm');
});

it.each(['csv', 'parquet'])('replaces all that 0.5.2 wrote, with %s', async (format) => {
  for (const files of Object.values(released)) {
    const folder = folderWith(files);
    await writeInto(folder, format);
    expect(fs.readdirSync(folder)).toEqual([
      `groups.${format}`,
      'report.html',
      `results.${format}`,
      'summary.json',
    ]);
  }
});

it('runs into its own folder again, but not over its input', async () => {
  const scope = testScope();
  const { file, out } = writeSpec(scope, TWO_GROUPS, { ...PRICES, 'results.csv': PRICES['a.csv'] });
  const run = (...args) =>
    calfarm(scope, ['run', file, '--study', TRIAL_STUDY, '--threads', 1, '--out', ...args]);
  restoreFolder(out, { '.calfarm/notes.txt': 'mine' });
  for (const args of [[], ['--fresh']]) expect(await run(out, ...args)).toMatchObject({ code: 0 });
  expect(copyFolder(out)['.calfarm/notes.txt']).toBe('mine');
  const home = path.dirname(file);
  expect(await run(home)).toMatchObject({ code: 2, stderr: expect.stringContaining('results.csv was not') });
  const results = path.join(out, 'results.csv');
  fs.writeFileSync(results, fs.readFileSync(results, 'utf8').replace('a.csv', 'A.csv'));
  expect(await run(out)).toMatchObject({ code: 2, stderr: expect.stringContaining('or has been changed') });
  expect(await run(home, '--format', 'parquet')).toMatchObject({ code: 0 });
  expect(fs.readFileSync(path.join(home, 'results.csv'))).toEqual(Buffer.from(PRICES['a.csv']));
});

it('simulates over its own file only', async () => {
  const scope = testScope();
  const file = path.join(scope.folder(), 'prices.csv');
  const simulate = async (seed, state) =>
    (
      await calfarm(scope, ['simulate', 'ou', '--seed', seed, '--out', file], {
        env: { XDG_STATE_HOME: state },
      })
    ).code;
  const state = scope.folder();
  // The last is as on another machine, where the same bytes are no loss.
  expect([await simulate(1, state), await simulate(2, state), await simulate(2, scope.folder())]).toEqual([
    0, 0, 0,
  ]);
  fs.appendFileSync(file, '2030-01-02,1\n');
  const edited = fs.readFileSync(file, 'utf8');
  expect([await simulate(2, state), fs.readFileSync(file, 'utf8')]).toEqual([2, edited]);
});

it('makes a file of tokens that only its owner reads, and edits no other file', async () => {
  const folder = folderWith({ 'notes.txt': 'dana owes me a review\n', loose: '# tokens\n' });
  const add = (name) =>
    calfarm(testScope(), ['token', 'dana', '--role', 'view', '--tokens', path.join(folder, name)]);
  fs.chmodSync(path.join(folder, 'loose'), 0o666);
  expect(await Promise.all([add('tokens'), add('loose'), add('notes.txt')])).toMatchObject([
    { code: 0 },
    { code: 0 },
    { code: 2, stdout: '' },
  ]);
  for (const name of ['tokens', 'loose'])
    expect(fs.statSync(path.join(folder, name)).mode & 0o777).toBe(0o600);
  expect(copyFolder(folder)['notes.txt']).toBe('dana owes me a review\n');
});

it('does not serve from a folder with somebody’s redis.conf', async () => {
  const files = { 'redis.conf': 'maxmemory 1gb\n' };
  const folder = folderWith(files);
  const { code } = await calfarm(testScope(), ['serve', '--state-dir', folder, '--port', 0, '--threads', 1]);
  expect([code, copyFolder(folder)]).toEqual([2, files]);
});
