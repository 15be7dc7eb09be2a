import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, it } from 'vitest';
import { samplePrices } from '../../packages/studies/test/samples.ts';
import {
  expectUndisturbed,
  localFiles,
  readFiles,
  startFarm,
  trialSpec,
  writeSpec,
} from '../support/farm.ts';
import { startCalfarm } from '../support/processes.ts';
import { testScope, until } from '../support/scope.ts';

/** Stands before Redis. Once armed it passes `writes` more packets and then calls `cut`, passing nothing else. */
async function startTripwire(scope, redisPort) {
  let armed = null;
  const server = createServer((client) => {
    const redis = connect(redisPort, '127.0.0.1');
    for (const [one, other] of [
      [client, redis],
      [redis, client],
    ])
      one.on('error', () => undefined).on('close', () => other.end());
    redis.pipe(client);
    client.on('data', (packet) => (armed && armed.writes-- <= 0 ? armed.cut() : redis.write(packet)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  scope.defer(() => void server.close());
  return { url: `redis://127.0.0.1:${server.address().port}`, arm: (state) => (armed = state) };
}

it(
  'makes exactly one whole sweep wherever in a submission the API is killed',
  { timeout: 180_000 },
  async () => {
    const scope = testScope();
    const { api: steady, redis, startApi } = await startFarm(scope);
    const tripwire = await startTripwire(scope, redis.port);
    const prices = samplePrices(200);
    const spec = { study: 'ou-kalman', params: { lookback: [20, 30], sigmaO: 1 } };
    const local = await localFiles(scope, { ...spec, data: 'prices.csv' }, { 'prices.csv': prices });
    const body = { ...spec, data: { dataset: await steady.upload(prices) } };
    const sweeps = async () => (await steady.json('/v1/sweeps')).sweeps.map(({ id }) => id);

    const seen = new Set();
    for (let writes = 0; !seen.has('answered'); writes++) {
      tripwire.arm(null);
      const doomed = await startApi(0, ['--redis', tripwire.url]);
      tripwire.arm({ writes, cut: () => doomed.signal('SIGKILL') });
      const request = { body, headers: { 'idempotency-key': `key ${writes}` } };
      const answer = await doomed.request('/v1/sweeps', request).catch(() => null);
      await doomed.stop();

      // What the dead API left is nothing, or a sweep that finishes without anyone's help.
      const left = await sweeps();
      for (const id of left) await steady.ended(id);
      seen.add(answer ? 'answered' : `left ${left.length}`);
      const { id } = await steady.json('/v1/sweeps', request);
      await steady.ended(id);
      expect(await sweeps()).toEqual([id]);
      expect(await steady.files(id)).toEqual(local);
      await steady.request(`/v1/sweeps/${id}`, { method: 'DELETE' });
    }
    expect([...seen].sort()).toEqual(['answered', 'left 0', 'left 1']);
  },
);

it('lets two APIs serve one farm, and gives racing requests with one key one sweep', async () => {
  const scope = testScope();
  const { api, startApi } = await startFarm(scope);
  const other = await startApi(0);
  const request = { body: trialSpec(6), headers: { 'idempotency-key': 'once' } };
  const answers = await Promise.all([api, other, api, other].map((each) => each.json('/v1/sweeps', request)));
  expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
  expect((await other.json('/v1/sweeps')).sweeps).toHaveLength(1);
  await expectUndisturbed(scope, other, answers[0].id, trialSpec(6));
  expect((await api.request('/v1/sweeps', { ...request, body: trialSpec(7) })).status).toBe(422);
});

it('run --farm rides through the death of the API and of Redis', async () => {
  const scope = testScope();
  const { api, redis, trial, startApi } = await startFarm(scope);
  const { file, out } = writeSpec(scope, trialSpec(10));
  const outages = () => run.output.stderr.split('Trying again').length - 1;
  const recoveries = () => run.output.stderr.split('answers again').length - 1;
  trial.tell('hold-4');
  const run = startCalfarm(scope, ['run', file, '--out', out, '--farm', api.url]);
  await until(() => trial.started().includes(4) && run.output.stderr.includes('is on'));

  await api.stop();
  await until(() => outages() === 1);
  await startApi();
  await until(() => recoveries() === 1);

  await redis.kill();
  trial.untell('hold-4');
  await until(() => outages() === 2);
  await redis.start();
  expect(await run.done).toMatchObject({ code: 0 });
  expect(readFiles(out)).toEqual(await localFiles(scope, trialSpec(10)));
});

it('run --farm submits again when Redis comes back without the sweep', async () => {
  const scope = testScope();
  const { api, redis, trial } = await startFarm(scope, { redisSettings: ['--appendonly', 'no'] });
  const { file, out } = writeSpec(scope, trialSpec(6));
  trial.tell('hold-4');
  const run = startCalfarm(scope, ['run', file, '--out', out, '--farm', api.url]);
  await until(() => trial.started().includes(4) && run.output.stderr.includes('is on'));
  await redis.kill();
  trial.untell('hold-4');
  await until(() => run.output.stderr.includes('Trying again'));
  await redis.start();
  expect(await run.done).toMatchObject({ code: 0 });
  expect(readFiles(out)).toEqual(await localFiles(scope, trialSpec(6)));
});
