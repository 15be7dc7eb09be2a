import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readFiles } from '../support/farm.ts';
import { calfarm, projectFile } from '../support/processes.ts';
import { testScope } from '../support/scope.ts';
import { SPEC, studySource, userFolder } from './user-folder.ts';

/** Runs spec.json with every file whose name starts with "study". */
async function run(files) {
  const scope = testScope();
  const cwd = userFolder(scope, { 'spec.json': SPEC, ...files });
  const studies = Object.keys(files).flatMap((name) => (name.startsWith('study') ? ['--study', name] : []));
  const args = ['run', 'spec.json', '--out', 'out', '--json', '--threads', 1, ...studies];
  const ended = await calfarm(scope, args, { cwd });
  return { ...ended, ...(ended.code === 0 && readFiles(`${cwd}/out`)) };
}

const SQUARES = 'x,y,error\n1,1,\n2,4,\n3,9,\n';

describe('a study’s file', () => {
  it('may import its own files, the numerics and npm packages, each of which knows where it lies', async () => {
    const { stderr, results } = await run({
      'study.ts': studySource(
        `evaluate({ x }) {
          if (x === 3) refuse();
          return { y: x + own + common + modern + normalCdf(0) + table.value };
        },`,
        `import { normalCdf } from 'calfarm/numerics'; import { own } from './parts/own.js';
        import { common } from 'common'; import modern from '@scope/modern'; import { refuse } from 'plugin';
        import table from './table.json';`,
      ),
      'table.json': { value: 10_000 },
      'parts/own.ts': `import fs from 'node:fs';
        export const own: number = Number(fs.readFileSync(new URL('own.txt', import.meta.url)));`,
      'parts/own.txt': '10',
      'node_modules/common/index.js': `const name = 'common';
        exports[name] = require(require('path').join(__dirname, 'value.json'));`,
      'node_modules/common/value.json': '100',
      'node_modules/@scope/modern/package.json': { type: 'module', exports: './main.js' },
      'node_modules/@scope/modern/main.js': `export default (await import('./' + 'value.js')).default;`,
      'node_modules/@scope/modern/value.js': 'export default 1000;',
      'node_modules/plugin/package.json': { type: 'module', peerDependencies: { calfarm: '*' } },
      'node_modules/plugin/index.js': `import { CellError } from 'calfarm';
        export function refuse() { throw new CellError('refused'); }`,
    });
    expect(results, stderr).toBe('x,y,error\n1,11111.5,\n2,11112.5,\n3,,refused\n');
  });

  const commonJs = studySource('', `require('fs').statSync(__dirname + '/spec.json');`)
    .replace(/import (.*?) from 'calfarm'/, "const $1 = require('calfarm')")
    .replace('export default', 'exports.mine =');
  it.each([
    ['study.js', studySource()],
    ['study.mjs', `#!/usr/bin/env node\n${studySource('', 'await import.meta.dirname;')}`],
    ['study.cjs', commonJs],
  ])('may be %s', async (name, source) => {
    const { stderr, results } = await run({ [name]: source });
    expect(results, stderr).toBe(SQUARES);
  });

  it('may leave a timer running, which does not keep the command alive', async () => {
    const { results } = await run({ 'study.ts': studySource('', 'setInterval(() => {}, 1000);') });
    expect(results).toBe(SQUARES);
  });

  it('logs to standard error, losing nothing and leaving the JSON whole', async () => {
    const { stdout, stderr } = await run({
      'study.ts': studySource(
        `evaluate({ x }) { console.log('at', { x }); return { y: x }; }`,
        `console.log('loaded');`,
      ),
    });
    expect(JSON.parse(stdout).cells).toBe(3);
    expect(stderr).toMatch(/loaded\n[^]*at { x: 1 }\nat { x: 2 }\nat { x: 3 }\n/);
  });

  it.each([
    ['a syntax error', studySource('cost: () => ,'), /Unexpected "," \(study.ts, line 4\)/],
    ['a throw', `\n\nthrow new Error('no licence');`, /no licence \(study.ts, line 3\)/],
    ['a missing package', `import 'nowhere';`, /Could not resolve "nowhere" \(study.ts, line 1\)/],
    ['a wrong import', `import { fit } from 'calfarm'; fit();`, /export in "calfarm" for import "fit"/],
    ['no study', `export default { name: 'mine' };`, /exports no study/],
    ['a faulty study', studySource('async evaluate() {}'), /async evaluate.*\(study.ts, line 2\)/],
    ['a name that is taken', studySource(`name: 'trend'`), /Two studies are named trend/],
    ['a sweep in it', `import { runSweep } from 'calfarm'; await runSweep('');`, /cannot call runSweep/],
  ])('is refused in one line for %s', async (_, source, message) => {
    const { code, stderr } = await run({ 'study.ts': source });
    expect(stderr).toMatch(message);
    expect([code, stderr.split('\n').length]).toEqual([2, 2]);
  });
});

