// The tests follow one farm: it works, fails a sweep, is left with only a summary, and loses Redis.
import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { metric, startFarm, trialSpec } from '../support/farm.ts';
import { freePort, suiteScope, until } from '../support/scope.ts';
import { alerts, manifest, probePaths, readText } from './files.ts';
import { startPrometheus } from './prometheus.ts';

const PATIENTLY = { timeout: 45_000, interval: 100 };

const scope = suiteScope();
let farm, prometheus, services;

const triggerValues = () =>
  Promise.all(
    manifest('ScaledObject', 'worker').spec.triggers.map(({ metadata }) => prometheus.values(metadata.query)),
  );

beforeAll(async () => {
  farm = await startFarm(scope, { token: 'for-this-test' });
  const secondApi = await farm.startApi(await freePort());
  services = { api: farm.api.url, worker: farm.workers[0].url };
  prometheus = await startPrometheus(scope, {
    api: [services.api, secondApi.url],
    worker: [services.worker],
  });
  // Rates need a sample from before the work.
  await until(async () => (await prometheus.values('up == 1')).length === 3);
  await farm.api.ended(await farm.api.submit(trialSpec(5)));
});

test.each(['api', 'worker'])('the probes of the %s answer without a token', async (name) => {
  for (const path of probePaths(name)) expect((await fetch(services[name] + path)).status, path).toBe(200);
});

test.each(['api', 'worker'])('the metrics of the %s pass promtool, and are documented', async (name) => {
  const input = await (await fetch(`${services[name]}/metrics`)).text();
  const { status, stderr } = spawnSync('promtool', ['check', 'metrics'], { input, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const own = input.match(/(?<=^# TYPE )calfarm_(?!process_|nodejs_)\w+/gm);
  expect(own.filter((each) => !readText('docs/monitoring.md').includes(`\`${each}\``))).toEqual([]);
});

test('every query of the dashboard and the alerts gives a number', async () => {
  const { panels } = JSON.parse(readText('infra/grafana/dashboard.json'));
  const queries = [
    ...panels.flatMap(({ targets }) => targets.map(({ expr }) => expr.replaceAll('$__rate_interval', '1m'))),
    // An alert's comparison drops healthy series. With "bool" it keeps them, and each side of "unless" needs a number.
    ...alerts.flatMap(({ expr }) => expr.replace(/ (==|>) /g, ' $1 bool ').split(' unless ')),
  ];
  for (const query of queries) {
    const hasNumber = async () => (await prometheus.values(query)).some(Number.isFinite);
    await expect.poll(hasNumber, { ...PATIENTLY, message: query }).toBe(true);
  }
});

test('an idle farm raises no alert and asks for no worker', async () => {
  await expect.poll(triggerValues, PATIENTLY).toEqual([[0], [0]]);
  await expect.poll(prometheus.raised, PATIENTLY).toEqual([]);
});

test('a failed chunk and an internal error raise their alerts the first time', async () => {
  farm.trial.tell(...Array.from({ length: 30 }, (_, i) => `throw-${7 + i}`));
  await farm.api.ended(await farm.api.submit(trialSpec(30, 7)));
  const id = '0'.repeat(16);
  await farm.redis.client.set(`{calfarm}:sweep:${id}`, 'not a hash');
  expect((await farm.api.request(`/v1/sweeps/${id}`)).status).toBe(500);
  await expect
    .poll(prometheus.raised, PATIENTLY)
    .toEqual(expect.arrayContaining(['CalfarmApiErrors', 'CalfarmChunksFailing']));
});

test('the autoscaler sees the measured work once, though two APIs report it and the cost is far too high', async () => {
  farm.trial.tell('hold-1050');
  const id = await farm.api.submit(trialSpec(1000, 1000));
  await until(() => farm.trial.started().includes(1050));
  const seconds = await metric(services.api, 'calfarm_work_remaining_seconds');
  // By the study's cost, 475 s are left.
  expect(seconds > 0 && seconds < 100).toBe(true);
  await expect.poll(triggerValues, PATIENTLY).toEqual([[expect.closeTo(seconds, 9)], [1]]);
  await farm.api.post(id, 'cancel');
  farm.trial.untell('hold-1050');
});

test('a sweep that lacks only its summary still asks for a worker', async () => {
  farm.trial.tell('hold-2000');
  await farm.api.submit(trialSpec(1, 2000));
  await until(() => farm.trial.started().includes(2000));
  const stopped = farm.workers[0].stop('SIGTERM');
  await until(async () => (await metric(services.api, 'calfarm_farm_workers')) === 0);
  farm.trial.untell('hold-2000');
  await stopped;
  await expect.poll(triggerValues, PATIENTLY).toEqual([[0], [1]]);
  await expect.poll(prometheus.raised, PATIENTLY).toContain('CalfarmSweepWithoutWorker');
});

test('without Redis the autoscaler gets no value, where 0 would say that the work is done', async () => {
  await farm.redis.kill();
  await expect.poll(triggerValues, PATIENTLY).toEqual([[], []]);
  await expect.poll(prometheus.raised, PATIENTLY).toContain('CalfarmRedisDown');
});
