// Runs the product from outside, as a user does.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { SweepSpec } from '@calfarm/client';
import { Random } from '@calfarm/numerics';
import { projectFile } from './comparison.ts';
import { randomWalk } from './ou-kalman/random-walk.ts';

export const CALFARM = projectFile('bin/calfarm.js');

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The median seconds of each piece of work. They take turns, so that a noisy spell falls on all alike. */
export async function takeTurns(rounds: number, works: (() => Promise<number>)[]): Promise<number[]> {
  const samples = works.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, work] of works.entries()) samples[i].push(await work());
  }
  return samples.map(median);
}

export function node(...args: string[]): void {
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
}

/** An ou-kalman grid of `lookbacks` × `sigmaOs` cells. */
export function gridSpec(lookbacks: number, sigmaOs: number): SweepSpec {
  return {
    study: 'ou-kalman',
    params: {
      holdout: 250,
      lookback: { from: 20, to: 19 + lookbacks },
      sigmaO: { from: 0.01, to: 100, count: sigmaOs, scale: 'log' },
    },
  };
}

export function priceFile(rows: number): string {
  const { open, close } = randomWalk(rows);
  return `open,close\n${Array.from(open, (price, row) => `${price},${close[row]}\n`).join('')}`;
}

/** A long table of daily random walks. */
export function symbolsFile(symbols: number, rows: number): string {
  const dates = Array.from({ length: rows }, (_, day) =>
    new Date(Date.UTC(2010, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const walks = Array.from({ length: symbols }, (_, symbol) => {
    const random = new Random(symbol, 0);
    let price = 100;
    const next = (): string => (price *= Math.exp(0.008 * random.normal())).toFixed(3);
    return dates.map((date) => `${date},S${symbol},${next()},${next()}\n`).join('');
  });
  return `date,symbol,open,close\n${walks.join('')}`;
}

/** A scratch folder and the servers that a comparison starts. */
export class Workbench {
  readonly #folder = fs.mkdtempSync(path.join(os.tmpdir(), 'calfarm-bench-'));
  readonly #servers: ChildProcess[] = [];

  static async use<T>(work: (bench: Workbench) => Promise<T>): Promise<T> {
    const bench = new Workbench();
    try {
      node(CALFARM, '--version');
      return await work(bench);
    } finally {
      // Ctrl-C, on which `serve` stops its Redis too.
      await Promise.all(bench.#servers.map((server) => server.kill('SIGINT') && once(server, 'exit')));
      fs.rmSync(bench.#folder, { recursive: true });
    }
  }

  newFolder(): string {
    return fs.mkdtempSync(path.join(this.#folder, 'run-'));
  }

  /** Times one `calfarm run` into a new folder, and reads its peak memory. `prices` is a file's text, or a random walk's rows. */
  async run(
    spec: SweepSpec,
    prices: number | string | null,
    threads: number,
    flags: string[] = [],
  ): Promise<{ seconds: number; megabytes: number }> {
    const folder = this.newFolder();
    const file = (name: string): string => path.join(folder, name);
    if (prices) fs.writeFileSync(file('prices.csv'), typeof prices === 'number' ? priceFile(prices) : prices);
    fs.writeFileSync(file('spec.json'), JSON.stringify({ ...spec, data: prices ? 'prices.csv' : undefined }));
    // Not maxRSS, which starts at the size of the process that forked it.
    fs.writeFileSync(
      file('peak.cjs'),
      "const fs = require('fs'); process.on('exit', () => fs.writeFileSync(`${__dirname}/peak`, /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status'))[1]));",
    );
    const command = [
      CALFARM,
      'run',
      file('spec.json'),
      '--no-farm',
      '--out',
      file('out'),
      '--threads',
      String(threads),
      ...flags,
    ];
    const seconds = await secondsOf(() => node('--require', file('peak.cjs'), ...command));
    const megabytes = Number(fs.readFileSync(file('peak'), 'utf8')) / 1024;
    fs.rmSync(folder, { recursive: true });
    return { seconds, megabytes };
  }

  /** Starts a program and gives its first line of output that has `ready` in it. */
  async start(command: string, args: string[], ready: string): Promise<{ pid: number; line: string }> {
    const server = spawn(command, args, { cwd: this.#folder, stdio: ['ignore', 'pipe', 'inherit'] });
    this.#servers.push(server);
    return new Promise((resolve, reject) => {
      createInterface(server.stdout).on('line', (line) => {
        if (line.includes(ready)) resolve({ pid: server.pid as number, line });
      });
      server
        .on('error', reject)
        .on('exit', () => reject(new Error(`${command} stopped before it was ready.`)));
    });
  }
}
