import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { calfarm } from '../support/processes.ts';
import { testScope } from '../support/scope.ts';

it('prints a model, simulates it from a file, and fits it again', async () => {
  const scope = testScope();
  const cwd = scope.folder();
  const run = (line) => calfarm(scope, line.split(' '), { cwd });
  const printed = (await run('models cir')).stdout.replace('  cir:', '  mine:').replaceAll('sigma', 'Vol_X');
  fs.writeFileSync(path.join(cwd, 'fit.yaml'), `study: model-fit\ndata: rates.csv\n${printed}`);
  const flags = '--kappa 2 --theta 5 --periods-per-year 12';
  const [own, builtIn, misspelt] = await Promise.all(
    [`fit.yaml ${flags} --Vol_X 1`, `cir ${flags} --sigma 1`, 'cri'].map((rest) => run(`simulate ${rest}`)),
  );
  expect(own.stdout).toMatch(/^date,close\n2000-01-01,5\n2000-02-01,/);
  expect(own.stdout).toBe(builtIn.stdout);
  expect(misspelt).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean cir?') });

  fs.writeFileSync(path.join(cwd, 'rates.csv'), own.stdout);
  const fitted = async () => JSON.parse((await run('run fit.yaml --json --threads 1')).stdout).groups[0].best;
  expect(await fitted()).toMatchObject({ Vol_X: expect.closeTo(1, 1), theta: expect.closeTo(5, 0) });
  // Other equations under the same name share no cells with the first.
  fs.writeFileSync(
    path.join(cwd, 'fit.yaml'),
    `study: model-fit\ndata: rates.csv\n${printed.replace('*dW', '*dW/2')}`,
  );
  expect(await fitted()).toMatchObject({ Vol_X: expect.closeTo(2, 0.7) });
});
