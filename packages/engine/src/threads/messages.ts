// What passes between a runner and the threads or processes that do its tasks.
import { CellLimitError, InputError } from '@calfarm/core';
import type { TaskReply, Tasks } from './tasks.ts';
import type { Stop } from './watchdog.ts';

export type TaskName = keyof Tasks;
export type TaskRequest<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/** The studies did not load, so no task can be done with them. */
export class StudyLoadError extends InputError {}

/** A user's code threw outside a cell. The message is for its author. */
export class StudyError extends Error {
  override readonly name = 'StudyError';
}

export function resultOf(reply: TaskReply): unknown {
  if ('unloaded' in reply) throw new StudyLoadError(reply.unloaded);
  if ('refusal' in reply) throw new InputError(reply.refusal.reason, reply.refusal.field);
  return reply.result;
}

export class StoppedError extends CellLimitError {
  constructor(
    readonly stop: Stop,
    task: TaskName,
    { nameCell = (index) => `cell ${index}` }: TaskOptions,
  ) {
    const step = task === 'describeStudies' ? 'loading the code' : `the ${task} step`;
    super(`Stopped ${stop.cells ? nameCell(stop.cells.first) : stop.label || step}: it ${stop.reason}.`);
  }
}

export interface TaskOptions {
  signal?: AbortSignal;
  /** Whose task it is. Threads are shared evenly among the parties. */
  party?: string;
  /** Parts of the request that may be moved to a thread, not copied. The caller must not use them again. */
  moved?: Iterable<Uint8Array>;
  /** Names a cell that has to be stopped. */
  nameCell?: (index: number) => string;
  /** Takes a new process, which tells of each cell as it begins. That is slow, but then any crash has its cell. */
  traced?: boolean;
  /** Stops the task sooner than a cell's limit would. Waiting for a thread and loading the code do not count. */
  seconds?: number;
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

/** A task that has held a service's thread for this long no longer keeps other parties waiting. */
export const PATIENCE_MS = 1000;

/** The same threads, for tasks of one party. */
export const runnerFor = (party: string, runner: TaskRunner): TaskRunner => ({
  threads: runner.threads,
  busyThreads: 0,
  run: (name, request, options) => runner.run(name, request, { ...options, party }),
});
