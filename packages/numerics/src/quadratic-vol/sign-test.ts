// Whether volatility depends on the price. Volatility that only clusters in time looks the same in one history, as a
// turbulent spell is spent at some level. Drawing the returns' signs anew keeps every spell and moves it elsewhere.
import type { Random } from '../methods/random/random.ts';
import { mean } from '../methods/statistics/statistics.ts';
import { BLACK_SCHOLES_SHAPE } from './curve.ts';
import { lossOver, searchShape } from './history.ts';
import { PriceSteps } from './price-steps.ts';
import { quadraticSpace } from './search-space.ts';

/** A longer history has its signs drawn for runs of returns, each of which is one step of their typical size. */
const MOST_STEPS = 2048;
/** A rough search will do, as the data get the same one. */
const PARTICLES = 8;

/** The draws stop early once so many are as curved as the data (Besag and Clifford, "Sequential Monte Carlo p-values"). */
const ENOUGH_RIVALS = 10;
const MOST_DRAWS = 199;

/** The least that `curvePValue` can give. */
export const LEAST_P_VALUE = 1 / (MOST_DRAWS + 1);

interface Run {
  length: number;
  /** The sum of its log returns, less the drift. */
  shock: number;
  /** Of its log returns about their own mean. */
  variance: number;
}

function runsOf(prices: Float64Array, drift: number): Run[] {
  const returns = prices.subarray(1).map((price, i) => Math.log(price / prices[i]) - drift);
  const size = Math.ceil(returns.length / MOST_STEPS);
  return Array.from({ length: Math.ceil(returns.length / size) }, (_, i) => {
    const own = returns.subarray(i * size, (i + 1) * size);
    const centre = mean(own);
    return {
      length: own.length,
      shock: centre * own.length,
      variance: mean(own.map((each) => (each - centre) ** 2)),
    };
  });
}

/** The chance that a history with these returns, but random signs, gains as much from a quadratic curve. */
export function curvePValue(prices: Float64Array, random: Random): number {
  const count = prices.length - 1;
  const drift = Math.log(prices[count] / prices[0]) / count;
  const runs = runsOf(prices, drift);
  const steps = new PriceSteps(runs.length, 'separate');
  const loss = lossOver(steps, 'likelihood');

  const gainOf = (signs: number[]): number => {
    // Every path ends where the data does, which by construction has no net shock.
    const trend = drift - runs.reduce((sum, { shock }, i) => sum + signs[i] * shock, 0) / count;
    const range = { low: 0, high: 0 };
    let level = 0;
    runs.forEach(({ length, shock, variance }, i) => {
      const move = signs[i] * shock + trend * length;
      const reach = ((move < 0 ? -1 : 1) * Math.sqrt((move / length) ** 2 + variance)) / 2;
      steps.from[i] = Math.expm1(level + move / 2 - reach);
      steps.to[i] = Math.expm1(level + move / 2 + reach);
      range.low = Math.min(range.low, steps.from[i], steps.to[i]);
      range.high = Math.max(range.high, steps.from[i], steps.to[i]);
      level += move;
    });
    return (
      loss(BLACK_SCHOLES_SHAPE) -
      loss(searchShape(loss, quadraticSpace(range), { particles: PARTICLES, random }))
    );
  };

  const gain = gainOf(runs.map(() => 1));
  let rivals = 0;
  for (let draws = 1; draws <= MOST_DRAWS; draws++) {
    if (!(gainOf(runs.map(() => (random.bits() & 1) * 2 - 1)) < gain)) rivals++;
    if (rivals === ENOUGH_RIVALS) return rivals / draws;
  }
  return (rivals + 1) * LEAST_P_VALUE;
}
