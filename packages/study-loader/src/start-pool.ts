import { ThreadPool, type Limits } from '@calfarm/sweep';
import { compileStudies, threadEntry } from './compile-studies.ts';

/** Threads that have the built-in studies and those in `studyFiles`, whose code runs on those threads alone. */
export async function startPool(
  studyFiles: readonly string[],
  threads: number,
  limits: Limits,
): Promise<ThreadPool> {
  return new ThreadPool({ entry: threadEntry(await compileStudies(studyFiles)), threads, limits });
}
