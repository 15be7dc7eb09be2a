import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { FarmClient } from '@calfarm/client';
import { Validator } from '@seriousme/openapi-schema-validator';
import { beforeAll, describe, expect, it } from 'vitest';
import { samplePrices } from '../../packages/studies/test/samples.ts';
import { readFiles, startFarm, trialSpec, writeSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { suiteScope, until } from '../support/scope.ts';

const scope = suiteScope();
const prices = samplePrices(300);
let farm, api, dataset, sweep, rows;
beforeAll(async () => {
  farm = await startFarm(scope);
  api = farm.api;
  dataset = await api.upload(prices);
  const params =
    'params: { costBps: [0, 5], lookback: [20, 30, 40], sigmaO: { from: 0.1, to: 10, count: 100, scale: log } }';
  sweep = await api.submit(`study: ou-kalman\ndata: { dataset: "${dataset}" }\n${params}`);
  await api.ended(sweep);
  rows = (await api.text(`/v1/sweeps/${sweep}/results?format=ndjson`))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
});

async function problem(route, init?) {
  const response = await api.request(route, init);
  expect(response.headers.get('content-type')).toContain('application/problem+json');
  const body = await response.json();
  expect(body.status).toBe(response.status);
  return body;
}

describe('datasets', () => {
  it('are named by their hash, and read like files on the command line', async () => {
    const packed = gzipSync(prices);
    expect(await api.json('/v1/datasets', { body: packed })).toMatchObject({
      id: createHash('sha256').update(packed).digest('hex'),
      reading: { rows: 300, firstDate: '2015-01-01', hasOpen: true },
    });
  });

  it('are kept when ambiguous, with the key that settles it', async () => {
    const { id, needs } = await api.json('/v1/datasets', {
      body: 'Date,Close\n01/02/03,1\n02/03/04,2\n03/04/05,3\n',
    });
    expect(needs.key).toBe('dateFormat');
    expect((await api.json(`/v1/datasets/${id}?dateFormat=DD/MM/YY&adjust=false`)).reading.firstDate).toBe(
      '2003-02-01',
    );
  });

  it('are refused when empty, no table, or a form', async () => {
    expect((await problem('/v1/datasets', { body: '' })).status).toBe(400);
    expect((await problem('/v1/datasets', { body: Buffer.alloc(100, '\0\x01\x02') })).status).toBe(400);
    expect((await problem('/v1/datasets', { body: new FormData() })).status).toBe(415);
  });
});

describe('a submission', () => {
  it('is answered with 202 and a location', async () => {
    const response = await api.request('/v1/sweeps', { body: trialSpec(1) });
    expect(response.status).toBe(202);
    expect(response.headers.get('location')).toBe(`/v1/sweeps/${(await response.json()).id}`);
  });

  it.each([
    [{ data: 'prices.csv' }, 'data.file'],
    [{ data: [{ file: 'http://127.0.0.1:1/prices.csv' }] }, 'data.0.file'],
    [{ data: { dataset: '../prices.csv' } }, 'data'],
    [{ data: { dataset: '0'.repeat(64) } }, 'data.dataset'],
    [{ params: { lookback: 2, sigmaO: 1 } }, 'params.lookback'],
    [{ params: { lookback: 20, sigmaO: 1, holdout: 5000 } }, 'params.holdout'],
    [{ study: './my-study.ts' }, 'study'],
  ])('with %j is refused at its field', async (change, field) => {
    const body = { study: 'ou-kalman', data: { dataset }, params: { lookback: 20, sigmaO: 1 }, ...change };
    expect(await problem('/v1/sweeps', { body })).toMatchObject({ status: 400, field });
  });

  it('with too many groups is refused before any is read', async () => {
    const data = Array(10_001).fill({ dataset, column: 'absent' });
    const body = { study: 'ramp', data, params: { x: 1 } };
    expect((await problem('/v1/sweeps', { body })).detail).toContain('more than 10000 groups');
  });

  it('is refused when compressed', async () => {
    const init = { body: gzipSync(JSON.stringify(trialSpec(1))), headers: { 'content-encoding': 'gzip' } };
    expect(await problem('/v1/sweeps', init)).toMatchObject({
      status: 415,
      detail: expect.stringContaining('gzip'),
    });
  });

  it('can be checked and counted without starting it', async () => {
    expect(await api.json('/v1/plans', { body: trialSpec(40) })).toMatchObject({
      cells: 40,
      estimatedSeconds: expect.closeTo(20),
    });
  });
});

describe('a sweep', () => {
  it('gives the same rows as CSV and as NDJSON', async () => {
    const [header, ...lines] = (await api.text(`/v1/sweeps/${sweep}/results`)).trim().split('\n');
    expect(Object.keys(rows[0]).join()).toBe(header);
    expect(rows.map((row) => Object.values(row).join())).toEqual(lines);
  });

  it('gives one cell with its curves', async () => {
    const { row, charts } = await api.json(`/v1/sweeps/${sweep}/cells/417`);
    expect(row).toEqual(rows[417]);
    expect(charts.length).toBeGreaterThan(0);
  });

  it('gives a slice through any cell', async () => {
    const { x, y, held, cells } = await api.json(`/v1/sweeps/${sweep}/slice?metric=testReturn&at=417`);
    expect([x.name, y.name, held, cells.length]).toEqual(['sigmaO', 'lookback', { costBps: 5 }, 64 * 3]);
    for (const { cell, column, row, value } of cells) {
      expect(rows[cell]).toMatchObject({
        costBps: 5,
        sigmaO: x.values[column],
        lookback: y.values[row],
        testReturn: value,
      });
    }
  });

  it('sends its progress as events, and ends the stream when it ends', async () => {
    farm.trial.tell('hold-12');
    const id = await api.submit(trialSpec(3, 10));
    await until(() => farm.trial.started().includes(12));
    const response = await api.request(`/v1/sweeps/${id}/events`);
    farm.trial.untell('hold-12');
    const events = [...(await response.text()).matchAll(/^data: (.*)$/gm)].map(([, json]) =>
      JSON.parse(json),
    );
    expect(events[0]).toMatchObject({ state: 'running', progress: { cellsDone: 2, cellsTotal: 3 } });
    expect(events.at(-1).state).toBe('completed');
  });

  it('is listed once, page by page, newest first', async () => {
    const all = (await api.json('/v1/sweeps')).sweeps.map(({ id }) => id);
    const paged = [];
    for (let page = { next: '' }; page.next !== null;) {
      page = await api.json(`/v1/sweeps?limit=1${page.next && `&cursor=${page.next}`}`);
      paged.push(...page.sweeps.map(({ id }) => id));
    }
    expect(paged).toEqual(all);
    expect(all.at(-1)).toBe(sweep);
  });

  it('keeps its name as text', async () => {
    const name = '</script>"\n{calfarm}:*\u2028=1+1';
    expect((await api.status(await api.submit({ ...trialSpec(1), name }))).name).toBe(name);
    expect((await api.status(await api.submit({ ...trialSpec(1), name: ' \n' }))).name).toBeNull();
  });
});

it.each([
  ['/v1/sweeps/0123456789abcdef', 404],
  ['/v1/sweeps/SWEEP:plan', 404],
  ['/v1/sweeps/%zz', 400],
  ['/v1/sweeps/SWEEP/cells/600', 404],
  ['/v1/sweeps/SWEEP/cells/-1', 404],
  ['/v1/sweeps/SWEEP/results?format=xml', 400],
  ['/v1/sweeps/SWEEP/slice?x=sigma', 400],
  ['/v1/sweeps?limit=0', 400],
  ['/v1/sweeps?limt=5', 400],
  ['/v1/sweeps/SWEEP/slice?at=', 400],
  ['/v1/sweeps/SWEEP/summary?format=csv', 400],
  ['/v1/sweeps/SWEEP/cancel', 405],
  ['/v1/sweeps/LONG', 431],
  ['/v2', 404],
])('%s is a problem with status %i', async (route, status) => {
  expect((await problem(route.replace('SWEEP', sweep).replace('LONG', 'a'.repeat(20_000)))).status).toBe(
    status,
  );
});

describe('the client', () => {
  it.each(['', '.', '..'])('finds no sweep with the id "%s"', async (id) => {
    await expect(new FarmClient(api.url).status(id)).rejects.toThrow('no such sweep');
  });

  it('sends a typed array as a list, and never NaN as null', async () => {
    const submit = (x, objective?) =>
      new FarmClient(api.url).submit({ study: 'ramp', params: { x }, objective });
    expect((await submit(Float64Array.of(1, 2, 5))).progress.cellsTotal).toBe(3);
    await expect(submit([1, Infinity])).rejects.toMatchObject({ field: 'params.x.1' });
    await expect(submit(1, NaN)).rejects.toThrow('objective: cannot be NaN');
  });

  it('reads one history in many files, and leaves out an empty one, as a local run does', async () => {
    const [header, ...lines] = String(prices).trim().split('\n');
    const part = (i) => [header, ...lines.slice(150 * i, 150 * (i + 1))].join('\n');
    const files = { 'part-0.csv': part(0), 'part-1.csv': part(1), 'part-2.csv': '' };
    const spec = { study: 'ou-fit', data: { file: 'part-*.csv' } };
    const { file, out } = writeSpec(scope, spec, files);
    expect(await calfarm(scope, ['run', file, '--out', out, '--farm', api.url])).toMatchObject({ code: 0 });
    expect(readFiles(out).summary).toMatch(/last 300 rows[^]*part-2.csv|part-2.csv[^]*last 300 rows/);
    await calfarm(scope, ['run', file, '--out', `${out}-local`]);
    expect(readFiles(out)).toEqual(readFiles(`${out}-local`));
  });
});

it('describes itself in a valid OpenAPI document', async () => {
  const document = await api.json('/openapi.json');
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  expect(document.paths['/v1/sweeps/{id}/retry'].post.responses).toHaveProperty('202');
  expect(document.paths['/v1/sweeps/{id}/chunks'].get['x-internal']).toBe(true);
  expect(document.components.schemas['Spec.ou-kalman'].properties.params.required).toEqual([
    'lookback',
    'sigmaO',
  ]);
});
