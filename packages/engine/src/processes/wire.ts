// What passes between a process of users' code and its parent. Tasks and replies use Node's IPC channel.
import type { Limits } from '@calfarm/core';
import { LRUCache } from 'lru-cache';
import type { TaskOptions } from '../threads/messages.ts';
import type { TaskMessage, TaskReply } from '../threads/tasks.ts';

const KEPT = { arrays: 256, bytes: 64 * 2 ** 20 };
const PLACE = 'calfarmShared';

/** The process's one argument, as JSON. */
export interface ProcessSettings {
  parent: number;
  limits: Limits;
}

/** The arrays of shared memory that the process is to keep from now on, and to forget after this task. */
interface SharedChanges {
  added: Map<string, Uint8Array>;
  dropped: string[];
}

export type ProcessMessage =
  { code: unknown } | (TaskMessage & SharedChanges & Pick<TaskOptions, 'traced' | 'seconds'>);

export type ProcessReply = TaskReply | { thrown: { message: string; stack?: string } };

/** A copy of plain data, without whatever `replace` gives something else for. */
function replaceIn(value: unknown, replace: (part: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const replaced = replace(value);
  if (replaced) return replaced;
  if (Array.isArray(value)) return value.map((each) => replaceIn(each, replace));
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, replaceIn(each, replace)]));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, replaceIn(each, replace)]));
}

/** Arrays arrive as views of their message. Whoever gets one may move or free its buffer, as after a thread. */
export const withOwnBuffers = <T>(message: T): T =>
  replaceIn(message, (part) => part instanceof Uint8Array && new Uint8Array(part)) as T;

const bufferIds = new WeakMap<SharedArrayBuffer, number>();
let buffersSeen = 0;

/** Plans and inputs lie in shared memory, which no other process can read. Each is sent once and then named. */
export class SharedSender {
  readonly #evicted = new Set<string>();
  readonly #sent = new LRUCache<string, number>({
    max: KEPT.arrays,
    maxSize: KEPT.bytes,
    sizeCalculation: (length) => Math.min(length + 1, KEPT.bytes / 4),
    dispose: (_length, key) => this.#evicted.add(key),
  });

  encode(whole: unknown): SharedChanges & { request: unknown } {
    const added = new Map<string, Uint8Array>();
    const request = replaceIn(whole, (part) => {
      if (!(part instanceof Uint8Array && part.buffer instanceof SharedArrayBuffer)) return null;
      if (!bufferIds.has(part.buffer)) bufferIds.set(part.buffer, buffersSeen++);
      const key = `${bufferIds.get(part.buffer)} ${part.byteOffset} ${part.length}`;
      if (this.#sent.get(key) === undefined) {
        this.#sent.set(key, part.length);
        added.set(key, part);
      }
      return { [PLACE]: key };
    });
    const dropped = [...this.#evicted].filter((key) => !this.#sent.has(key));
    this.#evicted.clear();
    return { request, added, dropped };
  }
}

export class SharedReceiver {
  readonly #kept = new Map<unknown, Uint8Array>();

  decode({ request, added, dropped }: SharedChanges & { request: unknown }): unknown {
    for (const [key, bytes] of withOwnBuffers(added)) this.#kept.set(key, bytes);
    const whole = replaceIn(request, (part) => PLACE in part && this.#kept.get(part[PLACE]));
    for (const key of dropped) this.#kept.delete(key);
    return whole;
  }
}
