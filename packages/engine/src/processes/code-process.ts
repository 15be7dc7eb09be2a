import { type Limits, parseJson } from '@calfarm/core';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { resultOf, StoppedError, StudyError, type TaskName, type TaskOptions } from '../threads/messages.ts';
import { memoryReason, type Stop } from '../threads/watchdog.ts';
import { killGroup, NOTES_FD } from './watch-process.ts';
import {
  type ProcessMessage,
  type ProcessReply,
  type ProcessSettings,
  SharedSender,
  withOwnBuffers,
} from './wire.ts';

// How V8 begins its dump when a heap is full, or an array has outgrown what it can address.
const OUT_OF_MEMORY =
  /\n{0,2}(<--- Last few GCs --->|FATAL ERROR: .*Allocation failed|#\n# Fatal (JavaScript|javascript|process|error))/;
// A process that left the group may hold the pipes open for ever.
const LAST_OUTPUT_MS = 1000;

export interface ProcessEntry {
  /** A script that calls `serveProcess`. */
  file: string;
  /** What it loads. It may be a promise, and the process then starts meanwhile. */
  code: unknown;
  /** That of this process by default. */
  env?: Record<string, string>;
}

// Each would end by itself once this process is gone, but a moment later.
const living = new Set<number>();
const killLiving = (): void => living.forEach(killGroup);

/** A child process with one piece of users' code, which does one task at a time. Ending it forgets the code. */
export class CodeProcess {
  /** Whether it has ended, or is about to. */
  isOver = false;
  readonly #child: ChildProcess;
  readonly #shared = new SharedSender();
  readonly #hasCode: Promise<void>;
  readonly #ended: Promise<Stop>;
  #note: Partial<Stop> = {};
  #isOutOfMemory = false;

  constructor(
    { file, code, env }: ProcessEntry,
    private readonly limits: Limits,
  ) {
    const settings = JSON.stringify({ parent: process.pid, limits } satisfies ProcessSettings);
    const heap = `--max-old-space-size=${Math.ceil(limits.maxThreadMegabytes)}`;
    this.#child = spawn(process.execPath, [heap, file, settings], {
      env,
      // Standard output is for results, so whatever the code prints goes to standard error.
      stdio: ['ignore', 2, 'pipe', 'ipc', 'pipe'],
      serialization: 'advanced',
      // In a group of its own, which can be ended as one, and which Ctrl-C does not reach.
      detached: process.platform !== 'win32',
    });
    if (this.#child.pid && living.add(this.#child.pid).size === 1) process.on('exit', killLiving);
    this.#ended = this.#awaitEnd();
    this.#hasCode = Promise.resolve(code).then((ready) => this.#send({ code: ready }));
    // The first task reports these.
    for (const promise of [this.#ended, this.#hasCode]) promise.catch(() => undefined);
  }

  async run(name: TaskName, request: unknown, options: TaskOptions): Promise<unknown> {
    const { signal, traced, seconds } = options;
    await this.#hasCode;
    signal?.throwIfAborted();
    const end = (): void => this.#kill();
    signal?.addEventListener('abort', end);
    const reply = await new Promise<ProcessReply | null>((resolve) => {
      const settle = (message: ProcessReply | null): void => {
        this.#child.off('message', settle).off('exit', over).off('error', over);
        resolve(message);
      };
      const over = (): void => settle(null);
      if (this.isOver) return over();
      this.#child.on('message', settle).on('exit', over).on('error', over);
      this.#send({ name, traced, seconds, ...this.#shared.encode(request) });
    }).finally(() => signal?.removeEventListener('abort', end));
    signal?.throwIfAborted();
    if (!reply) throw new StoppedError(await this.#ended, name, options);
    // After a traced task, its last notes may still be on their way, and would be taken for the next one's.
    if ('unloaded' in reply || traced) this.#kill();
    if ('thrown' in reply) throw Object.assign(new StudyError(), reply.thrown);
    return resultOf(withOwnBuffers(reply));
  }

  /** Ends it at once, with whatever it has started. */
  async close(): Promise<void> {
    this.#kill();
    await this.#ended.catch(() => undefined);
  }

  #kill(): void {
    // Once it has ended, its number may be another's.
    const { pid } = this.#child;
    if (!this.isOver && pid && living.delete(pid)) killGroup(pid);
    if (living.size === 0) process.off('exit', killLiving);
    this.isOver = true;
  }

  #send(message: ProcessMessage): void {
    // A closed channel shows as the end of the process.
    if (!this.isOver) this.#child.send(message, () => undefined);
  }

  #passOn(output: Buffer): void {
    if (this.#isOutOfMemory) return;
    const dump = OUT_OF_MEMORY.exec(output.toString('latin1'));
    this.#isOutOfMemory = dump !== null;
    process.stderr.write(output.subarray(0, dump?.index));
  }

  #hear(line: string): void {
    try {
      if (!this.#note.cause) this.#note = { ...parseJson<Partial<Stop>>(line) };
    } catch {
      // The code can write to this pipe too.
    }
  }

  async #awaitEnd(): Promise<Stop> {
    const child = this.#child;
    const exit = once(child, 'exit').finally(() => this.#kill());
    // Without pipes it has not started, and `exit` says why.
    if (!child.stderr) await exit;
    const pipes = [child.stderr, child.stdio[NOTES_FD]] as Readable[];
    const closed = Promise.allSettled(pipes.map((pipe) => once(pipe, 'close')));
    pipes[0].on('data', (output: Buffer) => this.#passOn(output));
    createInterface(pipes[1]).on('line', (line) => this.#hear(line));
    const [code, signal] = (await exit) as [number | null, string | null];
    await Promise.race([closed, sleep(LAST_OUTPUT_MS, null, { ref: false })]);
    for (const pipe of pipes) pipe.destroy();
    if (this.#isOutOfMemory) return { cause: 'memory', reason: memoryReason(this.limits), ...this.#note };
    const reason = signal ? `crashed with ${signal}` : `exited with code ${code}`;
    return { cause: 'crash', reason, ...this.#note };
  }
}
