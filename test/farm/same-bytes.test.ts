import fs from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { studies } from '@calfarm/studies';
import { sampleFile, sampleParams, samplePrices } from '../../packages/studies/test/samples.ts';
import { localFiles, metric, readFiles, startFarm, writeSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { suiteScope, testScope } from '../support/scope.ts';

const scope = suiteScope();
let farm;
beforeAll(async () => {
  farm = await startFarm(scope, { workers: 2, jobSeconds: 2 });
});

it('gives the same files on one thread, on three, and on two worker processes', async () => {
  const scope = testScope();
  const files = { 'a.csv': samplePrices(1000, 1), '=b.csv': samplePrices(700, 2) };
  const spec = {
    study: 'ou-kalman',
    data: ['a.csv', '=b.csv'],
    params: {
      sigmaO: { from: 0.01, to: 100, count: 701, scale: 'log' },
      lookback: { from: 10, to: 200, step: 2 },
      costBps: [0, 2],
    },
  };
  const runs = [];
  for (const args of [
    ['--threads', 1],
    ['--threads', 3],
    ['--farm', farm.api.url],
  ]) {
    const { file, out } = writeSpec(scope, spec, files);
    expect(await calfarm(scope, ['run', file, '--out', out, ...args])).toMatchObject({ code: 0 });
    runs.push(
      fs
        .readdirSync(out)
        .filter((name) => name !== '.calfarm')
        .map((name) => fs.readFileSync(`${out}/${name}`)),
    );
    expect(readFiles(out).results.split('\n')).toHaveLength(2 * 701 * 96 * 2 + 2);
  }
  for (const run of runs.slice(1))
    expect(run.map((bytes, i) => bytes.equals(runs[0][i]))).toEqual([true, true, true, true]);
  for (const { url } of farm.workers)
    expect(await metric(url, 'calfarm_chunks_done_total', 'ou-kalman')).toBeGreaterThan(0);
});

it.each(studies.map((study) => [study.name, study]))(
  '%s is the same on threads and on the farm',
  async (name, study) => {
    const params = sampleParams(study, 2);
    const file = sampleFile(study);
    const id = await farm.api.submit({
      study: name,
      params,
      data: file && { dataset: await farm.api.upload(file) },
    });
    const local = await localFiles(
      testScope(),
      { study: name, params, data: file && 'prices.csv' },
      { 'prices.csv': file ?? '' },
    );
    expect(await farm.api.ended(id)).toMatchObject({ state: 'completed' });
    expect(await farm.api.files(id)).toEqual(local);
  },
);
