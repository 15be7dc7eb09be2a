import { move, transferableSymbol, valueSymbol } from 'piscina';
import { InputError, messageOf } from '../errors.ts';
import type { Study } from '../study/study.ts';
import { NOT_IN_A_CELL, type TaskMessage, type TaskReply } from './messages.ts';
import { createTasks } from './tasks.ts';

/** A reply whose byte arrays, each of which owns its buffer, are moved to the pool's thread rather than copied. */
function handOver(result: unknown): TaskReply {
  const parts: unknown[] = result instanceof Uint8Array ? [result] : Object.values(result as object);
  const buffers = parts
    .filter((part) => part instanceof Uint8Array)
    .map(({ buffer }) => buffer as ArrayBuffer);
  return move({ [transferableSymbol]: buffers, [valueSymbol]: { result } } as never) as unknown as TaskReply;
}

/** The function that a thread's entry file exports by default. */
export function serveTasks(studies: readonly Study[]): (message: TaskMessage) => Promise<TaskReply> {
  const tasks = createTasks(studies);
  return async ({ name, request, activity }) => {
    activity[0] = NOT_IN_A_CELL;
    try {
      return handOver(await tasks[name](request as never, (index = NOT_IN_A_CELL) => (activity[0] = index)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { refusal: { reason: error.reason, field: error.field } };
    }
  };
}

/** For a thread whose studies did not load. A new sweep is refused; a chunk only fails, so that another worker may try. */
export function refuseTasks(error: unknown): (message: TaskMessage) => Promise<TaskReply> {
  return ({ name }) =>
    name === 'plan' ? Promise.resolve({ refusal: { reason: messageOf(error) } }) : Promise.reject(error);
}
