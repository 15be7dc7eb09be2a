// Where a grid's nodes and time steps lie. Each level refines all of them in proportion, so that their errors can be
// extrapolated away.
import { type Carry, type Dynamics } from '../dynamics.ts';
import { jumpRule, landings } from '../jumps.ts';
import { type HiddenRange, hiddenRange, RUNGS, sampleTimes } from './hidden-range.ts';

export interface Mesh {
  prices: Float64Array;
  /** A single node for a model of one state. */
  hidden: Float64Array;
  /** Which end of the prices knocks out. */
  barrier: 'below' | 'above' | null;
}

export interface Layout {
  meshAt(level: number): Mesh;
  /**
   * From 0 through each of the rising `stops`, which are among the times. The first steps are short. If it `easesOut`,
   * so are the last, which settles the ripples that an exercise boundary leaves in gamma.
   */
  timesAt(level: number, stops: readonly number[], easesOut?: boolean): number[];
}

export interface LayoutRequest {
  /** The shortest maturity sets the width of the cells, and the longest their reach. */
  shortest: number;
  longest: number;
  /** Where the cells are finest. */
  centre: number;
  /** It ends the mesh, if paths get there. */
  barrier?: number;
  /** A price that must be a node. */
  node?: number;
}

// Per level: cells for each unit of the stretched price and hidden state, and steps to the first maturity.
const CELLS = { price: 2.2, hidden: 1.7, time: 5 };

// The width of the even part of the mesh, and its reach, in standard deviations.
const CORE = 0.7;
const REACH = 5.5;

// In the log price. Cutting there costs at most e^−13 of the spot, whatever the model.
const FARTHEST = 13;

// A jump that is rarer than this may land beyond the mesh.
const RAREST_JUMP = 1e-6;

interface JumpReach {
  rate: number;
  /** Of the log price, per year. */
  variance: number;
  down: number;
  up: number;
}

function jumpReach(dynamics: Dynamics, states: number[][], maturity: number): JumpReach {
  const [spot] = dynamics.start;
  const reach = { rate: 0, variance: 0, down: 0, up: 0 };
  dynamics.jumps.forEach((jump, counter) => {
    const points = dynamics.start.map((_, i) => Float64Array.from(states, (state) => state[i]));
    const rates = sampleTimes(dynamics, maturity).flatMap((time) => [
      ...dynamics.coefficientsAt(points, time).rates[counter],
    ]);
    const rate = Math.max(...rates.filter(Number.isFinite), 0);
    const rule = jumpRule(jump, 32);
    reach.rate += rate;
    landings(jump, rule, dynamics.start, maturity / 2).forEach((price, q) => {
      const size = Math.log(price / spot);
      reach.variance += rate * rule.weights[q] * Math.min(size * size, 1);
      if (rate * maturity * rule.weights[q] < RAREST_JUMP) return;
      reach.down = Math.max(reach.down, -size);
      reach.up = Math.max(reach.up, size);
    });
  });
  return reach;
}

/** The largest variance of the log price at each of the prices, among some hidden states and times. */
function logVariances(
  dynamics: Dynamics,
  prices: Float64Array,
  hidden: number[],
  maturity: number,
): Float64Array {
  const largest = new Float64Array(prices.length);
  for (const time of sampleTimes(dynamics, maturity)) {
    for (const state of hidden) {
      const points = [prices, prices.map(() => state)].slice(0, dynamics.start.length);
      dynamics.coefficientsAt(points, time).covariance[0][0].forEach((variance, i) => {
        largest[i] = Math.max(largest[i], variance / (prices[i] * prices[i]) || 0);
      });
    }
  }
  return largest;
}

/** Nodes at even steps of a rising function, by Newton's method from each to the next. */
function evenIn(
  stretch: (x: number) => [value: number, slope: number],
  from: number,
  to: number,
  cells: number,
): Float64Array {
  const [first] = stretch(from);
  const step = (stretch(to)[0] - first) / cells;
  const nodes = new Float64Array(cells + 1).fill(to);
  nodes[0] = from;
  for (let i = 1; i < cells; i++) {
    let x = nodes[i - 1];
    for (let tries = 0, low = x, high = to; tries < 60; tries++) {
      const [value, slope] = stretch(x);
      const miss = value - first - i * step;
      if (Math.abs(miss) < 1e-10 * step) break;
      if (miss > 0) high = x;
      else low = x;
      x -= miss / slope;
      if (!(x > low && x < high)) x = (low + high) / 2;
    }
    nodes[i] = x;
  }
  return nodes;
}

/**
 * A positive state is even in its root near 0, where a variance needs detail, and in its logarithm far above. The
 * nodes gather where it is likely to be by the `early` maturity.
 */
function hiddenNodes(
  { low, high, mean, isPositive }: HiddenRange,
  early: HiddenRange,
  level: number,
): Float64Array {
  const unit = isPositive ? Math.min(mean, 4 * early.mean) / 2 || high : (high - low) / 3;
  const bend = (y: number): number => (isPositive ? Math.asinh(Math.sqrt(y / unit)) : y / unit);
  const unbend = (z: number): number => unit * (isPositive ? Math.sinh(z) ** 2 : z);
  const centre = bend(early.mean);
  const core = Math.min((bend(early.likely[1]) - bend(early.likely[0])) / 3, 1);
  const [from, to] = [low, high].map((y) => Math.asinh((bend(y) - centre) / core));
  const cells = level * Math.min(Math.max(Math.ceil(CELLS.hidden * (to - from)), 5), 12);
  return Float64Array.from({ length: cells + 1 }, (_, j) =>
    unbend(centre + core * Math.sinh(from + ((to - from) * j) / cells)),
  );
}

