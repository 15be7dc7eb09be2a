import { DEFAULT_LIMITS, describeStudy, loadAll, type StudyDescription } from '@calfarm/core';
import { BUILT_IN_STUDIES } from '@calfarm/studies';
import type { CompiledStudy } from './compile-studies.ts';
import { startProcesses } from './start-pool.ts';

/** Here too the code runs in a child process alone. */
async function describeOwnStudies(own: CompiledStudy[]): Promise<StudyDescription[]> {
  if (own.length === 0) return [];
  const pool = await startProcesses(own, 1, DEFAULT_LIMITS);
  return pool.run('describeStudies', null).finally(() => pool.close());
}

/** The built-in studies and the user's own. */
export async function describeStudies(own: CompiledStudy[]): Promise<StudyDescription[]> {
  const [described, studies] = await Promise.all([describeOwnStudies(own), loadAll(BUILT_IN_STUDIES)]);
  return [...studies.map(describeStudy), ...described];
}

/** The file that exports the study of this name. */
export async function fileOfStudy(compiled: CompiledStudy[], name: string): Promise<string | undefined> {
  const found = (await describeOwnStudies(compiled)).find((study) => study.name === name);
  return compiled.find(({ fingerprint }) => fingerprint === found?.fingerprint)?.file;
}
