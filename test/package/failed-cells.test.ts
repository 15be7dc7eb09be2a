// Own studies that crash, leak or break the rules, in a local run.
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { priceFile } from '../../packages/studies/test/run-study.ts';
import { calfarm, startCalfarm } from '../support/processes.ts';
import { testScope, until } from '../support/scope.ts';
import { SPEC, studySource, userFolder } from './user-folder.ts';

const ARGS = ['run', 'spec.json', '--out', 'out', '--study', 'study.ts', '--threads', 1];
const SMALL = ['--max-thread-megabytes', 64];
const upTo = (to) => ({ ...SPEC, params: { x: { from: 1, to } } });
const folderOf = (source, spec = SPEC, more = {}) =>
  userFolder(testScope(), { 'study.ts': source, 'spec.json': spec, ...more });

async function run(cwd, ...args) {
  const ended = await calfarm(testScope(), [...ARGS, ...args], { cwd });
  const file = `${cwd}/out/results.csv`;
  const rows = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').trim().split('\n').slice(1) : null;
  return { ...ended, rows, failed: rows?.filter((row) => !row.endsWith(',')) };
}

describe('a cell that ends its process', () => {
  it('gets its error, and the files have all the others', async () => {
    const source = studySource(`evaluateRun(_, values, output) {
      values.forEach((x, i) => {
        if (x === 70) process.exit(3);
        if (x === 1500) process.kill(process.pid, 'SIGKILL');
        if (x === 1501) throw new Error('bad');
        if (x === 4000) for (const a = []; ; ) a.push(1.5);
        output.set(i, { y: x });
      });
    }, evaluate: undefined`);
    const { code, stdout, stderr, rows, failed } = await run(folderOf(source, upTo(5000)), ...SMALL);
    expect([code, rows.length]).toEqual([1, 5000]);
    expect(failed).toEqual([
      '70,,The study was stopped: it exited with code 3',
      '1500,,The study was stopped: it crashed with SIGKILL',
      '1501,,"The study threw: bad (study.ts, line 8)"',
      '4000,,The study was stopped: it needed more than the 64 MB that a thread may use',
    ]);
    expect(stdout.split('\n')[2]).toMatch(/^4 of 5,000 cells failed/);
    expect(stderr).toMatch(/^( *\d+%.*\n)*calfarm: 4 of 5,000 cells failed.*cell 69 \(x 70\).*\n$/);
  });

  it('is computed again by the next run, unlike the others', async () => {
    const source = studySource(
      `pure: true, cost: () => 1, evaluate({ x }) {
        if (x === 2 && fs.existsSync('broken')) process.exit(1);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
        return { y: x };
      }`,
      `import fs from 'node:fs';`,
    );
    for (const next of [upTo(3), upTo(4)]) {
      const cwd = folderOf(source, upTo(3), { broken: '' });
      expect((await run(cwd)).failed).toHaveLength(1);
      fs.rmSync(`${cwd}/broken`);
      fs.writeFileSync(`${cwd}/spec.json`, JSON.stringify(next));
      expect(await run(cwd)).toMatchObject({ code: 0, failed: [], stderr: expect.stringMatching(/Re[su]/) });
    }
  });

  it('is named if it does so in the check before the sweep', async () => {
    const source = studySource(`check({ x }) { if (x === 2) for (const a = []; ; ) a.push(1.5); }`);
    expect(await run(folderOf(source), ...SMALL)).toMatchObject({
      code: 1,
      stderr:
        'calfarm: Stopped the check of the cell with x 2: it needed more than the 64 MB that a thread may use.\n',
    });
  });
});

describe('a hook that ends its process after the cells', () => {
  const summaryIn = (cwd) => JSON.parse(fs.readFileSync(`${cwd}/out/summary.json`, 'utf8'));

  it('costs only its own answer, in its own group', async () => {
    const source = studySource(`data: 'series',
      conclude: (_, { data }) => ({ verdict: [data.symbol === 'B' ? process.exit(3) : 'Good.'] }),
      cellCharts(_, { data }) { while (data.symbol === 'C'); return []; },
      across: () => process.kill(process.pid, 'SIGKILL')`);
    const prices = String(priceFile({ A: [1, 2, 3], B: [1, 2, 3], C: [1, 2, 3] }));
    const cwd = folderOf(source, { ...SPEC, data: 'a.csv' }, { 'a.csv': prices });
    const { code, rows, failed } = await run(cwd, '--max-cell-seconds', 1.5);
    expect([code, rows.length, failed]).toEqual([0, 9, []]);
    const { groups, across } = summaryIn(cwd);
    expect(groups.map(({ verdict }) => verdict[0] === 'Good.')).toEqual([true, false, true]);
    expect(
      [...groups, across].map(({ warnings }) => warnings.filter((each) => /stopped/.test(each))),
    ).toEqual([
      [],
      [expect.stringContaining('conclude was stopped, as it exited with code 3')],
      [expect.stringContaining('cellCharts was stopped, as it ran for more than the 1.5 s')],
      [expect.stringContaining('across was stopped, as it crashed with SIGKILL')],
    ]);
  });

  it('leaves the rows of a group that took several jobs', async () => {
    const cwd = folderOf(studySource('cost: () => 1, conclude: () => process.exit(3)'));
    expect((await run(cwd)).rows).toEqual(['1,1,', '2,4,', '3,9,']);
    expect(summaryIn(cwd).groups[0].warnings.join()).toContain('conclude was stopped');
  });
});

