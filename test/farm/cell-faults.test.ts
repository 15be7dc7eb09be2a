import { beforeAll, expect, it } from 'vitest';
import { startFarm, trialSpec, writeSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { suiteScope } from '../support/scope.ts';

const scope = suiteScope();
let farm;
beforeAll(async () => {
  farm = await startFarm(scope, { workerArgs: ['--max-cell-seconds', 2, '--max-thread-megabytes', 120] });
});

const runOnFarm = (spec) => {
  const { file, out } = writeSpec(scope, spec);
  return calfarm(scope, ['run', file, '--out', out, '--farm', farm.api.url]);
};

it('gives an error to each cell that throws, never ends or fills the memory, and completes the sweep', async () => {
  const { api, trial } = farm;
  trial.tell('throw-11', 'spin-12', 'fill-heap-13', 'fill-arrays-14');
  const id = await api.submit(trialSpec(6, 10));
  expect(await api.ended(id)).toMatchObject({ state: 'completed', progress: { cellsFaulty: 4 } });
  const { results, summary } = await api.files(id);
  const tooLarge = 'The study was stopped: it needed more than the 120 MB that a thread may use';
  expect(results.trim().split('\n').slice(1)).toEqual([
    expect.stringMatching(/^10,[-.\d]+,$/),
    expect.stringMatching(/^11,,"The study threw: told to throw at 11 \(trial-study\.ts, line \d+\)"$/),
    '12,,The study was stopped: it ran for more than the 2 s that a cell may take',
    `13,,${tooLarge}`,
    `14,,${tooLarge}`,
    expect.stringMatching(/^15,[-.\d]+,$/),
  ]);
  expect(JSON.parse(summary).groups[0].verdict[0]).toMatch(/^4 of 6 cells failed.* cell 1 \(x 11\)/);
  expect(trial.startersOf(12)).toHaveLength(1);
});

it('gives up early when many cells throw, and advises no retry', async () => {
  const { api, trial } = farm;
  trial.tell(...Array.from({ length: 200 }, (_, i) => `throw-${1000 + i}`));
  const { code, stderr } = await runOnFarm(trialSpec(200, 1000));
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Stopped early, as 21 cells.*told to throw/)]);
  expect(stderr).not.toContain('retry');
  const [sweep] = (await api.json('/v1/sweeps')).sweeps;
  expect(sweep).toMatchObject({ state: 'failed', retryMayHelp: false, progress: { cellsDone: 20 } });
});
