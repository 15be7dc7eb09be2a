import { OuKalmanBacktester } from '@calfarm/numerics';
import { fastestWithin, formatSeconds, type Ratio, runPeer } from '../comparison.ts';
import { randomWalk } from './random-walk.ts';

const ROWS = 1000;
// A shared machine has slow spells of many seconds, so the sides take turns, and each keeps its best time.
const ROUNDS = 5;
const SECONDS = 1;
const METRICS = 6;
const TOLERANCE = 1e-9;

export const rule = {
  variant: 'described',
  refit: 'rolling',
  warmup: 30,
  holdout: 250,
  costBps: 1,
  minRate: 0.05,
  periodsPerYear: 252,
} as const;
const lookbacks = Array.from({ length: 10 }, (_, i) => 20 + 20 * i);
const sigmaOs = Float64Array.from({ length: 1024 }, (_, i) => 0.01 * 1e4 ** (i / 1023));

const PEERS = {
  perCell: { against: 'Numba, a loop per cell', goal: { atLeast: 6 } },
  acrossCells: { against: 'Numba, vectorised across cells' },
  c: { against: 'C, the best of 15 vector widths and block sizes' },
};

type Measured = { seconds: number; metrics: ArrayLike<number> };
type Peers = { measured: Record<string, Measured>; cShape: [bits: number, lanes: number]; numba: string };

/** The fits are timed too. Metrics go by lookback, then metric, then σ_o. */
function measureKernel(bars: ReturnType<typeof randomWalk>): Measured {
  const backtester = new OuKalmanBacktester(bars);
  const metrics = new Float64Array(lookbacks.length * METRICS * sigmaOs.length);
  const seconds = fastestWithin(SECONDS, () =>
    lookbacks.forEach((lookback, i) => {
      const column = (metric: number): Float64Array =>
        metrics.subarray((i * METRICS + metric) * sigmaOs.length);
      backtester.score({ ...rule, lookback }, sigmaOs, {
        train: { return: column(0), sharpe: column(1), maxDrawdown: column(2) },
        test: { return: column(3), sharpe: column(4), maxDrawdown: column(5) },
      });
    }),
  );
  return { seconds, metrics };
}

/** The kernel's speed on one thread, as a multiple of each peer's. */
export function ouKalman(): Ratio[] {
  const bars = randomWalk(ROWS);
  const job = {
    open: [...bars.open],
    close: [...bars.close],
    sigmaOs: [...sigmaOs],
    lookbacks,
    rule,
    seconds: SECONDS,
  };
  let peers: Peers | undefined;
  const rounds = Array.from({ length: ROUNDS }, (): Record<string, Measured> => {
    const ours = measureKernel(bars);
    peers = runPeer<Peers>('ou-kalman/peers.py', { ...job, cShape: peers?.cShape });
    return { ours, ...peers.measured };
  });
  const build = (name: string): string =>
    name === 'c' ? `${peers?.cShape[0]} bits, ${peers?.cShape[1]} cells a pass` : `Numba ${peers?.numba}`;
  const bestOf = (name: string): Measured =>
    rounds.map((round) => round[name]).sort((a, b) => a.seconds - b.seconds)[0];
  const ours = bestOf('ours');
  const cells = lookbacks.length * sigmaOs.length;
  const perRow = ({ seconds }: Measured): string => formatSeconds(seconds / (cells * (ROWS - rule.warmup)));

  return Object.entries(PEERS).map(([name, label]) => {
    const peer = bestOf(name);
    const gap = Array.from(ours.metrics).reduce(
      (most, value, i) => Math.max(most, Math.abs(value - peer.metrics[i])),
      0,
    );
    if (!(gap <= TOLERANCE)) throw new Error(`${label.against} differs from the kernel by ${gap}.`);
    return {
      what: 'ou-kalman kernel, one thread',
      ...label,
      ratio: peer.seconds / ours.seconds,
      detail: `${perRow(ours)} and ${perRow(peer)} per cell and row (${build(name)}); all metrics of ${cells} cells agree within ${gap.toExponential(0)}`,
    };
  });
}
