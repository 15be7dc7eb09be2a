import { movableBuffers } from '@calfarm/core';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { doTask, type TaskMessage, type TaskReply, type Tasks } from './tasks.ts';
import { Activity } from './watchdog.ts';

export interface ThreadMessage extends TaskMessage {
  activity: SharedArrayBuffer;
}

/** A reply whose byte arrays, also those in a map, are moved to the pool's thread rather than copied. */
function handOver(result: unknown): TaskReply {
  const isWhole = result instanceof Uint8Array || typeof result === 'string';
  const parts: unknown[] = isWhole ? [result] : Object.values(result ?? {});
  const values = parts.flatMap((part) => (part instanceof Map ? [...part.values()] : [part]));
  const buffers = movableBuffers(values.filter((value) => value instanceof Uint8Array));
  return move({ [transferableSymbol]: buffers, [valueSymbol]: { result } } as never) as unknown as TaskReply;
}

/** What the entry file of a ThreadPool exports by default. */
export function serveThread(tasks: Tasks): (message: ThreadMessage) => Promise<TaskReply> {
  return async (message) => {
    const reply = await doTask(tasks, message, new Activity(message.activity));
    return 'result' in reply ? handOver(reply.result) : reply;
  };
}
