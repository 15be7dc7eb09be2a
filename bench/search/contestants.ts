import { Grid } from '@calfarm/core';
import { checkSearch, runSearch } from '@calfarm/search';
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { projectFile, pythonFor } from '../comparison.ts';
import type { Problem } from './problems.ts';

const PEER = 'search/optuna_peer.py';

export interface Attempt {
  /** The least loss after each cell. */
  best: number[];
  /** Of the search itself, up to each cell. */
  seconds: number[];
}

function record({ best, seconds }: Attempt, loss: number, elapsed: number): void {
  const before = best.at(-1) ?? Infinity;
  best.push(loss < before ? loss : before);
  seconds.push(elapsed);
}

export function searchAdaptively(problem: Problem, cells: number, seed: number, batch?: number): Attempt {
  const attempt: Attempt = { best: [], seconds: [] };
  const search = checkSearch({ method: 'adaptive', cells, batch });
  let start = performance.now();
  runSearch(new Grid(problem.params), { where: [], search, seed }, (params) => {
    const asked = performance.now();
    const loss = problem.loss(params);
    record(attempt, loss, (asked - start) / 1000);
    start += performance.now() - asked;
    return { score: -loss };
  });
  return attempt;
}

/** Optuna with its defaults, one trial at a time, on the same grid and the same code for the loss. */
export class Optuna {
  readonly #process = spawn(pythonFor(PEER), [projectFile('bench', PEER)], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, OMP_NUM_THREADS: '1' },
  });
  readonly #lines = createInterface(this.#process.stdout)[Symbol.asyncIterator]();

  async search(sampler: 'TPE' | 'CMA-ES', problem: Problem, cells: number, seed: number): Promise<Attempt> {
    const attempt: Attempt = { best: [], seconds: [] };
    const { axes } = new Grid(problem.params);
    const described = axes.map(({ size, at }) => ({ size, ordered: typeof at(0) === 'number' }));
    this.#send({ sampler, seed, cells, axes: described });
    while (attempt.best.length < cells) {
      const line = await this.#lines.next();
      if (line.done) throw new Error('Optuna stopped before its last trial.');
      const { cell, seconds } = JSON.parse(line.value) as { cell: number[]; seconds: number };
      const loss = problem.loss(Object.fromEntries(axes.map(({ name, at }, i) => [name, at(cell[i])])));
      record(attempt, loss, seconds);
      this.#send(loss);
    }
    return attempt;
  }

  close(): void {
    this.#process.stdin.end();
  }

  #send(message: unknown): void {
    this.#process.stdin.write(`${JSON.stringify(message)}\n`);
  }
}
