import { DEFAULT_LIMITS, type Limits } from '@calfarm/core';
import { ThreadPool } from '@calfarm/engine';
import { type CompiledStudy, compileStudies, threadEntry } from './compile-studies.ts';

/** Threads that have the built-in studies and those in `studyFiles`, whose code runs on those threads alone. */
export async function startPool(
  studyFiles: readonly string[],
  threads: number,
  limits: Limits,
): Promise<ThreadPool> {
  return new ThreadPool({ entry: threadEntry(await compileStudies(studyFiles)), threads, limits });
}

/** The file that exports the study of this name. Here too the code runs on a thread alone. */
export async function fileOfStudy(compiled: CompiledStudy[], name: string): Promise<string | undefined> {
  const pool = new ThreadPool({ entry: threadEntry(compiled), threads: 1, limits: DEFAULT_LIMITS });
  const studies = await pool.run('describeStudies', null).finally(() => pool.close());
  const found = studies.find((study) => study.name === name);
  return compiled.find(({ fingerprint }) => fingerprint === found?.fingerprint)?.file;
}
