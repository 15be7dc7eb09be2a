import { defineStrategy, sma } from '@calfarm/backtest';
import { createContext, type Study } from '@calfarm/core';
import { type PriceSeries, readPrices } from '@calfarm/market-data';
import { studies } from '@calfarm/studies';
import * as z from 'zod';
import { fastestWithin, formatSeconds, type Ratio, runPeer } from '../comparison.ts';
import { marketFile } from '../verdicts/markets.ts';

const ROWS = 6000;
// A shared machine has slow spells of many seconds, so the sides take turns, and each keeps its best time.
const ROUNDS = 3;
const SECONDS = 1.5;

export const GRID = { fast: { from: 2, to: 40, step: 2 }, slow: { from: 53, to: 200, step: 3 } };
export const TERMS = { warmup: 200, holdout: 600, costBps: 2, fill: 'open', periodsPerYear: 252 };
export const smaCross = studies.find(({ name }) => name === 'sma-cross') as Study;

const valuesOf = ({ from, to, step }: typeof GRID.fast): number[] =>
  Array.from({ length: (to - from) / step + 1 }, (_, i) => from + step * i);
export const cells = valuesOf(GRID.fast).flatMap((fast) => valuesOf(GRID.slow).map((slow) => [fast, slow]));

const ownStrategy = defineStrategy({
  name: 'own',
  params: { fast: z.int(), slow: z.int() },
  positions({ fast, slow }, { data: { close } }) {
    const quick = sma(close, fast);
    const steady = sma(close, slow);
    const positions = new Float64Array(close.length);
    for (let t = 0; t < positions.length; t++) if (quick[t] > steady[t]) positions[t] = 1;
    return positions;
  },
});

/** Every metric of every cell, from a fresh start: the averages are timed too. */
export function sweep(study: Study, data: PriceSeries, terms = TERMS): (number | null)[][] {
  const context = createContext(data, 1);
  return cells.map(([fast, slow]) =>
    Object.values(study.evaluate?.({ ...terms, side: 'long', fast, slow }, context) ?? {}),
  );
}

interface Measured {
  seconds: number;
  metrics: (number | null)[][];
}

function measure(study: Study, data: PriceSeries, terms = TERMS): Measured {
  return {
    metrics: sweep(study, data, terms),
    seconds: fastestWithin(SECONDS, () => sweep(study, data, terms)),
  };
}

/** Relative to 1 or more, over the metrics that the peer gives. */
function gapBetween(ours: Measured, peer: Measured, metrics = Infinity): number {
  const gaps = peer.metrics.flatMap((row, cell) =>
    row
      .slice(0, metrics)
      .map(
        (value, i) =>
          Math.abs(Number(value) - Number(ours.metrics[cell][i])) / Math.max(1, Math.abs(Number(value))),
      ),
  );
  return Math.max(...gaps);
}

function ratioOf(what: string, against: string, [ours, peer]: Measured[], atLeast: number): Ratio {
  const gap = gapBetween(ours, peer);
  if (!(gap <= 1e-12)) throw new Error(`${against} differs from ${what} by ${gap}.`);
  const perRow = ({ seconds }: Measured): string => formatSeconds(seconds / (cells.length * ROWS));
  const detail = `${perRow(ours)} and ${perRow(peer)} per cell and row; all metrics of ${cells.length} cells agree within ${gap.toExponential(0)}, the return within ${gapBetween(ours, peer, 1).toExponential(0)}`;
  return { what, against, ratio: peer.seconds / ours.seconds, goal: { atLeast }, detail };
}

async function market(): Promise<{ data: PriceSeries; peer(name: string, terms?: typeof TERMS): Measured }> {
  const [data] = await readPrices(Buffer.from(marketFile('flat', 1, ROWS).join('\n')));
  const job = { open: [...(data.open ?? [])], close: [...data.close], cells, seconds: SECONDS };
  return { data, peer: (peer, terms = TERMS) => runPeer('strategies/peers.py', { ...job, peer, terms }) };
}

/** One thread's speed on a moving-average sweep, as a multiple of a Numba loop's. */
export async function strategies(): Promise<Ratio[]> {
  const { data, peer } = await market();
  const rounds = Array.from({ length: ROUNDS }, () => [
    measure(smaCross, data),
    measure(ownStrategy, data),
    peer('numba'),
  ]);
  const [builtIn, own, numba] = [0, 1, 2].map(
    (side) => rounds.map((round) => round[side]).sort((a, b) => a.seconds - b.seconds)[0],
  );
  const against = 'Numba, a loop per cell';
  return [
    ratioOf('sma-cross, one thread', against, [builtIn, numba], 2),
    ratioOf('the same as an own strategy', against, [own, numba], 1),
  ];
}

/** The same sweep against vectorbt. */
export async function vectorbt(): Promise<Ratio[]> {
  const { data, peer } = await market();
  const terms = { ...TERMS, holdout: 0, costBps: 0 };
  const sides = [measure(smaCross, data, terms), peer('vectorbt', terms)];
  return [ratioOf('sma-cross, one thread', "vectorbt's from_signals", sides, 80)];
}
