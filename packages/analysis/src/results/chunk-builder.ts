import { isMapping, type Metrics, type RunOutput, show } from '@calfarm/core';
import { type Chunk, sliceChunk } from './chunk.ts';

const MAX_REASON_LENGTH = 400;

function faultOfAnswer(answer: unknown, name: string): string {
  if (answer instanceof Promise) return 'a cell must give its metrics at once, not a promise of them';
  if (!isMapping(answer)) return `a cell must give an object such as { ${name}: 1 }, not ${show(answer)}`;
  return answer[name] === undefined
    ? `the metric ${name} is missing. Give null to leave it empty`
    : `the metric ${name} must be a number or null, not ${show(answer[name])}`;
}

/** Collects a chunk's answers. A failed cell keeps no metric, so it can never rank. */
export class ChunkBuilder {
  readonly #metrics: readonly string[];
  readonly chunk: Chunk;

  constructor(metrics: readonly string[], cells: number, columns = metrics.length) {
    this.#metrics = metrics;
    this.chunk = { cells, values: new Float64Array(cells * columns).fill(NaN), errors: new Map() };
  }

  set(position: number, metrics: Metrics<string>): void {
    const { cells, values } = this.chunk;
    this.#metrics.forEach((name, m) => {
      const value: unknown = metrics?.[name];
      if (value === null) return;
      if (typeof value !== 'number') throw new TypeError(faultOfAnswer(metrics, name));
      if (Number.isNaN(value)) this.fail(position, `${name} came out as NaN`);
      values[m * cells + position] = value;
    });
  }

  fail(position: number, reason: string): void {
    this.chunk.errors.set(position, reason.slice(0, MAX_REASON_LENGTH) || 'no answer');
  }

  run(start: number, length: number): RunOutput<string> {
    const { cells, values } = this.chunk;
    const column = (m: number): Float64Array =>
      values.subarray(m * cells + start, m * cells + start + length);
    const place = (position: number): number => {
      if (Number.isInteger(position) && position >= 0 && position < length) return start + position;
      throw new RangeError(`a run of ${length} values has no position ${position}`);
    };
    return {
      columns: Object.fromEntries(this.#metrics.map((name, m) => [name, column(m)])),
      set: (position, metrics) => this.set(place(position), metrics),
      fail: (position, reason) => this.fail(place(position), reason),
    };
  }

  /** The first `count` cells. */
  finish(count: number): Chunk {
    const { cells, errors } = this.chunk;
    const values = this.chunk.values.subarray(0, cells * this.#metrics.length);
    for (let i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) === Infinity && !errors.has(i % cells)) {
        this.fail(i % cells, `${this.#metrics[Math.floor(i / cells)]} came out as infinite`);
      }
    }
    for (const position of errors.keys()) {
      for (let i = position; i < values.length; i += cells) values[i] = NaN;
    }
    return sliceChunk(this.chunk, 0, count);
  }
}
