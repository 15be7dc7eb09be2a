// Runs the product from outside, as a user does.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { SweepSpec } from '@calfarm/client';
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
      await Promise.all(bench.#servers.map((server) => server.kill('SIGKILL') && once(server, 'exit')));
      fs.rmSync(bench.#folder, { recursive: true });
    }
  }

  /** Times one `calfarm run` into a new folder, and reads its peak memory. `prices` is a file, or a random walk's rows. */
  async run(
    spec: SweepSpec,
    prices: number | string,
    threads: number,
  ): Promise<{ seconds: number; megabytes: number }> {
    const folder = fs.mkdtempSync(path.join(this.#folder, 'run-'));
    const file = (name: string): string => path.join(folder, name);
    fs.writeFileSync(file('prices.csv'), typeof prices === 'string' ? prices : priceFile(prices));
    fs.writeFileSync(file('spec.json'), JSON.stringify({ ...spec, data: 'prices.csv' }));
    fs.writeFileSync(
      file('peak.cjs'),
      "process.on('exit', () => require('fs').writeFileSync(`${__dirname}/peak`, `${process.resourceUsage().maxRSS}`));",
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
    ];
    const seconds = await secondsOf(() => node('--require', file('peak.cjs'), ...command));
    const megabytes = Number(fs.readFileSync(file('peak'), 'utf8')) / 1024;
    fs.rmSync(folder, { recursive: true });
    return { seconds, megabytes };
  }

  /** Starts a program and gives its first line of output that has `ready` in it. */
  async #start(command: string, args: string[], ready: string): Promise<string> {
    const server = spawn(command, args, { cwd: this.#folder, stdio: ['ignore', 'pipe', 'inherit'] });
    this.#servers.push(server);
    return new Promise((resolve, reject) => {
      createInterface(server.stdout).on('line', (line) => line.includes(ready) && resolve(line));
      server
        .on('error', reject)
        .on('exit', () => reject(new Error(`${command} stopped before it was ready.`)));
    });
  }

  /** A Redis with its append-only file on, an API, and one-thread workers. */
  async startFarm(workers: number): Promise<{ url: string; redisUrl: string }> {
    const probe = createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), 'close');
    const settings = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--appendonly', 'yes'];
    await this.#start('redis-server', settings, 'Ready to accept');
    const redisUrl = `redis://127.0.0.1:${port}`;
    const service = (ready: string, ...args: string[]): Promise<string> =>
      this.#start(process.execPath, [CALFARM, ...args, '--redis', redisUrl], ready);
    for (let i = 0; i < workers; i++) await service('taking jobs', 'worker', '--threads', '1');
    const { url } = JSON.parse(await service('listening', 'api', '--port', '0')) as { url: string };
    return { url, redisUrl };
  }
}
