import { InputError, messageOf, movableBuffers, type Study } from '@calfarm/core';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { NOT_IN_A_CELL, type TaskMessage, type TaskReply } from './messages.ts';
import { createTasks, type RendererLoader, type Tasks } from './tasks.ts';

/** A reply whose byte arrays, also those in a map, are moved to the pool's thread rather than copied. */
function handOver(result: unknown): TaskReply {
  const isWhole = result instanceof Uint8Array || typeof result === 'string';
  const parts: unknown[] = isWhole ? [result] : Object.values(result ?? {});
  const values = parts.flatMap((part) => (part instanceof Map ? [...part.values()] : [part]));
  const buffers = movableBuffers(values.filter((value) => value instanceof Uint8Array));
  return move({ [transferableSymbol]: buffers, [valueSymbol]: { result } } as never) as unknown as TaskReply;
}

type Handler = (message: TaskMessage) => Promise<TaskReply>;

function handlerOf(tasks: Tasks): Handler {
  return async ({ name, request, activity }) => {
    try {
      return handOver(await tasks[name](request as never, (index = NOT_IN_A_CELL) => (activity[0] = index)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { refusal: { reason: error.reason, field: error.field } };
    }
  };
}

/** What a thread's entry file exports by default. Studies that load `late` do so in the first task, under its limits. */
export async function serveTasks(
  load: () => Promise<readonly Study[]>,
  loadRenderer: RendererLoader,
  late = false,
): Promise<Handler> {
  const start = (): Promise<Handler> =>
    load().then(
      (studies) => handlerOf(createTasks(studies, loadRenderer)),
      (error: unknown) => () => Promise.resolve({ unloaded: messageOf(error) }),
    );
  let handle = late ? null : await start();
  return async (message) => {
    message.activity[0] = NOT_IN_A_CELL;
    return (handle ??= await start())(message);
  };
}
