import { beforeAll, expect, it } from 'vitest';
import { expectUndisturbed, startFarm, trialSpec } from '../support/farm.ts';
import { suiteScope, testScope } from '../support/scope.ts';

const scope = suiteScope();
let farm;
beforeAll(async () => {
  farm = await startFarm(scope);
});

it('fails a sweep whose chunk always throws, keeps the rest, and on retry computes only that chunk', async () => {
  const { api, trial } = farm;
  const spec = trialSpec(8);
  trial.tell('throw-5');
  const id = await api.submit(spec);
  expect(await api.ended(id)).toMatchObject({
    state: 'failed',
    error: expect.stringMatching(
      /^trial threw at cell 5 \(x 5\): told to throw at 5 \(trial-study\.ts, line \d+\)$/,
    ),
    progress: { cellsDone: 7 },
  });
  expect(trial.startersOf(5)).toHaveLength(3);
  expect((await api.request(`/v1/sweeps/${id}/results`)).status).toBe(409);
  const kept = await api.text(`/v1/sweeps/${id}/results?partial=true`);
  expect(kept.match(/^\d+/gm)).toEqual(['0', '1', '2', '3', '4', '6', '7']);

  trial.untell('throw-5');
  const before = trial.started().length;
  await api.post(id, 'retry');
  await expectUndisturbed(testScope(), api, id, spec);
  // The retry first checks a few old cells.
  expect(trial.started().slice(before)).toEqual([0, 7, 5]);
});

it('gives up early on a sweep whose every chunk throws', async () => {
  const { api, trial } = farm;
  trial.tell(...Array.from({ length: 40 }, (_, i) => `throw-${1000 + i}`));
  const { state, error } = await api.ended(await api.submit(trialSpec(100_000, 1000)));
  expect(state).toBe('failed');
  // No step is begun after the twentieth failure, but one may already wait to be tried again.
  expect(error).toMatch(/told to throw.*\((19|20) more of its chunks failed\.\)$/);
});

const TOO_LONG = [['--max-cell-seconds', 2], 'ran for more than the 2 s that a cell may take'];
const TOO_LARGE = [['--max-thread-megabytes', 120], 'needed more than the 120 MB that a thread may use'];

it.each([
  ['never ends', 'spin-1', ...TOO_LONG],
  ['fills its heap', 'fill-heap-1', ...TOO_LARGE],
  ['fills the memory with typed arrays', 'fill-arrays-1', ...TOO_LARGE],
])(
  'stops and names a cell that %s, and goes on with the others',
  async (_what, order, workerArgs, reason) => {
    const { api, trial } = await startFarm(testScope(), { workerArgs });
    trial.tell(order);
    expect(await api.ended(await api.submit(trialSpec(4)))).toMatchObject({
      state: 'failed',
      error: `Stopped cell 1 (x 1): it ${reason}.`,
      progress: { cellsDone: 3 },
    });
  },
);
