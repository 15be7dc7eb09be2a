// Paths under the pricing measure. The price takes Euler's step in its logarithm, which keeps it positive.
import { atStart, type Carry, type Coefficients, type Dynamics, growthOf } from '../dynamics.ts';
import { jumpRule, type JumpRule } from '../jumps.ts';
import { traitsOf } from '../traits.ts';
import { BLOCK, blockOf, Noise } from './noise.ts';
import { squareTable } from './square-table.ts';

/** How a hidden state steps: in its logarithm if its shocks shrink with it, as a square if it can reach 0, or evenly. */
type Kind = 'log' | 'square' | 'even';

interface HiddenState {
  kind: Kind;
  /** Near the start, its drift is about `inflow` less `speed` times itself. */
  inflow: number;
  speed: number;
}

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

function hiddenStatesOf(dynamics: Dynamics): HiddenState[] {
  return dynamics.start.slice(1).map((start, j) => {
    const i = j + 1;
    const size = Math.abs(start) || 0.1;
    const points = atStart(dynamics, 3);
    points[i].set([1e-10 * size, size, 1.01 * size]);
    const { drift, covariance } = dynamics.coefficientsAt(points, 0);
    const [nearZero, usual] = covariance[i][i];
    const isPositive = start >= 0 && nearZero < 1e-3 * usual && !(drift[i][0] < -1e-6 * size);
    const speed = (drift[i][1] - drift[i][2]) / (0.01 * size) || 0;
    return {
      kind: !isPositive ? 'even' : nearZero < 1e-17 * usual ? 'log' : 'square',
      inflow: Math.max(drift[i][1] + speed * size, 0) || 0,
      speed,
    };
  });
}

/** From 0 through each stop, with about so many steps a year, and each step cut into `parts`. */
export function timesThrough(
  dynamics: Dynamics,
  stops: readonly number[],
  perYear: number,
  parts: number,
): number[] {
  const last = stops[stops.length - 1];
  const speeds = hiddenStatesOf(dynamics).map(({ speed }) => Math.abs(speed) / 8);
  const wanted = perYear * Math.max(1 / last, 1 / Math.sqrt(last), ...speeds);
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
  readonly #hidden: HiddenState[];
  readonly #rules: JumpRule[];
  readonly #isProportional: boolean;
  readonly #states: Float64Array[];
  /** The states as the coefficients see them. One that can be 0 is seen where its drift takes it in half a step. */
  readonly #seen: Float64Array[];
  /** The last two are lower triangles, row by row. */
  readonly #blocks: Record<'drift' | 'covariance' | 'root', Float64Array[]>;
  readonly #single: Record<'shock' | 'priceShock' | 'logDrift' | 'gaps' | 'survival', Float64Array>;
  readonly #growths = new Map<number, number[]>();
  readonly #meanJumps = new Map<number, Float64Array[]>();

  constructor(
    readonly dynamics: Dynamics,
    readonly carry: Carry,
    readonly times: readonly number[],
  ) {
    const count = dynamics.start.length;
    const triangle = (count * (count + 1)) / 2;
    this.#hidden = hiddenStatesOf(dynamics);
    const table = this.#hidden.some(({ kind }) => kind === 'square') ? squareTable() : [];
    this.noise = new Noise(dynamics, times, 3 * count + 2 * triangle + 5, table);
    const [shock, priceShock, logDrift, gaps, survival, ...spare] = this.noise.spare;
    this.#single = { shock, priceShock, logDrift, gaps, survival };
    this.#blocks = {
      drift: spare.splice(0, count),
      covariance: spare.splice(0, triangle),
      root: spare.splice(0, triangle),
    };
    this.#states = spare.splice(0, count);
    this.#seen = this.#states.map((state, i) => (this.#hidden[i - 1]?.kind === 'square' ? spare[i] : state));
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
    this.#states.forEach((block, i) => block.fill(i === 0 ? spot : dynamics.start[i]));
    survival.fill(1);
    gaps.fill(Math.log((barrier ?? spot) / spot));
    const clocks = dynamics.jumps.map((_, counter) => ({
      left: noise.jump(counter, 0)[0].slice(),
      count: blockOf(),
    }));

    for (let k = 0; k + stride < times.length; k += stride) {
      const dt = times[k + stride] - times[k];
      const time = times[k] + dt / 2;
      this.#hidden.forEach(({ kind, inflow, speed }, j) => {
        if (kind !== 'square') return;
        const kept = Math.max(1 - (speed * dt) / 2, 0);
        noise.kernel.rescale(
          this.#seen[j + 1].byteOffset,
          this.#states[j + 1].byteOffset,
          (inflow * dt) / 2,
          kept,
        );
      });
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
    const { kernel } = noise;
    const shock = this.#single.shock.byteOffset;
    const priceShock = this.#single.priceShock.byteOffset;
    const roots = root[0].byteOffset;
    const from = noise.addressAt(index);
    const to = noise.addressAt(index + stride);
    for (let i = 0, entry = 0; i < drift.length; i++) {
      const withPrice = covariance[entry].byteOffset;
      for (const values of coefficients.covariance[i]) covariance[entry++].set(values);
      kernel.shake(i === 0 ? priceShock : shock, roots, covariance[0].byteOffset, i, from, to);
      if (i === 0) continue;
      drift[i].set(coefficients.drift[i]);
      const state = this.#states[i].byteOffset;
      const pull = drift[i].byteOffset;
      const variance = covariance[entry - 1].byteOffset;
      const { kind } = this.#hidden[i - 1];
      if (kind === 'even') kernel.moveEvenly(state, shock, pull, dt);
      else if (kind === 'log') kernel.moveInLog(state, shock, pull, variance, dt);
      else kernel.moveAsSquare(state, shock, pull, variance, priceShock, withPrice, noise.table, dt);
    }
    kernel.movePrice(
      this.#states[0].byteOffset,
      priceShock,
      roots,
      logDrift.byteOffset,
      barrier === undefined ? 0 : gaps.byteOffset,
      survival.byteOffset,
      dt,
      ABSORBED * spot,
    );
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
        this.#states.map((state) => gathered((p) => state[p])),
        jump.draws.map((_, d) => gathered((p) => noise.jump(counter, count[p])[d + 1][p])),
        time,
      );
      paths.forEach((p, n) => {
        left[p] = ++count[p] < MOST_JUMPS ? left[p] + noise.jump(counter, count[p])[0][p] : Infinity;
        if (prices[p] === 0) return;
        this.#states.forEach((state, i) => {
          state[p] += sizes[i][n];
          if (i === 0 || this.#hidden[i - 1].kind === 'square') state[p] = Math.max(state[p], 0);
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
