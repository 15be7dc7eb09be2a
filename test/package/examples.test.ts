import { DEFAULT_LIMITS, Grid } from '@calfarm/core';
import { InlineRunner, planLocally } from '@calfarm/engine';
import { readSpecFile } from '@calfarm/library';
import { studies } from '@calfarm/studies';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { calfarm, projectFile } from '../support/processes.ts';
import { testScope } from '../support/scope.ts';
import { userFolder } from './user-folder.ts';

// Of one core, by the study's own estimate. A longer example is checked in full and run on a corner of its grid.
const LONGEST_SECONDS = 4;
const CORNER_SIZE = 2;

const examples = fs
  .readdirSync(projectFile('examples'), { recursive: true })
  .filter((name) => name.endsWith('.yaml'))
  .sort();

async function affordableSpec(scope, file) {
  const request = { ...(await readSpecFile(file, DEFAULT_LIMITS)), limits: DEFAULT_LIMITS };
  const { plan } = await planLocally(new InlineRunner(studies), request);
  if (plan.estimatedSeconds <= LONGEST_SECONDS) return file;
  const spec = parse(fs.readFileSync(file, 'utf8'), (key, value) =>
    ['data', 'file'].includes(key) && typeof value === 'string' ? path.resolve(file, '..', value) : value,
  );
  for (const { name, size, at } of new Grid(plan.spec.params).axes) {
    spec.params[name] = Array.from({ length: Math.min(size, CORNER_SIZE) }, (_, position) => at(position));
  }
  return path.join(userFolder(scope, { 'corner.json': spec }), 'corner.json');
}

it('has an example of every study', () => {
  expect(examples).toEqual(expect.arrayContaining(studies.map(({ name }) => `${name}.yaml`)));
});

it.each(examples)('runs %s', async (name) => {
  const scope = testScope();
  const file = projectFile('examples', name);
  const out = scope.folder();
  const spec = name.endsWith('-large.yaml') ? await affordableSpec(scope, file) : file;
  const ownStudy = [file.replace(/yaml$/, 'ts')].filter(fs.existsSync).flatMap((study) => ['--study', study]);
  const { code, stdout, stderr } = await calfarm(scope, ['run', spec, '--out', out, '--json', ...ownStudy]);
  expect(code, stderr).toBe(0);

  const { cells, failedCells, groups } = JSON.parse(stdout);
  expect(failedCells).toBeLessThan(cells / 2);
  expect(groups.flatMap(({ warnings }) => warnings).join()).not.toContain('could not make its');
  expect(groups.flatMap(({ verdict }) => verdict).join()).not.toMatch(/NaN|undefined|Infinity/);
  expect(fs.readFileSync(`${out}/results.csv`, 'utf8').split('\n')).toHaveLength(cells + 2);
  expect(fs.readFileSync(`${out}/report.html`, 'utf8')).toContain('</html>');
});
