// The kernel on a grid's cells with nothing checked, stored or summarised.
import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { OuKalmanBacktester } from '@calfarm/numerics';
import { rule } from '../ou-kalman/ou-kalman.ts';
import { randomWalk } from '../ou-kalman/random-walk.ts';

const WARM_UP_LOOKBACKS = 50;

interface Share {
  lookbacks: number[];
  sigmaOs: number;
  rows: number;
}

/** The seconds of the slowest of `threads` threads that share a square grid. Their start-up is not counted. */
export async function kernelSeconds(side: number, rows: number, threads: number): Promise<number> {
  const all = Array.from({ length: side }, (_, i) => 20 + i);
  const runs = Array.from({ length: threads }, async (_, thread) => {
    const share: Share = { lookbacks: all.filter((_, i) => i % threads === thread), sigmaOs: side, rows };
    const [seconds] = (await once(
      new Worker(new URL(import.meta.url), { workerData: share }),
      'message',
    )) as [number];
    return seconds;
  });
  return Math.max(...(await Promise.all(runs)));
}

function timeShare({ lookbacks, sigmaOs: size, rows }: Share): number {
  const backtester = new OuKalmanBacktester(randomWalk(rows));
  const sigmaOs = Float64Array.from({ length: size }, (_, i) => 0.01 * 1e4 ** (i / (size - 1)));
  const part = {
    return: new Float64Array(size),
    sharpe: new Float64Array(size),
    maxDrawdown: new Float64Array(size),
  };
  const score = (lookback: number): void =>
    backtester.score({ ...rule, lookback }, sigmaOs, { train: part, test: part });
  lookbacks.slice(0, WARM_UP_LOOKBACKS).forEach(score);
  const start = performance.now();
  lookbacks.forEach(score);
  return (performance.now() - start) / 1000;
}

if (!isMainThread) parentPort?.postMessage(timeShare(workerData as Share));
