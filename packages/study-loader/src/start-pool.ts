import type { Limits } from '@calfarm/core';
import { CodeProcesses, type PoolOptions, type TaskRunner, ThreadPool } from '@calfarm/engine';
import { entryFile } from './bundler-plugins.ts';
import { type CompiledStudy, compileStudies, processEntry } from './compile-studies.ts';

const IDLE_MS = 60_000;

export type Pool = TaskRunner & { close(): Promise<void> };

/** Threads that have the built-in studies. */
export const startThreads = (size: Omit<PoolOptions, 'file' | 'limits'>, limits: Limits): Pool =>
  new ThreadPool({ file: entryFile('thread'), ...size, limits });

export async function startProcesses(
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
