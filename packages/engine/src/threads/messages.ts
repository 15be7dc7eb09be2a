// What passes between the pool and its threads.
import { InputError } from '@calfarm/core';
import type { Tasks } from './tasks.ts';

export type TaskName = keyof Tasks;
export type TaskRequest<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/** What a thread is doing: a cell's index, or one of these. */
export const WAITING = -1;
export const NOT_IN_A_CELL = -2;

export interface TaskMessage {
  name: TaskName;
  request: unknown;
  /** One number in shared memory, which the thread writes and the watchdog reads. */
  activity: Float64Array;
}

/** An error loses its class on the way between threads, so bad input travels as a value. */
export type TaskReply =
  { result: unknown } | { refusal: { reason: string; field?: string } } | { unloaded: string };

/** The thread's studies did not load, so it can do no task. */
export class StudyLoadError extends InputError {}

export interface TaskOptions {
  signal?: AbortSignal;
  /** Parts of the request that are moved to the thread, not copied. The caller must not use them again. */
  moved?: Iterable<Uint8Array>;
  /** Names a cell that has to be stopped. */
  nameCell?: (index: number) => string;
}

export interface TaskRunner {
  readonly threads: number;
  readonly busyThreads: number;
  run<Name extends TaskName>(
    name: Name,
    request: TaskRequest<Name>,
    options?: TaskOptions,
  ): Promise<TaskResult<Name>>;
}
