// What the command and the library fetch while a sweep runs, also through what may stand before an API.
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import { VERSION } from '@calfarm/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { priceFile } from '../../packages/studies/test/run-study.ts';
import { localFiles, readFiles, startFarm, TRIAL_STUDY, trialSpec, writeSpec } from '../support/farm.ts';
import { calfarm, startCalfarm } from '../support/processes.ts';
import { filesIn } from '../support/recordings.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';

const scope = suiteScope();
let farm;
beforeAll(async () => {
  farm = await startFarm(scope, { jobSeconds: 2 });
});

/** `relay` passes the API's answer on to the client, as it sees fit. */
async function startProxy(relay) {
  const server = createServer((request, response) => {
    const { url, method, headers } = request;
    const onward = forward(farm.api.url + url, { method, headers }, (answer) =>
      relay(request, answer, response),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  testScope().defer(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const pass = (answer, response) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));

const cutOnce = new Set();
const RELAYS = {
  'compresses the answers'({ url }, answer, response) {
    if (url.endsWith('/events')) return pass(answer, response);
    const { 'content-length': _, ...headers } = answer.headers;
    answer
      .pipe(createGzip())
      .pipe(response.writeHead(answer.statusCode, { ...headers, 'content-encoding': 'gzip' }));
  },
  'redirects the requests'({ method, url }, answer, response) {
    if (method === 'POST') return pass(answer, response);
    answer.destroy();
    response.writeHead(307, { location: farm.api.url + url }).end();
  },
  'cuts a download short'({ url }, answer, response) {
    if (!url.includes('/chunks') || cutOnce.has(url)) return pass(answer, response);
    cutOnce.add(url);
    let length = 0;
    answer.on('data', (piece) => (length += piece.length) > 2e6 && response.destroy());
    pass(answer, response);
  },
  async 'ends an answer within a chunk'({ url }, answer, response) {
    if (!url.endsWith('from=0') || cutOnce.has(url)) return pass(answer, response);
    cutOnce.add(url);
    response.end((await buffer(answer)).subarray(0, 100));
  },
};

it.each(['csv', 'parquet'])('writes the local results.%s, whatever stands before the API', async (format) => {
  const spec = { study: 'ramp', params: { x: { from: -2, to: 600_000 } }, where: 'x != 5' };
  async function resultsWith(...args) {
    const { file, out } = writeSpec(testScope(), spec);
    const run = await calfarm(testScope(), ['run', file, '--out', out, '--format', format, ...args]);
    expect(run).toMatchObject({ code: 0 });
    return fs.readFileSync(`${out}/results.${format}`);
  }
  const local = await resultsWith('--study', TRIAL_STUDY);
  for (const [what, relay] of Object.entries(RELAYS)) {
    const results = await resultsWith('--fresh', '--farm', await startProxy(relay));
    expect(results.equals(local), `A proxy ${what}.`).toBe(true);
  }
});

it.each([
  ['keeps asking for them while the sweep runs, whatever the answer', 500, 'hold-2', /^(?![^]*Trying)/],
  [
    'says so, and waits, once the sweep has completed',
    502,
    'nothing',
    /answered 502[^]*Trying again[^]*answers again/,
  ],
])('when the rows fail, it %s', async (_, status, order, said) => {
  let refusals = 0;
  let isMended = false;
  const url = await startProxy(({ url }, answer, response) => {
    if (isMended || !url.includes('/chunks')) return pass(answer, response);
    refusals++;
    response.writeHead(status).end();
  });
  const { file, out } = writeSpec(testScope(), trialSpec(4));
  farm.trial.tell(order);
  const run = startCalfarm(testScope(), ['run', file, '--out', out, '--fresh', '--farm', url]);
  await until(() => (status === 500 ? refusals > 1 : run.output.stderr.includes('Trying again')));
  isMended = true;
  farm.trial.untell(order);
  expect(await run.done).toMatchObject({ code: 0, stderr: expect.stringMatching(said) });
  expect(readFiles(out)).toEqual(await localFiles(testScope(), trialSpec(4)));
});

it('says that an API speaks http', async () => {
  const run = await calfarm(testScope(), ['results', 'a', '--farm', farm.api.url.replace('http', 'https')]);
  expect(run.stderr).toContain('it speaks http, not https');
});

it.each([
  ['a later protocol', { '/v1/me': { version: '9.1.0', protocol: 99 } }, '9.1.0'],
  ['no protocol', { '/v1/me': {}, '/openapi.json': { info: { version: '0.4.0' } } }, '0.4.0'],
])('submits nothing to an API with %s, and names both releases', async (_, answers, version) => {
  const url = await startProxy(({ url }, answer, response) => {
    if (!answers[url]) return pass(answer, response);
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answers[url]));
  });
  const id = await farm.api.submit(trialSpec(1));
  const { file, out } = writeSpec(testScope(), trialSpec(2));
  for (const args of [
    ['run', file],
    ['results', id],
  ]) {
    const { code, stderr } = await calfarm(testScope(), [...args, '--out', out, '--farm', url]);
    expect(stderr).toContain(`is calfarm ${VERSION} and the farm at ${url} is ${version}.`);
    expect(code).toBe(2);
  }
  expect((await farm.api.json('/v1/sweeps')).sweeps[0].id).toBe(id);
});

describe('a sweep of many groups', () => {
  const files = {
    'p.csv': priceFile(
      Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`S${i}`, [1, 2, 3 + ((i * 7) % 30)]])),
    ),
  };
  const ramp = { study: 'ramp', data: 'p.csv', params: { x: { from: -1, to: 6 } } };

  /** What the command prints and writes. */
  async function run(spec, ...args) {
    const { file, out } = writeSpec(testScope(), spec, files);
    const { code, stdout, stderr } = await calfarm(testScope(), ['run', file, '--out', out, ...args]);
    expect(code, stderr).toBe(0);
    const written = fs
      .readdirSync(out)
      .filter((name) => name !== '.calfarm')
      .map((name) => [name, fs.readFileSync(`${out}/${name}`, 'utf8')]);
    const delivered = { printed: stdout.replace(out, ''), ...Object.fromEntries(written) };
    return { delivered, id: /Sweep (\w+) is on/.exec(stderr)?.[1] };
  }

  it.each([
    ['with', { ...ramp, objective: 'half' }],
    ['without', { ...ramp, require: 'half < 0' }],
  ])('ends as the local run %s best cells, and makes a damaged table of groups again', async (_, spec) => {
    const store = testScope().folder();
    const { api } = await startFarm(testScope(), { jobSeconds: 2, env: { CALFARM_STORE: store } });
    const local = (await run(spec, '--study', TRIAL_STUDY)).delivered;
    const { delivered, id } = await run(spec, '--farm', api.url);
    expect(delivered).toEqual(local);
    expect((await run(spec, '--farm', api.url, '--json')).delivered.printed).toBe(local['summary.json']);

    const get = (route) => api.text(`/v1/sweeps/${id}/${route}`);
    expect(await get('groups')).toBe(local['groups.csv']);
    const table = filesIn(store).find((name) => name.includes(id) && name.endsWith('-table'));
    fs.truncateSync(`${store}/${table}`, 100);
    expect(await Promise.all(['groups', 'report'].map(get))).toEqual(
      ['groups.csv', 'report.html'].map((name) => local[name]),
    );
  });

  it('ends as the local run without a store', async () => {
    const { delivered } = await run(ramp, '--farm', farm.api.url);
    expect(delivered).toEqual((await run(ramp, '--study', TRIAL_STUDY)).delivered);
  });
});
