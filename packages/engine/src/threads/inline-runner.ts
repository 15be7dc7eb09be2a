import type { Study } from '@calfarm/core';
import type { TaskName, TaskRequest, TaskResult, TaskRunner } from './messages.ts';
import { createTasks, type Tasks } from './tasks.ts';
import { Activity } from './watchdog.ts';

/** Runs tasks on the calling thread, where a test or a debugger can follow them. Nothing can stop a cell. */
export class InlineRunner implements TaskRunner {
  readonly threads = 1;
  readonly busyThreads = 0;
  readonly #tasks: Tasks;

  constructor(studies: readonly Study[]) {
    this.#tasks = createTasks(studies);
  }

  async run<Name extends TaskName>(name: Name, request: TaskRequest<Name>): Promise<TaskResult<Name>> {
    return (await this.#tasks[name](structuredClone(request) as never, new Activity())) as TaskResult<Name>;
  }
}