export function planLayout(dynamics: Dynamics, carry: Carry, request: LayoutRequest): Layout {
  const { shortest, longest, centre, barrier, node } = request;
  const [spot] = dynamics.start;
  const range = dynamics.start.length > 1 ? hiddenRange(dynamics, longest) : null;
  const early = range && shortest < longest ? hiddenRange(dynamics, shortest) : range;
  const stressed = range ? [...range.likely, dynamics.start[1]] : [0];
  const jumps = jumpReach(
    dynamics,
    stressed.map((state) => [spot, state]),
    longest,
  );
  const drifted = Math.log(carry(longest).forward / spot);
  const [usual] = logVariances(dynamics, Float64Array.of(spot), [early?.mean ?? 0], shortest);
  const deviation = Math.sqrt((usual + Math.min(jumps.variance, usual + jumps.variance / 16)) * shortest);
  const core = Math.min(Math.max(CORE * deviation, (Math.abs(drifted) * shortest) / longest / 2, 1e-5), 1);

  /** In the log of the price over the centre. */
  const end = (way: number): number => {
    const from = way * Math.max(way * Math.log(spot / centre), 0) + way * Math.max(way * drifted, 0);
    const rungs = RUNGS.map((rung) => from + way * Math.min(core, 0.1) * 10 * rung);
    const variances = logVariances(
      dynamics,
      rungs.map((x) => centre * Math.exp(x)),
      stressed,
      longest,
    );
    let i = 1;
    for (let distance = 0; distance < REACH && i < rungs.length - 1; i++) {
      const total = Math.max((variances[i] + jumps.variance) * longest, (core * core) / 16);
      distance += Math.abs(rungs[i] - rungs[i - 1]) / (Math.sqrt(total) + total / (2 * REACH));
    }
    return way * Math.min(way * rungs[i] + (way > 0 ? jumps.up : jumps.down), way * from + FARTHEST);
  };
  let low = end(-1);
  let high = end(1);
  const level = Math.log((barrier ?? node ?? NaN) / centre);
  const isReached = level > low && level < high;
  const side = isReached && barrier !== undefined ? (barrier < spot ? 'below' : 'above') : null;
  if (side === 'below') low = level;
  if (side === 'above') high = level;

  // Values bend sharply at a barrier, the more so where the volatility can be low.
  const atBarrier = isReached ? 0.5 : 0;
  const stretch = (x: number): [number, number] => {
    const near = atBarrier && (2 * (x - level)) / core;
    return [
      Math.asinh(x / core) + atBarrier * Math.asinh(near),
      (1 / Math.sqrt(1 + (x / core) ** 2) + (2 * atBarrier) / Math.sqrt(1 + near * near)) / core,
    ];
  };
  const ends = isReached && !side ? [low, level, high] : [low, high];
  const pricesAt = (fineness: number): Float64Array => {
    const parts = ends.slice(1).flatMap((to, i) => {
      const cells = Math.max(Math.ceil(CELLS.price * (stretch(to)[0] - stretch(ends[i])[0])), 4);
      return [...evenIn(stretch, ends[i], to, cells * fineness).slice(i)];
    });
    return Float64Array.from(parts, (x) =>
      x === level ? ((barrier ?? node) as number) : centre * Math.exp(x),
    );
  };

  const meshes = new Map<number, Mesh>();
  return {
    meshAt(fineness) {
      const mesh = meshes.get(fineness) ?? {
        prices: pricesAt(fineness),
        hidden: range && early ? hiddenNodes(range, early, fineness) : Float64Array.of(0),
        barrier: side,
      };
      meshes.set(fineness, mesh);
      return mesh;
    },
    timesAt: (fineness, stops, easesOut = false) => timeSteps(stops, fineness, jumps.rate, easesOut),
  };
}

/**
 * Steps are even in √t. The short first ones smooth a kink or a point mass, and follow an exercise boundary
 * (Reisinger and Whitley, "The Impact of a Natural Time Change on the Convergence of the Crank-Nicolson Scheme").
 * Jumps are explicit, so a step must be shorter than the wait for one.
 */
function timeSteps(stops: readonly number[], level: number, jumpRate: number, easesOut: boolean): number[] {
  const times = [0];
  for (const stop of stops) {
    const from = Math.sqrt(times[times.length - 1]);
    const to = Math.sqrt(stop);
    const wanted = Math.max(CELLS.time * (1 - from / to), jumpRate * to * (to - from));
    const steps = level * Math.ceil(wanted);
    const ease = Number(easesOut && stop === stops.at(-1));
    for (let k = 1; k < steps; k++) {
      const share = k / steps;
      times.push((from + (to - from) * share * (1 + ease * share * (1 - share))) ** 2);
    }
    times.push(stop);
  }
  return times;
}
