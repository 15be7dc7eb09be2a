// A Python process, asked synchronously, since a study's hooks are. python/calfarm/_host.py is the other end.
import { CellError, parseJson } from '@calfarm/core';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readSync, writeSync } from 'node:fs';
import path from 'node:path';
import { entryFile } from '../bundler-plugins.ts';

const CHANNEL = 3;
const DOUBLES = '$doubles';
// The first entry of the path would be the working folder, whose files must not stand in for a package.
const START = 'import sys; sys.path[0] = sys.argv.pop(); from calfarm._host import serve; serve()';

// calfarm has a process for each core, and a sum over threads depends on their number. Sets keep one order.
const SETTINGS = {
  ...Object.fromEntries(
    ['OMP', 'OPENBLAS', 'MKL', 'BLIS', 'NUMEXPR', 'NUMBA', 'RAYON'].map((name) => [
      `${name}_NUM_THREADS`,
      '1',
    ]),
  ),
  VECLIB_MAXIMUM_THREADS: '1',
  POLARS_MAX_THREADS: '1',
  PYTHONHASHSEED: '0',
  PYTHONUTF8: '1',
};

/** The variables by which Python and its packages are found. */
export const pythonVariables = (): Record<string, string> =>
  Object.fromEntries(
    Object.entries(process.env).filter(([name]) =>
      /^(CALFARM_PYTHON|PATH|HOME|LD_LIBRARY_PATH|PYTHON(PATH|HOME|USERBASE)|PYENV_(ROOT|VERSION))$/.test(
        name,
      ),
    ),
  ) as Record<string, string>;

/** An exception, with its file and line. `meant` is for a CellError. */
export interface PythonFailure {
  error: string;
  meant?: boolean;
}

export const errorOf = ({ error, meant }: PythonFailure): Error => new (meant ? CellError : Error)(error);

function encode(request: object): Buffer {
  const starts = new Map<Float64Array, number>();
  let count = 0;
  const text = JSON.stringify(request, (_key, value: unknown) => {
    if (!(value instanceof Float64Array)) return value;
    if (!starts.has(value)) starts.set(value, (count += value.length) - value.length);
    const start = starts.get(value) as number;
    return { [DOUBLES]: [start, start + value.length] };
  });
  const lengths = Uint32Array.of(Buffer.byteLength(text), 8 * count);
  const bytesOf = (view: ArrayBufferView): Buffer =>
    Buffer.from(view.buffer, view.byteOffset, view.byteLength);
  return Buffer.concat([bytesOf(lengths), Buffer.from(text), ...[...starts.keys()].map(bytesOf)]);
}

export class PythonProcess {
  private constructor(
    private readonly child: ChildProcess,
    private readonly channel: number,
    private readonly onEnd: () => never,
  ) {}

  /** `onEnd` is called if Python ends while it owes an answer. */
  static async start(onEnd: () => never): Promise<PythonProcess> {
    if (process.platform === 'win32') throw new Error('on Windows, studies in Python run under WSL.');
    const python = process.env.CALFARM_PYTHON || 'python3';
    const child = spawn(python, ['-u', '-c', START, path.join(path.dirname(entryFile('main')), 'python')], {
      env: { ...process.env, ...SETTINGS },
      stdio: ['ignore', 2, 2, 'pipe'],
    });
    await once(child, 'spawn').catch((error: NodeJS.ErrnoException) => {
      throw new Error(`${python} does not start (${error.code}). CALFARM_PYTHON names the interpreter.`);
    });
    // Node has no public way to read a child's pipe synchronously. Python speaks only when asked, so the event loop
    // never finds anything there.
    const pipe = child.stdio[CHANNEL] as unknown as {
      _handle: { fd: number; setBlocking(on: boolean): void };
    };
    pipe._handle.setBlocking(true);
    return new PythonProcess(child, pipe._handle.fd, onEnd);
  }

  /** Calls a method of the host. Float64Arrays travel as they are, both ways. */
  ask<Result>(method: string, request: object): Result {
    if (this.child.exitCode !== null || this.child.signalCode) this.onEnd();
    this.#transfer(writeSync, encode({ do: method, ...request }));
    const [textBytes, doubleBytes] = new Uint32Array(this.#read(8));
    const text = Buffer.from(this.#read(textBytes));
    const doubles = new Float64Array(this.#read(doubleBytes));
    const revive = (_key: string, value: { [DOUBLES]?: number[] } | null): unknown =>
      value?.[DOUBLES] ? doubles.subarray(...value[DOUBLES]) : value;
    type Reply = { result: Result } | PythonFailure;
    const reply = text.includes(DOUBLES)
      ? (JSON.parse(text.toString(), revive) as Reply)
      : parseJson<Reply>(text);
    if ('error' in reply) throw errorOf(reply);
    return reply.result;
  }

  close(): void {
    this.child.kill('SIGKILL');
  }

  #read(length: number): ArrayBuffer {
    const bytes = new Uint8Array(length);
    this.#transfer(readSync, bytes);
    return bytes.buffer;
  }

  #transfer(move: (fd: number, bytes: Uint8Array) => number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      let moved = 0;
      try {
        moved = move(this.channel, bytes.subarray(done));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'EINTR') continue;
      }
      if (moved === 0) this.onEnd();
      done += moved;
    }
  }
}
