// Each program ends by itself, which shows that runSweep has ended its threads.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { readFiles } from '../support/farm.ts';
import { calfarm, projectFile, startProcess } from '../support/processes.ts';
import { testScope } from '../support/scope.ts';
import { SPEC, studySource, userFolder } from './user-folder.ts';

/** Runs `body` as an async function in a program of its own, and gives what it returns. */
async function program(body, { keys, flags = ['--input-type=module', '-e'] } = {}) {
  const scope = testScope();
  const source = `import { runSweep } from '${pathToFileURL(projectFile('lib/index.js'))}';
    const [spec, mine] = [${JSON.stringify(SPEC)}, { studyFiles: ['study.ts'], threads: 1 }];
    const failure = (sweep) => sweep.then(() => 'no failure', String);
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  const cwd = userFolder(scope, { 'study.ts': studySource(keys), 'spec.json': SPEC, 'main.mjs': source });
  const args = [...flags, flags.includes('-e') ? source : 'main.mjs'];
  const { code, stdout, stderr } = await startProcess(scope, process.execPath, args, { cwd }).done;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return { value: JSON.parse(stdout), cwd };
}

it('gives the summary, the rows and the progress, and writes nothing unless asked', async () => {
  const { value, cwd } = await program(`
    const [rows, progress] = [[], []];
    const observers = { onRow: (row) => rows.push(row.y), onProgress: (now) => progress.push(now) };
    const params = { x: Float64Array.of(3, 1, 2) };
    const { groups } = await runSweep({ ...spec, params }, { ...mine, ...observers, threads: 2 });
    return { best: groups[0].best, rows, last: progress.at(-1) };`);
  expect(value).toEqual({
    best: { x: 1, y: 1, error: null },
    rows: [9, 1, 4],
    last: { cellsDone: 3, cellsTotal: 3, groupsDone: 1, groupsTotal: 1, shareDone: 1, secondsLeft: 0 },
  });
  expect(fs.readdirSync(cwd).sort()).toEqual(['main.mjs', 'spec.json', 'study.ts']);
});

it('writes the files that the command writes, under flags that a thread cannot be given', async () => {
  const flags = ['--max-old-space-size=1000', '--expose-gc', '--title=sweeper'];
  const { value, cwd } = await program(`return runSweep('spec.json', { ...mine, out: 'library' });`, {
    flags,
  });
  await calfarm(testScope(), ['run', 'spec.json', '--study', 'study.ts', '--out', 'command'], { cwd });
  expect(readFiles(`${cwd}/library`)).toEqual(readFiles(`${cwd}/command`));
  expect(value).toEqual(JSON.parse(readFiles(`${cwd}/command`).summary));
});

it('stops inside a cell at a signal, or when an observer throws, and leaves no results', async () => {
  const { value, cwd } = await program(
    `const stop = new AbortController();
    const onProgress = ({ cellsDone }) => cellsDone === 1 && setImmediate(() => stop.abort(new Error('enough')));
    const onRow = () => { throw new Error('no room'); };
    return [
      await failure(runSweep(spec, { ...mine, out: 'out', onProgress, signal: stop.signal })),
      await failure(runSweep(spec, { ...mine, threads: 2, out: 'out', onRow, fresh: true })),
    ];`,
    { keys: 'cost: () => 1, evaluate({ x }) { while (x === 2); return { y: x }; }' },
  );
  expect(value).toEqual(['Error: enough', 'Error: no room']);
  expect(fs.readdirSync(cwd, { recursive: true }).filter((name) => /^out.(?!\.calfarm)/.test(name))).toEqual(
    [],
  );
});

it('outlives a cell that exits, and gives a summary that says so first', async () => {
  const { value } = await program('return runSweep(spec, mine);', {
    keys: 'cost: () => 1, evaluate: ({ x }) => ({ y: x === 2 ? process.exit(0) : x })',
  });
  const first = 'cell 1 (x 2). The study was stopped: it exited with code 0';
  expect(value.faults).toEqual({ cells: 1, first });
  expect(value.groups[0].verdict[0]).toContain(first);
});

it('refuses bad input with the field at fault', async () => {
  const { value } = await program(`return Promise.all([
    runSweep(spec, { thread: 1 }),
    runSweep(spec, { threads: 0 }),
    runSweep(spec, { studyFiles: 'study.ts' }),
    runSweep(spec, { ...mine, limits: { maxCells: 2 } }),
    runSweep({ ...spec, params: { x: NaN } }, mine),
    runSweep({ ...spec, params: { x: 1, w: 1 } }, mine),
  ].map(failure));`);
  expect(value).toEqual([
    'InputError: options.thread: unknown key. Did you mean threads?',
    'InputError: options.threads: must be at least 1, not 0',
    'InputError: options.studyFiles: must be a list of paths',
    'InputError: params: the sweep has 3 cells; the limit is 2. With keep or search it may be larger',
    'InputError: params.x: cannot be NaN',
    'InputError: params.w: unknown key. Did you mean x?',
  ]);
});
