// What one user does must not hold up or fail another's work.
import { once } from 'node:events';
import fs from 'node:fs';
import { connect } from 'node:net';
import { beforeAll, expect, it } from 'vitest';
import { priceFile } from '../../packages/studies/test/run-study.ts';
import { SPEC, studySource } from '../package/user-folder.ts';
import { trialSpec } from '../support/farm.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';
import { startTeamFarm, submitWithCode } from '../support/team.ts';

const scope = suiteScope();
let farm, mine, theirs;

beforeAll(async () => {
  const limit = ['--max-thread-megabytes', 200];
  farm = await startTeamFarm(scope, { apiArgs: limit, workerArgs: limit, jobSeconds: 1 });
  mine = farm.as.code;
  theirs = farm.as.other;
});

async function submitting(source, spec, options?) {
  const { fingerprint } = await mine.json('/v1/code?name=study.ts', { body: source });
  return mine.request(`/v1/sweeps?code=${fingerprint}`, { body: spec, ...options });
}

it('says what a sweep waits for, and gives it a thread beside cells that never end', async () => {
  const endless = await submitWithCode(
    mine,
    studySource(
      'cost: () => 1, evaluate() { for (;;) pause(); }',
      'const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);',
    ),
    SPEC,
  );
  await until(async () => (await mine.status(endless.id)).state === 'running');
  const second = await mine.submit(trialSpec(1, 10));
  expect(await theirs.ended(await theirs.submit(trialSpec(2)))).toMatchObject({ state: 'completed' });
  expect(await mine.status(second)).toMatchObject({
    state: 'queued',
    waitingFor: expect.stringContaining('waits for a free thread'),
  });
  await mine.post(endless.id, 'cancel');
  expect(await mine.ended(second)).toMatchObject({ state: 'completed' });
});

it('outlives code that crashes V8, in a cell and in a check', async () => {
  const hog = 'if (x === 2) for (const a = []; ; ) a.push(1.5);';
  const { id } = await submitWithCode(
    mine,
    studySource(`cost: () => 1, evaluate({ x }) { ${hog} return { y: x }; }`),
    SPEC,
  );
  await mine.ended(id);
  expect(await mine.text(`/v1/sweeps/${id}/results`)).toMatch(/\n1,1,\n2,,.*more than the 200 MB.*\n3,3,\n/);
  expect(await (await submitting(studySource(`check({ x }) { ${hog} }`), SPEC)).json()).toMatchObject({
    status: 422,
    detail: expect.stringContaining('the cell with x 2: it needed more than the 200 MB'),
  });
});

it.each([
  ['a misspelt name', 'data.clsoe.map(() => 1)', /Cannot read properties of undefined.*\(study.ts, line 3\)/],
  ['no return', '{ data.close.map(() => 1); }', /positions.*\(study.ts, line 2\)/],
])('tells the author of a sent strategy with %s where it is', async (_what, body, detail) => {
  const source = `import { defineStrategy } from 'calfarm';
    export default defineStrategy({ name: 'mine', params: {},
      positions: (_, { data }) => ${body} });`;
  const dataset = await mine.upload(priceFile({ A: Array.from({ length: 300 }, (_, i) => 100 + (i % 7)) }));
  expect(await (await submitting(source, { study: 'mine', data: { dataset } })).json()).toMatchObject({
    status: 400,
    field: 'study',
    detail: expect.stringMatching(detail),
  });
});

it('refuses a where that would take minutes', async () => {
  const where = Array(50).fill('x + x + x + x > 0');
  const body = { study: 'ramp', params: { x: { from: 1, to: 9e7 } }, where };
  expect(await (await mine.request('/v1/sweeps', { body })).json()).toMatchObject({
    status: 400,
    detail: expect.stringContaining('where: with 450 names, numbers and operators'),
  });
});

it('plans for others beside checks that never end, and ends those when their client leaves', async () => {
  const client = new AbortController();
  const source = studySource(`check() {
    console.log('checking in', process.pid);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }`);
  const requests = [1, 2, 3, 4].map(() =>
    submitting(source, SPEC, { signal: client.signal }).catch(() => null),
  );
  const pids = () => farm.api.output.stderr.match(/(?<=checking in )\d+/g) ?? [];
  await until(() => pids().length === 4);
  expect(await theirs.json('/v1/plans', { body: trialSpec(2) })).toMatchObject({ cells: 2 });
  client.abort();
  await Promise.all(requests);
  const hasEnded = (pid) => {
    try {
      return !process.kill(Number(pid), 0);
    } catch {
      return true;
    }
  };
  await until(() => pids().every(hasEnded));
});

it('cuts stalled downloads once another needs their place, and stays small', async () => {
  const id = await mine.submit({ study: 'ramp', params: { x: { from: 1, to: 2_000_000 } } });
  await mine.ended(id);
  const route = `/v1/sweeps/${id}/results`;
  const memory = () =>
    1024 * Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${farm.api.pid}/status`, 'utf8'))[1]);
  const before = memory();
  const stall = async () => {
    const socket = connect(new URL(mine.url).port, '127.0.0.1').on('error', () => undefined);
    testScope().defer(() => socket.destroy());
    await once(socket, 'connect');
    socket.write(`GET ${route} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${mine.token}\r\n\r\n`);
  };
  await Promise.all(Array.from({ length: 60 }, stall));
  expect((await theirs.text(route)).endsWith('\n2000000,1000000,\n')).toBe(true);
  expect(memory() - before).toBeLessThan(600e6);
});
