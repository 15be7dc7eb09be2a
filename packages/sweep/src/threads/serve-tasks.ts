import { InputError } from '../errors.ts';
import type { Study } from '../study/study.ts';
import { NOT_IN_A_CELL, type TaskMessage, type TaskReply } from './messages.ts';
import { createTasks } from './tasks.ts';

/** The function that a thread's entry file exports by default. */
export function serveTasks(studies: readonly Study[]): (message: TaskMessage) => Promise<TaskReply> {
  const tasks = createTasks(studies);
  return async ({ name, request, activity }) => {
    activity[0] = NOT_IN_A_CELL;
    try {
      return { result: await tasks[name](request as never, (index) => (activity[0] = index)) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { refusal: { reason: error.reason, field: error.field } };
    }
  };
}