describe('memory that a study keeps', () => {
  const leaking = (megabytes, ms) =>
    studySource(
      `cost: () => 1, evaluate({ x }) {
        kept.push(new Uint8Array(${megabytes} * 2 ** 20).fill(1));
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms});
        return { y: kept.length > 6 ? -1 : x };
      }`,
      'const kept = [];',
    );

  it('is freed by a new process, and no cell is blamed', async () => {
    const { rows } = await run(folderOf(leaking(25, 100), upTo(7)), ...SMALL);
    expect(rows).toEqual(Array.from({ length: 7 }, (_, i) => `${i + 1},${i + 1},`));
  });

  it('stops the sweep if quick cells fill a new process at once', async () => {
    const source = studySource(
      'cost: () => 1e-6, evaluateRun: (_, xs, output) => xs.forEach((y, i) => output.set(i, { y: keep(y) })), evaluate: undefined',
      'const kept = []; const keep = (y) => (kept.push(new Uint8Array(2 ** 21).fill(1)), y);',
    );
    const { code, stderr } = await run(folderOf(source, upTo(1e5)), ...SMALL);
    expect([code, stderr]).toEqual([1, expect.stringContaining('It keeps memory from one cell to the next')]);
  });

  it('counts that of the processes it starts', async () => {
    const hog = 'const kept = Buffer.alloc(2 ** 28, 1); setTimeout(() => kept, 60_000)';
    const source = studySource(
      `cost: () => 1, evaluate: () => ({ y: execFileSync(process.execPath, ['-e', '${hog}']).length })`,
      `import { execFileSync } from 'node:child_process';`,
    );
    expect((await run(folderOf(source, upTo(1)), ...SMALL)).failed[0]).toContain('more than the 64 MB');
  });
});

it('leaves no process behind when the command is killed in an endless cell', async () => {
  const source = studySource(
    `cost: () => 1, evaluate() {
      fs.writeFileSync('draft', [process.pid, spawn('sleep', ['600']).pid].join());
      fs.renameSync('draft', 'pids');
      for (;;);
    }`,
    `import fs from 'node:fs'; import { spawn } from 'node:child_process';`,
  );
  const cwd = folderOf(source);
  const command = startCalfarm(testScope(), ARGS, { cwd });
  await until(() => fs.existsSync(`${cwd}/pids`));
  await command.stop('SIGKILL');
  const isRunning = (pid) =>
    fs.promises.readFile(`/proc/${pid}/stat`, 'utf8').then(
      (stat) => !stat.includes(') Z '),
      () => false,
    );
  for (const pid of fs.readFileSync(`${cwd}/pids`, 'utf8').split(','))
    await until(async () => !(await isRunning(pid)));
});

describe('a study whose cells depend on more than they may', () => {
  const OTHER = /^calfarm: study: mine gives other numbers when it is run again: at cell \d \(x \d\), y was/;
  const WRITES = /^calfarm: study: mine writes into its data/;
  const sorting = 'evaluate: (_, { data }) => ({ y: data.close.sort()[0] })';
  const runWithData = (keys, preamble?) =>
    run(
      folderOf(
        studySource(`data: 'series', ${keys}`, preamble),
        { ...SPEC, data: 'a.csv' },
        {
          'a.csv': String(priceFile({ A: [3, 1, 2] })),
        },
      ),
    );

  it.each([
    ['sorts its data', sorting, '', WRITES],
    ['sorts its data in slow cells', `cost: () => 9, ${sorting}`, '', WRITES],
    ['sorts its data in a check', 'checkData(data) { data.close.sort(); }', '', WRITES],
    ['draws in slow cells', 'cost: () => 9, evaluate: () => ({ y: Math.random() })', '', OTHER],
    ['draws as it loads', 'evaluate: () => ({ y })', 'const y = Math.random();', OTHER],
    ['reads a clock', 'evaluate: () => ({ y: performance.now() })', '', OTHER],
    ['counts its calls', 'evaluate: () => ({ y: calls++ })', 'let calls = 0;', OTHER],
  ])('is refused if it %s', async (_what, keys, preamble, message) => {
    const { code, stderr, rows } = await runWithData(keys, preamble);
    expect([code, stderr, rows]).toEqual([2, expect.stringMatching(message), null]);
  });

  it('may call Math.random where that changes no result', async () => {
    const { code, failed } = await runWithData('evaluate: ({ x }) => ({ y: x + Math.floor(Math.random()) })');
    expect([code, failed]).toEqual([0, []]);
  });
});
