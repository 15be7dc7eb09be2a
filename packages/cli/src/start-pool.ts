import { ThreadPool, type Limits } from '@calfarm/sweep';
import { compileStudies, threadEntry } from './compile-studies.ts';

/** Threads that have the built-in studies and those in `studyFiles`. */
export async function startPool(
  studyFiles: readonly string[],
  threads: number,
  limits: Limits,
): Promise<ThreadPool> {
  const own = await compileStudies(studyFiles);
  // A faulty study is reported from here, where the error can be a sentence.
  if (own.length > 0) await (await import('./load-studies.ts')).loadStudies(own);
  return new ThreadPool({ entry: threadEntry(own), threads, limits });
}
