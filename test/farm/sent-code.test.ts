import fs from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { SPEC, studySource, userFolder } from '../package/user-folder.ts';
import { readFiles, TRIAL_STUDY, trialSpec } from '../support/farm.ts';
import { calfarm, projectFile } from '../support/processes.ts';
import { suiteScope, testScope, until } from '../support/scope.ts';
import { connectionsTo, leftByCode, startTeamFarm, submitWithCode } from '../support/team.ts';

const scope = suiteScope();
let farm, api;

beforeAll(async () => {
  farm = await startTeamFarm(scope, { apiArgs: ['--max-cell-seconds', 5] });
  api = farm.as.code;
});

const resultsOf = async ({ id }) => (await api.ended(id), api.text(`/v1/sweeps/${id}/results`));
const times = (factor) => studySource(`evaluate: ({ x }) => ({ y: ${factor} * x })`);
const refusal = async (client, source) => {
  const { status, detail } = await (await client.request('/v1/code?name=study.ts', { body: source })).json();
  return `${status} ${detail}`;
};

function run(files, args, url?) {
  const cwd = userFolder(testScope(), { 'spec.json': SPEC, ...files });
  const env = url && { CALFARM_FARM_URL: url, CALFARM_TOKEN: api.token };
  return calfarm(scope, ['run', 'spec.json', '--out', 'out', '--threads', 1, ...args], { cwd, env }).then(
    ({ code, stderr }) => (code === 0 ? readFiles(`${cwd}/out`) : `${code} ${stderr}`),
  );
}

it('gives the bytes of a local run, from a study with files and a package', async () => {
  const files = {
    'study.ts': studySource('evaluate: ({ x }) => ({ y: shift(x) })', `import { shift } from './shift.ts';`),
    'shift.ts': `import by from 'by'; export const shift = (x: number) => x + by;`,
    'node_modules/by/index.js': `module.exports = require('node:path').sep.length * 10;`,
  };
  const args = ['--study', TRIAL_STUDY, '--study', 'study.ts'];
  const [local, remote] = await Promise.all([run(files, args), run(files, args, api.url)]);
  expect(remote).toEqual(local);
  expect(local.results).toBe('x,y,error\n1,11,\n2,12,\n3,13,\n');
  const [sweep] = (await api.json('/v1/sweeps')).sweeps;
  expect(sweep).toMatchObject({
    owner: 'code',
    fingerprint: JSON.parse(local.summary).provenance.fingerprint,
  });
});

it('runs two edits at once', async () => {
  const sweeps = await Promise.all([2, 3].map((factor) => submitWithCode(api, times(factor), SPEC)));
  expect(await Promise.all(sweeps.map(resultsOf))).toEqual([
    'x,y,error\n1,2,\n2,4,\n3,6,\n',
    'x,y,error\n1,3,\n2,6,\n3,9,\n',
  ]);
});

it('shows sent code no environment, and computes a cell of its finished sweep again', async () => {
  const source = studySource('evaluate: ({ x }) => ({ y: x + Object.keys(process.env).length })');
  const sweep = await submitWithCode(api, source, { ...SPEC, keep: 1 });
  expect(await resultsOf(sweep)).toBe('x,y,error\n1,1,\n');
  expect((await api.json(`/v1/sweeps/${sweep.id}/cells/2`)).row).toMatchObject({ x: 3, y: 3 });
});

it.each([
  ['a syntax error', 'export default {', /^400 .*study.ts, line 1/],
  ['an import of another file', `import './other.ts';`, /^400 .*sent alone cannot import ".\/other.ts"/],
  [
    'a read beside it',
    `import fs from 'node:fs'; fs.readFileSync(new URL('a.txt', import.meta.url));`,
    /^400 .*Only what a study imports is sent/,
  ],
  ['an exit', 'process.exit(3);', /^400 .*exited/],
  [
    'a start that never ends',
    'await new Promise(() => setInterval(() => {}, 1000));',
    /^400 .*more than the 5 s/,
  ],
])('refuses code with %s', async (_, source, message) => {
  expect(await refusal(api, source)).toMatch(message);
});

it('without --allow-code takes no code, and needs none for a study that it has', async () => {
  const plain = await farm.startApi(0, [], { CALFARM_ALLOW_CODE: 'false' });
  const builtIn = fs.readFileSync(projectFile('examples/heston-price.yaml'), 'utf8');
  const [own, ofOthers, mine] = await Promise.all([
    run({ 'spec.json': trialSpec(2) }, ['--study', TRIAL_STUDY], plain.url),
    run({ 'spec.json': builtIn }, ['--study', 'not-here.ts'], plain.url),
    run({ 'study.ts': times(2) }, ['--study', 'study.ts'], plain.url),
  ]);
  expect([own, ofOthers]).toEqual([0, 1].map(() => expect.objectContaining({ results: expect.any(String) })));
  expect(mine).toMatch(/^2 .*--allow-code/);
  await plain.stop();
});

it('will not take code without a token', async () => {
  const args = ['api', '--redis', farm.redis.url, '--allow-code', '--allow-anonymous'];
  expect(await calfarm(scope, args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('needs a token'),
  });
});

it('keeps no bundle, queue or connection of code whose sweeps are gone', async () => {
  const before = await connectionsTo(farm.redis);
  const sweep = await submitWithCode(api, times(7), SPEC);
  await api.ended(sweep.id);
  expect((await leftByCode(farm.redis)).length).toBeGreaterThan(0);
  for (const { id } of (await api.json('/v1/sweeps')).sweeps)
    await api.request(`/v1/sweeps/${id}`, { method: 'DELETE' });
  await until(async () => (await leftByCode(farm.redis)).length === 0);
  expect(await connectionsTo(farm.redis)).toBeLessThanOrEqual(before);
  expect((await api.request(`/v1/sweeps?code=${sweep.fingerprint}`, { body: SPEC })).status).toBe(404);
});
