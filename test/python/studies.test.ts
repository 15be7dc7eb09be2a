import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { readFiles, writeSpec } from '../support/farm.ts';
import { calfarm, startCalfarm } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { testScope, until } from '../support/scope.ts';
import { startTeamFarm } from '../support/team.ts';

const studyOf = (body, imports = '') => `import calfarm, os, time
${imports}
@calfarm.study(metrics={"y": "highest"})
def mine(x: int):
${body.replace(/^/gm, '    ')}
`;

function prepare(scope, cells, files) {
  const { file, out } = writeSpec(scope, { study: 'mine', params: { x: { from: 1, to: cells } } }, files);
  const folder = path.dirname(file);
  const env = { CALFARM_PYTHON: program('python-tests') };
  return { folder, out, env, args: ['run', file, '--out', out, '--study', path.join(folder, 'mine.py')] };
}

// A process whose parent was killed may stay a zombie in a container.
const isRunning = (pid) =>
  fs.existsSync(`/proc/${pid}`) && !/\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));

it('gives a cell that throws, crashes, hangs or leaks its own error, and keeps prints off standard output', async () => {
  const scope = testScope();
  const body = `print("printed", x)
os.write(1, b"written")
if x == 20: parts.invert(0)
if x == 50: ctypes.string_at(0)
if x == 80: time.sleep(1000)
if x == 110: held = [b"x" * 2**24 for _ in range(200)]
if x == 140: raise SystemExit
return x`;
  const files = {
    'mine.py': studyOf(body, 'import ctypes, parts'),
    'parts.py': 'def invert(x):\n    return 1 / x',
  };
  const { args, out, env } = prepare(scope, 200, files);
  const limits = ['--threads', 1, '--max-cell-seconds', 4, '--max-thread-megabytes', 128, '--json'];
  const { code, stdout, stderr } = await calfarm(scope, [...args, ...limits], { env });
  expect(code, stderr.slice(-500)).toBe(1);
  expect(stderr).toContain('printed 200');
  expect(JSON.parse(stdout)).toMatchObject({ failedCells: 5, groups: [{ best: { x: 200, y: 200 } }] });
  const rows = readFiles(out).results.split('\n');
  expect(rows[20]).toContain('ZeroDivisionError: division by zero (parts.py, line 2)');
  expect(rows[50]).toContain('ended its Python process');
  expect(rows[80]).toContain('more than the 4 s');
  expect(rows[110]).toContain('more than the 128 MB');
  expect(rows[140]).toContain('SystemExit (mine.py, line 11)');
}, 120_000);

it('leaves no Python behind when it is killed, and goes on with an edited module', async () => {
  const scope = testScope();
  const body =
    'if x == 3 and parts.K == 1:\n    print("holding", os.getpid())\n    time.sleep(1000)\nreturn parts.K * x';
  const { args, out, env, folder } = prepare(scope, 3, {
    'mine.py': studyOf(body, 'import parts'),
    'parts.py': 'K = 1',
  });
  const run = startCalfarm(scope, [...args, '--threads', 1], { env });
  const [, pid] = await until(() => /holding (\d+)\n/.exec(run.output.stderr));
  await run.stop();
  await until(() => !isRunning(pid));
  fs.writeFileSync(path.join(folder, 'parts.py'), 'K = 2');
  await calfarm(scope, [...args, '--threads', 1], { env });
  expect(readFiles(out).results).toBe('x,y,error\n1,2,\n2,4,\n3,6,\n');
});

it.each([
  ['def broken(:', {}, 'SyntaxError: invalid syntax (mine.py, line 1)'],
  ['\nimport not_installed', {}, "No module named 'not_installed' (mine.py, line 2)"],
  ['x = 1', {}, 'no function under @calfarm.study'],
  ['x = 1', { CALFARM_PYTHON: 'no-such-python' }, 'CALFARM_PYTHON names the interpreter'],
])('says why %j does not load', async (source, moreEnv, words) => {
  const scope = testScope();
  const { args, env } = prepare(scope, 1, { 'mine.py': source });
  const { code, stderr } = await calfarm(scope, [...args, '--threads', 1], { env: { ...env, ...moreEnv } });
  expect(stderr).toContain(words);
  expect(code).toBe(2);
});

function installed(scope, version) {
  const packages = path.join(scope.folder(), 'site-packages');
  fs.mkdirSync(path.join(packages, `solver-${version}.dist-info`), { recursive: true });
  fs.writeFileSync(
    path.join(packages, `solver-${version}.dist-info/METADATA`),
    `Name: solver\nVersion: ${version}\n`,
  );
  fs.writeFileSync(path.join(packages, 'solver.py'), `FACTOR = ${version}`);
  return { PYTHONPATH: packages };
}

it('waits for a worker with the same packages, and gives the local bytes through a kill', async () => {
  const scope = testScope();
  const body =
    'time.sleep(0.02)\nreturn solver.FACTOR * parts.K * x + len(os.environ.get("CALFARM_REDIS_URL", ""))';
  const files = { 'mine.py': studyOf(body, 'import parts, solver'), 'parts.py': 'K = 10' };
  const { args, out, env: python } = prepare(scope, 60, files);
  const env = { ...python, ...installed(scope, 2) };
  const farm = await startTeamFarm(scope, { workers: 0, moreEnv: env, workerArgs: ['--lock-seconds', 2] });
  const lacking = await farm.startWorker(undefined, { PYTHONPATH: '' });
  const sent = await calfarm(
    scope,
    [...args, '--farm', farm.api.url, '--token', farm.as.code.token, '--detach'],
    { env },
  );
  const id = sent.stdout.trim();
  const waitsFor = (words) => until(async () => (await farm.api.status(id)).waitingFor?.includes(words));
  await waitsFor('it needs solver 2, and this machine has no solver');
  await lacking.stop('SIGTERM');
  await farm.startWorker(undefined, installed(scope, 3));
  await waitsFor('it needs solver 2, and this machine has solver 3');
  expect(await farm.api.cellsDone(id)).toBe(0);

  const first = await farm.startWorker();
  await until(async () => (await farm.api.cellsDone(id)) > 0);
  await first.stop();
  await Promise.all([farm.startWorker(), calfarm(scope, [...args, '--threads', 1], { env })]);
  await farm.api.ended(id);
  expect(await farm.api.files(id)).toEqual(readFiles(out));
  expect(readFiles(out).results).toContain('\n60,1200,');
}, 120_000);
