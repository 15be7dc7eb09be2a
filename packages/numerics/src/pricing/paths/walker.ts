// Euler steps under the pricing measure. The price takes them in its logarithm, which keeps each step a martingale.
import { atStart, type Carry, type Coefficients, type Dynamics, growthOf } from '../dynamics.ts';
import { jumpRule, type JumpRule } from '../jumps.ts';
import { traitsOf } from '../traits.ts';
import { BLOCK, blockOf, Noise } from './noise.ts';

/**
 * How a hidden state is kept in its range. One whose shocks shrink with it steps in its logarithm. One that can reach 0
 * counts as 0 while it is below (Lord, Koekkoek and van Dijk, "A Comparison of Biased Simulation Schemes for Stochastic
 * Volatility Models").
 */
type Kind = 'log' | 'truncated' | 'free';

// A price below this share of the spot has reached 0.
const ABSORBED = 1e-14;

// Of one path, beside those that its stops need. A block's Brownian motions must fit in memory.
const MOST_STEPS = 8192;

// Of one path. More means that a rate has exploded.
const MOST_JUMPS = 20_000;

export interface Walk {
  /** How many of the noise's steps make one. */
  stride: number;
  spot: number;
  barrier?: number;
  /** `survival` is each path's chance not to have touched the barrier, given its prices so far. */
  visit(index: number, prices: Float64Array, survival: Float64Array): void;
}

/** Each hidden state's kind, and the fastest rate at which one reverts. */
function hiddenStatesOf(dynamics: Dynamics): { kinds: Kind[]; speed: number } {
  let speed = 0;
  const kinds = dynamics.start.map((start, i): Kind => {
    const size = Math.abs(start) || 0.1;
    const points = atStart(dynamics, 3);
    points[i].set([1e-10 * size, size, 1.01 * size]);
    const { drift, covariance } = dynamics.coefficientsAt(points, 0);
    const [nearZero, usual] = covariance[i][i];
    if (i > 0) speed = Math.max(speed, Math.abs(drift[i][2] - drift[i][1]) / (0.01 * size) || 0);
    if (start < 0 || !(nearZero < 1e-3 * usual) || drift[i][0] < -1e-6 * size) return 'free';
    return nearZero < 1e-17 * usual ? 'log' : 'truncated';
  });
  return { kinds, speed };
}

/** From 0 through each stop, with about so many steps a year, and each step cut into `parts`. */
export function timesThrough(
  dynamics: Dynamics,
  stops: readonly number[],
  perYear: number,
  parts: number,
): number[] {
  const last = stops[stops.length - 1];
  const wanted = perYear * Math.max(1 / last, 1 / Math.sqrt(last), hiddenStatesOf(dynamics).speed / 8);
  const density = Math.min(wanted, MOST_STEPS / (parts * last));
  const knots = dynamics.knots?.filter((knot) => knot < last) ?? [];
  const times = [0];
  for (const stop of [...new Set([...stops, ...knots])].sort((a, b) => a - b)) {
    const from = times[times.length - 1];
    const steps = parts * Math.ceil((stop - from) * density * (1 - 1e-9));
    for (let k = 1; k < steps; k++) times.push(from + ((stop - from) * k) / steps);
    times.push(stop);
  }
  return times;
}

interface Clock {
  /** How much more of the counter's rate must add up before each path's next jump. */
  left: Float64Array;
  count: Float64Array;
}

export class Walker {
  readonly noise: Noise;
  readonly #kinds: Kind[];
  readonly #rules: JumpRule[];
  readonly #isProportional: boolean;
  readonly #states: Float64Array[];
  /** The states as the coefficients see them. */
  readonly #seen: Float64Array[];
  /** The last two are lower triangles, row by row. */
  readonly #blocks: Record<'drift' | 'covariance' | 'root', Float64Array[]>;
  readonly #single: Record<'shock' | 'logDrift' | 'gaps' | 'survival', Float64Array>;
  readonly #growths = new Map<number, number[]>();
  readonly #meanJumps = new Map<number, Float64Array[]>();

