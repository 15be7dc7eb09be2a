import { DEFAULT_LIMITS, parseSpec } from '@calfarm/core';
import { studies } from '@calfarm/studies';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { samplePrices } from '../../packages/studies/test/samples.ts';
import { readFiles, startTrial, TRIAL_STUDY, trialSpec, writeSpec } from '../support/farm.ts';
import { calfarm, startCalfarm } from '../support/processes.ts';
import { testScope, until } from '../support/scope.ts';

describe('run', () => {
  const spec = {
    study: 'ou-kalman',
    name: '../My Sweep',
    data: 'prices.csv',
    params: { lookback: [20, 40], sigmaO: 1 },
  };

  it('writes into calfarm-out/NAME, with results on standard output and progress on standard error', async () => {
    const scope = testScope();
    const { file } = writeSpec(scope, spec, { 'prices.csv': samplePrices(200) });
    const cwd = scope.folder();
    const { code, stdout, stderr } = await calfarm(scope, ['run', file, '--json'], { cwd });
    const out = path.join(cwd, 'calfarm-out/my-sweep');
    expect([code, fs.readdirSync(out).sort()]).toEqual([0, ['report.html', 'results.csv', 'summary.json']]);
    expect([stdout, stderr]).toEqual([
      readFiles(out).summary,
      expect.stringMatching(/^100% {2}2 of 2 cells/),
    ]);
  });

  it.each([
    [{ data: 'nowhere.csv' }, /data\.file: cannot read .*nowhere\.csv: there is no such file/],
    [{ data: { fiel: 'prices.csv' } }, /data\.fiel: unknown key\. Did you mean file\?/],
    [{ data: { file: 'prices.csv', dataset: '0'.repeat(64) } }, /prices\.csv has changed/],
    [{ data: { file: 'prices.csv', from: '2031-01-01' } }, /data\.from: No rows/],
    [{ study: 'ou-kalmann' }, /Did you mean ou-kalman\?/],
  ])('refuses %j in one sentence, and leaves no folder', async (change, message) => {
    const scope = testScope();
    const { file, out } = writeSpec(scope, { ...spec, ...change }, { 'prices.csv': samplePrices(200) });
    const { code, stdout, stderr } = await calfarm(scope, [
      'run',
      file,
      '--out',
      path.join(out, 'deep'),
      '--threads',
      1,
    ]);
    expect([code, stdout, stderr.trim().split('\n'), fs.existsSync(out)]).toEqual([
      2,
      '',
      [expect.stringMatching(message)],
      false,
    ]);
  });

  it.each([
    ['Ctrl-C in the middle of an endless cell', ['spin-2'], 130],
    ['many cells that throw', Array.from({ length: 500 }, (_, x) => `throw-${x}`), 1],
  ])('stops at once after %s, and replaces nothing', async (_cause, orders, code) => {
    const scope = testScope();
    const { file, out } = writeSpec(scope, trialSpec(1000));
    const trial = startTrial(scope);
    await calfarm(scope, [
      'run',
      writeSpec(scope, trialSpec(1, 5000)).file,
      '--out',
      out,
      '--study',
      TRIAL_STUDY,
    ]);
    const earlier = readFiles(out);
    trial.tell(...orders);
    const run = startCalfarm(scope, ['run', file, '--out', out, '--study', TRIAL_STUDY], { env: trial.env });
    await until(() => trial.started().includes(2));
    expect((await (code === 130 ? run.stop('SIGINT') : run.done)).code).toBe(code);
    // Beside the journal, from which the run can go on.
    const left = fs.readdirSync(out).filter((name) => name !== '.calfarm');
    expect([left, readFiles(out)]).toEqual([['report.html', 'results.csv', 'summary.json'], earlier]);
  });

  it('computes a million cells on 1,000 rows in under 500 MB', async () => {
    const scope = testScope();
    const params = {
      lookback: { from: 3, to: 1002 },
      sigmaO: { from: 0.01, to: 100, count: 1000, scale: 'log' },
    };
    const peak =
      "process.on('exit', () => require('node:fs').writeFileSync(__dirname + '/peak', `${process.resourceUsage().maxRSS}`));";
    const { file, out } = writeSpec(
      scope,
      { ...spec, params },
      { 'prices.csv': samplePrices(1000), 'peak.cjs': peak },
    );
    const env = { NODE_OPTIONS: `--require "${path.join(out, '../peak.cjs')}"` };
    const { stdout } = await calfarm(scope, ['run', file, '--out', out, '--json', '--threads', 2], { env });
    expect(JSON.parse(stdout)).toMatchObject({ cells: 1e6, failedCells: 0 });
    expect(Number(fs.readFileSync(path.join(out, '../peak'), 'utf8')) * 1024).toBeLessThan(500e6);
  });
});

it.each([
  [['run']],
  [['rnu']],
  [['run', 'a', '--threads', '0']],
  [['list']],
  [['list', '--farm', 'localhost:8080']],
  [['simulate', 'ou', '--sigma', 'much']],
  [['data', '.']],
])('calfarm %j is bad input', async (args) => {
  const { code, stderr } = await calfarm(testScope(), args);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^(error|calfarm): /)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it.each(studies.map((study) => [study.name, study]))(
  'init %s prints its starter as a spec',
  async (name, study) => {
    const { stdout } = await calfarm(testScope(), ['init', name]);
    const { data, ...spec } = await parseSpec(Buffer.from(stdout), DEFAULT_LIMITS);
    expect(spec).toEqual({ study: name, params: study.starter });
    expect(data !== undefined).toBe(!['none', 'optional-series'].includes(study.data));
  },
);

it('init --data leaves to the file what it can supply', async () => {
  const { stdout } = await calfarm(testScope(), ['init', 'qv-price', '--data', 'prices.csv']);
  const { params } = await parseSpec(Buffer.from(stdout), DEFAULT_LIMITS);
  expect(Object.keys(params)).toEqual(['rate', 'maturity', 'strike']);
});

it('studies lists them, and explains one', async () => {
  const scope = testScope();
  expect(JSON.parse((await calfarm(scope, ['studies', '--json'])).stdout).map(({ name }) => name)).toEqual(
    studies.map(({ name }) => name).sort(),
  );
  expect((await calfarm(scope, ['studies', 'ou-kalman'])).stdout.replace(/\s+/g, ' ')).toMatch(
    /lookback .*\(whole number, at least 3; required\)/,
  );
});

it.each(['ou', 'heston', 'quadratic-vol'])(
  'simulate %s writes a seeded file of trading days that data reads',
  async (model) => {
    const scope = testScope();
    const file = path.join(scope.folder(), 'prices.csv');
    await calfarm(scope, ['simulate', model, '--seed', 7, '--out', file]);
    expect((await calfarm(scope, ['simulate', model, '--seed', 7])).stdout).toBe(
      fs.readFileSync(file, 'utf8'),
    );
    const description = JSON.parse((await calfarm(scope, ['data', file, '--json'])).stdout);
    expect(description).toMatchObject({ firstDate: '2000-01-03', skippedRows: 0, periodsPerYear: 252 });
  },
);
