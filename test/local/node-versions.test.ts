import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { studies } from '@calfarm/studies';
import { compileForNode } from '../../build/compile.js';
import { sampleFile, sampleParams } from '../../packages/studies/test/samples.ts';
import { projectFile, startProcess } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { testScope } from '../support/scope.ts';

it('every study gives the same results and summary on Node 20, 22 and 24', async () => {
  const scope = testScope();
  const nodes = ['node20', 'node22', 'node24'].map(program);
  const cwd = scope.folder();
  const sweeps = studies.map((study) => ({
    name: study.name,
    params: sampleParams(study, 2),
    file: sampleFile(study),
  }));
  fs.writeFileSync(path.join(cwd, 'sweeps.json'), JSON.stringify(sweeps));
  await compileForNode({ run: projectFile('test/local/run-starters.ts') }, cwd);

  const [first, ...others] = await Promise.all(
    nodes.map(async (node) => {
      const { code, stdout, stderr } = await startProcess(scope, node, ['run.mjs', 'sweeps.json'], { cwd })
        .done;
      expect(code, stderr).toBe(0);
      return JSON.parse(stdout);
    }),
  );
  expect(Object.keys(first)).toEqual(studies.map(({ name }) => name));
  for (const other of others) expect(other).toEqual(first);
});