describe('a fault in a hook', () => {
  it('is reported with the cell, the file and the line', async () => {
    const { code, stderr } = await run({
      'study.ts': studySource(
        'evaluate: ({ x }) => ({ y: model(x) })',
        `import { model } from './lib/model';`,
      ),
      'lib/model.ts': `export function model(x: number) {\n  return x === 2 ? [].at(0).y : x;\n}`,
    });
    expect(stderr).toMatch(/cell 1 \(x 2\). The study threw: .*undefined.*\(lib\/model.ts, line 2\)/);
    expect(code).toBe(1);
  });

  it.each([
    ['cost() {}', 'cost: must give a number of seconds'],
    ['defaults() {}', 'defaults: must give an object of parameters'],
  ])('is named where it gives nothing: %s', async (hook, message) => {
    expect((await run({ 'study.js': studySource(hook) })).stderr).toContain(message);
  });

  it('keeps the results where only the conclusion and the curves are at fault', async () => {
    const { stdout, results } = await run({
      'study.js': studySource(`conclude: () => ({ verdict: 'Good.' }), cellCharts: () => [null]`),
    });
    expect(results).toBe(SQUARES);
    expect(JSON.parse(stdout).groups[0].warnings.join('\n')).toMatch(
      /conclude.verdict: must be a list of sentences \(study.js, line 2\)\n.*cellCharts.0: must be a chart/,
    );
  });
});

it('keeps a conclusion that has every key of the manual', async () => {
  const said = { findings: { a: 1 }, verdict: ['V.'], warnings: ['W.'], notes: ['N.'], columns: { b: 2 } };
  const conclusion = JSON.stringify({ ...said, charts: [], rank: 1, carry: 3 });
  const { stdout } = await run({ 'study.js': studySource(`conclude: () => (${conclusion})`) });
  expect(JSON.parse(stdout).groups[0]).toMatchObject({ ...said, warnings: expect.arrayContaining(['W.']) });
});

describe('a study’s data', () => {
  const prices = 'date,open,close\n2024-01-02,10,11\n2024-01-03,12,13\n2024-01-04,14,15\n';
  const surface = fs.readFileSync(projectFile('examples/data/heston-surface.csv'), 'utf8');
  it.each([
    ['series', prices, 'data.close[1]', 13],
    ['open-close', prices, 'data.open[1]', 12],
    ['optional-series', undefined, 'Number(data === null)', 1],
    ['surface', surface, 'data.strike.length', surface.trim().split('\n').length - 1],
  ])('may be %s', async (kind, file, expression, y) => {
    const { stdout, stderr } = await run({
      'study.ts': studySource(`data: '${kind}', evaluate: (_, { data }) => ({ y: ${expression} })`),
      'spec.json': { ...SPEC, data: file && 'data.csv' },
      'data.csv': file ?? '',
    });
    expect(stdout && JSON.parse(stdout).groups[0].best.y, stderr).toBe(y);
  });
});

it('gives a study without descriptions its help and a spec to start from', async () => {
  const scope = testScope();
  const cwd = userFolder(scope, { 'study.ts': studySource('starter: { x: [1, 2, 3] }') });
  const help = await calfarm(scope, ['studies', 'mine', '--study', 'study.ts'], { cwd });
  expect(help.stdout).toMatch(/x +\(number; required\)/);
  const { stdout } = await calfarm(scope, ['init', 'mine', '--study', 'study.ts'], { cwd });
  expect((await run({ 'study.ts': studySource(), 'spec.json': stdout })).results).toBe(SQUARES);
});
