import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { calfarm, projectFile, startCalfarm } from './processes.ts';
import { startRedis } from './redis.ts';
import { freePort, until } from './scope.ts';

export const TRIAL_STUDY = projectFile('test/support/trial-study.ts');

export const trialSpec = (cells, from = 0) => ({
  study: 'trial',
  params: { x: { from, to: from + cells - 1 } },
});

/** Requests to an API. An object as the body is sent as JSON. */
export function apiClient(url, token?) {
  const request = (route, { body, headers, ...init } = {}) =>
    fetch(url + route, {
      ...init,
      method: init.method ?? (body === undefined ? 'GET' : 'POST'),
      body: body?.constructor === Object ? JSON.stringify(body) : body,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
    });
  const succeed = async (route, init?) => {
    const response = await request(route, init);
    if (!response.ok) throw new Error(`${route} answered ${response.status}: ${await response.text()}`);
    return response;
  };
  const json = async (route, init?) => (await succeed(route, init)).json();
  const text = async (route) => (await succeed(route)).text();
  const status = (id) => json(`/v1/sweeps/${id}`);
  return {
    url,
    request,
    json,
    text,
    status,
    upload: async (body, name = 'prices.csv') =>
      (await json(`/v1/datasets?name=${encodeURIComponent(name)}`, { body })).id,
    /** Afresh, so that a test's cells are started whatever the tests before it computed. */
    submit: async (body) => (await json('/v1/sweeps?fresh=true', { body })).id,
    post: (id, action) => json(`/v1/sweeps/${id}/${action}`, { method: 'POST' }),
    /** Waits until the sweep has ended, and gives its status. */
    ended: (id) => until(async () => [await status(id)].find(({ finishedAt }) => finishedAt)),
    cellsDone: async (id) => (await status(id)).progress.cellsDone,
    files: async (id) => ({
      results: await text(`/v1/sweeps/${id}/results`),
      summary: await text(`/v1/sweeps/${id}/summary`),
    }),
  };
}

/** The value of the first series of a metric at a process's /metrics that has this text in its labels. */
export async function metric(url, name, labels = '') {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  const line = lines.find((each) => new RegExp(`^${name}[{ ]`).test(each) && each.includes(labels));
  return line && Number(line.split(' ').at(-1));
}

/** Steers the trial study: `tell('hold-2')` makes cell 2 wait until `untell('hold-2')`. */
function trialControls(folder) {
  const file = (name) => path.join(folder, name);
  fs.writeFileSync(file('started'), '');
  const starts = () =>
    fs
      .readFileSync(file('started'), 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => line.split(' ').map(Number));
  return {
    env: { TRIAL_FOLDER: folder },
    tell: (...names) => names.forEach((name) => fs.writeFileSync(file(name), '')),
    untell: (...names) => names.forEach((name) => fs.rmSync(file(name))),
    /** Every cell that was started, in order. */
    started: () => starts().map(([x]) => x),
    /** The processes that started a cell, in order. */
    startersOf: (cell) =>
      starts()
        .filter(([x]) => x === cell)
        .map(([, pid]) => pid),
  };
}

export const startTrial = (scope) => trialControls(scope.folder());

/**
 * A real Redis (or `redisUrl`), an API and `workers` one-thread workers, all with the trial study.
 * `api` is the API's process and also its client. `farm.startApi()` brings it back on the same port.
 */
export async function startFarm(scope, options = {}) {
  const { workers = 1, token, redisSettings, apiArgs = [], workerArgs = [] } = options;
  const redis = options.redisUrl ? { url: options.redisUrl } : await startRedis(scope, redisSettings);
  const trial = startTrial(scope);
  const env = {
    ...trial.env,
    CALFARM_REDIS_URL: redis.url,
    CALFARM_STUDY: TRIAL_STUDY,
    // Jobs of one grain each, so that holding a cell holds no other.
    CALFARM_JOB_SECONDS: String(options.jobSeconds ?? 1e-9),
    ...(token && { CALFARM_TOKEN: token }),
    ...options.env,
  };
  const apiPort = await freePort();
  const farm = {
    redis,
    trial,
    async startApi(port = apiPort, args = apiArgs, moreEnv = {}) {
      const api = startCalfarm(scope, ['api', '--port', port, ...args], { env: { ...env, ...moreEnv } });
      return { ...api, ...apiClient((await api.logged('the API is listening')).url, token) };
    },
    async startWorker(args = workerArgs, moreEnv = {}, node?) {
      const worker = startCalfarm(scope, ['worker', '--threads', 1, '--metrics-port', 0, ...args], {
        env: { ...env, ...moreEnv },
        node,
      });
      return { ...worker, url: (await worker.logged('the metrics are being served')).url };
    },
  };
  const [api, ...started] = await Promise.all([
    farm.startApi(),
    ...Array.from({ length: workers }, () => farm.startWorker()),
  ]);
  await until(async () => (await api.json('/v1/workers')).workers.length === workers);
  return { ...farm, api, workers: started };
}

export function writeSpec(scope, spec, files = {}) {
  const folder = scope.folder();
  for (const [name, contents] of Object.entries({ ...files, 'spec.json': JSON.stringify(spec) })) {
    fs.writeFileSync(path.join(folder, name), contents);
  }
  return { file: path.join(folder, 'spec.json'), out: path.join(folder, 'out') };
}

export function readFiles(out) {
  const read = (name) => fs.readFileSync(path.join(out, name), 'utf8');
  return { results: read('results.csv'), summary: read('summary.json') };
}

/** The files of an undisturbed run on this machine. */
export async function localFiles(scope, spec, files = {}, args = []) {
  const { file, out } = writeSpec(scope, spec, files);
  const { code, stderr } = await calfarm(scope, ['run', file, '--out', out, '--study', TRIAL_STUDY, ...args]);
  if (code !== 0) throw new Error(`The local run failed: ${stderr}`);
  return readFiles(out);
}

/** Checks that a sweep completes, with the bytes of an undisturbed local run. */
export async function expectUndisturbed(scope, api, id, spec) {
  const [ended, local] = await Promise.all([api.ended(id), localFiles(scope, spec)]);
  expect(ended).toMatchObject({ state: 'completed', progress: { cellsDone: ended.progress.cellsTotal } });
  expect(await api.files(id)).toEqual(local);
}
