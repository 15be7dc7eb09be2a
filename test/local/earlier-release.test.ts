import fs from 'node:fs';
import { expect, it } from 'vitest';
import { readFiles, TRIAL_STUDY, trialSpec, writeSpec } from '../support/farm.ts';
import { calfarm, projectFile } from '../support/processes.ts';
import { restoreFolder } from '../support/recordings.ts';
import { testScope } from '../support/scope.ts';

// A checkpoint serves only the program that wrote it, so the four cells that this one has are computed again.
it('finishes a run that 0.5.2 left interrupted, with the results that it would have had', async () => {
  const { files, results } = JSON.parse(
    fs.readFileSync(projectFile('test/local/interrupted-0.5.2.json'), 'utf8'),
  );
  const scope = testScope();
  const { file, out } = writeSpec(scope, trialSpec(6));
  restoreFolder(out, files);
  const { code, stderr } = await calfarm(scope, ['run', file, '--out', out, '--study', TRIAL_STUDY]);
  expect(code, stderr).toBe(0);
  expect(stderr).not.toContain('damaged');
  expect(readFiles(out).results).toBe(results);
});
