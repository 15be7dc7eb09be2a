import { DEFAULT_LIMITS, describeStudy, type Limits, type StudyDescription } from '@calfarm/core';
import { CodeProcesses, type PoolOptions, type TaskRunner, ThreadPool } from '@calfarm/engine';
import { entryFile } from './bundler-plugins.ts';
import { type CompiledStudy, compileStudies, processEntry } from './compile-studies.ts';

const IDLE_MS = 60_000;

export type Pool = TaskRunner & { close(): Promise<void> };

/** Threads that have the built-in studies. */
export const startThreads = (size: Omit<PoolOptions, 'file' | 'limits'>, limits: Limits): Pool =>
  new ThreadPool({ file: entryFile('thread'), ...size, limits });

async function startProcesses(
  own: CompiledStudy[] | Promise<CompiledStudy[]>,
  threads: number,
  limits: Limits,
): Promise<Pool> {
  const processes = new CodeProcesses(threads, limits);
  const source = { key: '', entry: () => processEntry(own), idleMs: IDLE_MS };
  try {
    await Promise.all([processes.warm(source), own]);
  } catch (error) {
    await processes.close();
    throw error;
  }
  return { ...processes.runnerOf(source), close: () => processes.close() };
}

/** A runner with the built-in studies and those in `studyFiles`, whose code runs in child processes alone. */
export async function startPool(
  studyFiles: readonly string[],
  threads: number,
  limits: Limits,
): Promise<Pool> {
  if (studyFiles.length === 0) return startThreads({ threads }, limits);
  return startProcesses(compileStudies(studyFiles), threads, limits);
}

/** Here too the code runs in a child process alone. */
export async function describeOwnStudies(
  own: CompiledStudy[],
  limits: Limits = DEFAULT_LIMITS,
): Promise<StudyDescription[]> {
  if (own.length === 0) return [];
  const pool = await startProcesses(own, 1, limits);
  return pool.run('describeStudies', null).finally(() => pool.close());
}

/** The built-in studies and the user's own. */
export async function describeStudies(own: CompiledStudy[], limits?: Limits): Promise<StudyDescription[]> {
  const [described, { studies }] = await Promise.all([
    describeOwnStudies(own, limits),
    import('@calfarm/studies'),
  ]);
  return [...studies.map(describeStudy), ...described];
}

/** The file that exports the study of this name. */
export async function fileOfStudy(compiled: CompiledStudy[], name: string): Promise<string | undefined> {
  const found = (await describeOwnStudies(compiled)).find((study) => study.name === name);
  return compiled.find(({ fingerprint }) => fingerprint === found?.fingerprint)?.file;
}
