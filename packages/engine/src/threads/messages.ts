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
    super(`Stopped ${stop.cells ? nameCell(stop.cells.first) : step}: it ${stop.reason}.`);
  }
}

export interface TaskOptions {
  signal?: AbortSignal;
  /** Parts of the request that may be moved to a thread, not copied. The caller must not use them again. */
  moved?: Iterable<Uint8Array>;
  /** Names a cell that has to be stopped. */
  nameCell?: (index: number) => string;
  /** Takes a new process, which tells of each cell as it begins. That is slow, but then any crash has its cell. */
  traced?: boolean;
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