  constructor(
    readonly dynamics: Dynamics,
    readonly carry: Carry,
    readonly times: readonly number[],
  ) {
    const count = dynamics.start.length;
    const triangle = (count * (count + 1)) / 2;
    this.noise = new Noise(dynamics, times, 3 * count + 2 * triangle + 4);
    const [shock, logDrift, gaps, survival, ...spare] = this.noise.spare;
    this.#single = { shock, logDrift, gaps, survival };
    this.#blocks = {
      drift: spare.splice(0, count),
      covariance: spare.splice(0, triangle),
      root: spare.splice(0, triangle),
    };
    this.#kinds = hiddenStatesOf(dynamics).kinds;
    this.#states = spare.splice(0, count);
    this.#seen = this.#states.map((state, i) => (i > 0 && this.#kinds[i] === 'truncated' ? spare[i] : state));
    this.#isProportional =
      dynamics.jumps.length === 0 || traitsOf(dynamics, times[times.length - 1]).hasProportionalJumps;
    this.#rules = dynamics.jumps.map((jump) => jumpRule(jump, this.#isProportional ? 128 : 12));
  }

  /** Along the noise's present block. */
  walk(walk: Walk): void {
    const { dynamics, times, noise } = this;
    const { stride, spot, barrier } = walk;
    const { logDrift, gaps, survival } = this.#single;
    const growths =
      this.#growths.get(stride) ?? times.slice(stride).map((time, k) => growthOf(this.carry, times[k], time));
    this.#growths.set(stride, growths);
    for (const blocks of [this.#states, this.#seen])
      blocks.forEach((block, i) => block.fill(i === 0 ? spot : dynamics.start[i]));
    survival.fill(1);
    gaps.fill(Math.log((barrier ?? spot) / spot));
    const clocks = dynamics.jumps.map((_, counter) => ({
      left: noise.jump(counter, 0)[0].slice(),
      count: blockOf(),
    }));

    for (let k = 0; k + stride < times.length; k += stride) {
      const dt = times[k + stride] - times[k];
      const time = times[k] + dt / 2;
      const meanJumps = this.#meanJumpsAt(time);
      const coefficients = dynamics.coefficientsAt(this.#seen, time);
      logDrift.fill(growths[k] * dt);
      clocks.forEach(({ left }, counter) => {
        const rates = coefficients.rates[counter];
        const means = meanJumps[counter];
        for (let p = 0; p < BLOCK; p++) {
          const expected = rates[p] > 0 ? rates[p] * dt : 0;
          left[p] -= expected;
          logDrift[p] -= expected * means[p];
        }
      });
      this.#diffuse(coefficients, k, dt, walk);
      clocks.forEach((clock, counter) => this.#jump(counter, clock, time, walk));
      walk.visit(k + stride, this.#states[0], survival);
    }
  }

  #diffuse(coefficients: Coefficients, index: number, dt: number, { stride, spot, barrier }: Walk): void {
    const { noise } = this;
    const { drift, covariance, root } = this.#blocks;
    const { logDrift, gaps, survival } = this.#single;
    const shock = this.#single.shock.byteOffset;
    const roots = root[0].byteOffset;
    const from = noise.addressAt(index);
    const to = noise.addressAt(index + stride);
    for (let i = 0, entry = 0; i < drift.length; i++) {
      const state = this.#states[i].byteOffset;
      for (const values of coefficients.covariance[i]) covariance[entry++].set(values);
      noise.kernel.shake(shock, roots, covariance[0].byteOffset, i, from, to);
      if (i === 0) {
        const watched = barrier === undefined ? 0 : gaps.byteOffset;
        noise.kernel.movePrice(
          state,
          shock,
          roots,
          logDrift.byteOffset,
          watched,
          survival.byteOffset,
          dt,
          ABSORBED * spot,
        );
        continue;
      }
      drift[i].set(coefficients.drift[i]);
      const pull = drift[i].byteOffset;
      const kind = this.#kinds[i];
      if (kind === 'log') noise.kernel.moveInLog(state, shock, pull, covariance[entry - 1].byteOffset, dt);
      else
        noise.kernel.moveEvenly(
          state,
          this.#seen[i].byteOffset,
          shock,
          pull,
          dt,
          kind === 'free' ? -Infinity : 0,
        );
    }
  }

  /** By counter: the mean share by which a jump moves each path's price. */
  #meanJumpsAt(time: number): Float64Array[] {
    const { jumps, start, dependsOnTime } = this.dynamics;
    const key = dependsOnTime ? time : 0;
    const known = this.#meanJumps.get(key);
    if (known) return known;
    const states = this.#isProportional ? start.map((value) => blockOf(value)) : this.#seen;
    const [prices] = states;
    const means = jumps.map((jump, counter) => {
      const { draws, weights } = this.#rules[counter];
      const drawn = draws.map(() => blockOf());
      const mean = blockOf();
      weights.forEach((weight, q) => {
        const [sizes] = jump.sizesAt(
          states,
          drawn.map((block, d) => block.fill(draws[d][q])),
          time,
        );
        for (let p = 0; p < BLOCK; p++)
          if (prices[p] > 0) mean[p] += weight * Math.max(sizes[p] / prices[p], -1);
      });
      return mean;
    });
    if (this.#isProportional) this.#meanJumps.set(key, means);
    return means;
  }

  #jump(counter: number, { left, count }: Clock, time: number, { spot, barrier }: Walk): void {
    const { noise } = this;
    const { gaps, survival } = this.#single;
    const jump = this.dynamics.jumps[counter];
    const [prices] = this.#states;
    let due: number[] = [];
    for (let p = 0; p < BLOCK; p++) if (left[p] <= 0) due.push(p);
    while (due.length > 0) {
      const paths = due;
      const gathered = (valueOf: (p: number) => number): Float64Array => new Float64Array(paths.map(valueOf));
      const sizes = jump.sizesAt(
        this.#seen.map((state) => gathered((p) => state[p])),
        jump.draws.map((_, d) => gathered((p) => noise.jump(counter, count[p])[d + 1][p])),
        time,
      );
      paths.forEach((p, n) => {
        left[p] = ++count[p] < MOST_JUMPS ? left[p] + noise.jump(counter, count[p])[0][p] : Infinity;
        if (prices[p] === 0) return;
        this.#states.forEach((state, i) => {
          state[p] += sizes[i][n];
          if (i === 0 || this.#seen[i] !== state) this.#seen[i][p] = Math.max(state[p], 0);
        });
        if (count[p] === MOST_JUMPS) prices[p] = NaN;
        if (barrier === undefined) return;
        gaps[p] = Math.log(barrier / prices[p]);
        if (gaps[p] * (barrier - spot) <= 0) survival[p] = 0;
      });
      due = paths.filter((p) => left[p] <= 0);
    }
  }
}
