// A diffusion in the coordinate y = ∫dx/σ, where its volatility is 1 (Lamperti's transform), as a table.
import { layOut } from '@calfarm/numerics';
import { bisectRight } from 'd3-array';
import { type ArrayFunction, compile, newMemory } from '../compiler/compile.ts';
import type { Values } from '../language/model.ts';
import type { Diffusion } from './likelihood.ts';

/** A knot lies this share of the way to a boundary from the last, or farther from the centre by this share. */
const GROWTH = 0.08;
const NEAREST_TO_BOUNDARY = 1e-12;
/** In standard deviations of one step at the centre. */
const FARTHEST = 1e8;
const KNOTS_IN_REACH = 600;
const MOST_KNOTS = 2000;
const BATCH = 2 * MOST_KNOTS + 1;
const BISECTIONS = 60;
/** ±2ⁿ, from 10⁻⁹ to 10⁹, between which a drift's zero is sought. */
const LEVELS = Array.from({ length: 61 }, (_, n) => Number(1n << BigInt(n)) / 2 ** 30);
const PROBES = Float64Array.from([...LEVELS.map((level) => -level).reverse(), 0, ...LEVELS]);

interface Knots {
  x: number[];
  y: number[];
  /** ∫2μ/σ² dx */
  pull: number[];
  drift: number[];
  volatility: number[];
}

/** The cubic through two knots with the given slopes, at a point between them. */
function hermite(knots: number[], values: number[], slope: (knot: number) => number, at: number): number {
  const k = Math.min(Math.max(bisectRight(knots, at) - 1, 0), knots.length - 2);
  const width = knots[k + 1] - knots[k];
  const u = Math.min(Math.max((at - knots[k]) / width, 0), 1);
  const rise = values[k + 1] - values[k];
  const bend = (1 - u) * (slope(k) * width - rise) - u * (slope(k + 1) * width - rise);
  return values[k] + u * rise + u * (1 - u) * bend;
}

/** Where `holds` stops holding, on the way from one point to another. */
function bisect(inside: number, outside: number, holds: (x: number) => boolean): number {
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

export class UnitScale {
  readonly #coefficients: ArrayFunction;
  readonly #arrays: Record<'x' | 'drift' | 'volatility', Float64Array>;
  #values: Values = {};
  #knots: Knots = { x: [], y: [], pull: [], drift: [], volatility: [] };

  constructor({ name, drift, volatility }: Diffusion) {
    const memory = newMemory();
    this.#coefficients = compile([drift, volatility], [name], memory);
    this.#arrays = layOut(memory, { x: BATCH, drift: BATCH, volatility: BATCH });
  }

  #evaluate(points: ArrayLike<number>): Record<'drift' | 'volatility', Float64Array> {
    const { x, drift, volatility } = this.#arrays;
    x.set(points);
    this.#coefficients(points.length, this.#values, [x], [drift, volatility]);
    return this.#arrays;
  }

  /** The level that the drift pulls towards from both sides. NaN if there is none. */
  restingPoint(values: Values): number {
    this.#values = values;
    const { drift, volatility } = this.#evaluate(PROBES);
    const above = PROBES.findLastIndex(
      (_, i) =>
        drift[i - 1] >= 0 &&
        drift[i] < 0 &&
        (drift[i - 1] > 0 || drift[i - 2] > 0) &&
        Math.abs(volatility[i]) > 0,
    );
    return above < 0
      ? NaN
      : bisect(PROBES[above - 1], PROBES[above], (x) => this.#evaluate([x]).drift[0] >= 0);
  }

  /** Covers the interval around `centre`, where y is 0, in which σ keeps its sign. False if σ is 0 there. */
  tabulate(values: Values, centre: number, reach = 0): boolean {
    this.#values = values;
    const atCentre = this.#evaluate([centre]).volatility[0];
    if (!(Math.abs(atCentre) > 0 && Number.isFinite(atCentre))) return false;
    const [below, above] = [-1, 1].map((direction) => this.#side(centre, direction, atCentre, reach));
    const join = (key: keyof Knots): number[] => below[key].slice(1).reverse().concat(above[key]);
    this.#knots = {
      x: join('x'),
      y: join('y'),
      pull: join('pull'),
      drift: join('drift'),
      volatility: join('volatility'),
    };
    return below.x.length > 1 && above.x.length > 1;
  }

  #side(centre: number, direction: number, atCentre: number, reach: number): Knots {
    const { drift, volatility } = this.#arrays;
    const isSound = (i: number): boolean =>
      volatility[i] / atCentre > 1e-100 && volatility[i] / atCentre < 1e100 && Number.isFinite(drift[i]);
    const holds = (x: number): boolean => this.#evaluate([x]) && isSound(0);
    const unit = Math.abs(atCentre) * Math.sqrt(this.#values.dt);

    /** Knots and the points halfway between them, as far as the coefficients are sound. */
    const march = (boundary: number): { points: number[]; beyond?: number } => {
      const points = [centre];
      const nearest =
        boundary === Infinity ? 0 : NEAREST_TO_BOUNDARY * (Math.abs(boundary - centre) + Math.abs(boundary));
      for (let x = centre; points.length < BATCH;) {
        const gone = Math.abs(x - centre);
        const left = Math.abs(boundary - x);
        if (left < nearest || gone > FARTHEST * unit + reach) break;
        const stride = Math.min(
          GROWTH * Math.min(left, gone + 4 * unit),
          gone < reach ? reach / KNOTS_IN_REACH : Infinity,
        );
        points.push(x + (direction * stride) / 2, (x += direction * stride));
      }
      this.#evaluate(points);
      const fault = points.findIndex((_, i) => !isSound(i));
      return fault < 0 ? { points } : { points: points.slice(0, fault), beyond: points[fault] };
    };
    const first = march(centre * direction < 0 && !holds(0) ? 0 : Infinity);
    const { points } =
      first.beyond === undefined ? first : march(bisect(first.points.at(-1) ?? centre, first.beyond, holds));

    const knots: Knots = {
      x: [centre],
      y: [0],
      pull: [0],
      drift: [drift[0]],
      volatility: [Math.abs(atCentre)],
    };
    const pace = (i: number): number => 1 / Math.abs(volatility[i]);
    const pull = (i: number): number => (2 * drift[i]) / volatility[i] ** 2;
    for (let i = 2, k = 0; i < points.length; i += 2, k++) {
      const sixth = (points[i] - points[i - 2]) / 6;
      const y = knots.y[k] + sixth * (pace(i - 2) + 4 * pace(i - 1) + pace(i));
      // Infinity is at a finite y where σ grows faster than x.
      if (y === knots.y[k]) break;
      knots.x.push(points[i]);
      knots.y.push(y);
      knots.pull.push(knots.pull[k] + sixth * (pull(i - 2) + 4 * pull(i - 1) + pull(i)));
      knots.drift.push(drift[i]);
      knots.volatility.push(Math.abs(volatility[i]));
    }
    return knots;
  }

  /** The lowest and the highest y. */
  get ends(): [number, number] {
    const { y } = this.#knots;
    return [y[0], y[y.length - 1]];
  }

  /** NaN beyond a boundary. */
  yOf(at: number): number {
    const { x, y, volatility } = this.#knots;
    return at >= x[0] && at <= x[x.length - 1] ? hermite(x, y, (k) => 1 / volatility[k], at) : NaN;
  }

  /** At each y: x, σ, and the logarithm of the speed density, to which the long-run law of y is proportional. */
  locate(ys: Float64Array): Record<'x' | 'volatility' | 'logSpeed', Float64Array> {
    const { x, y, pull, drift, volatility } = this.#knots;
    const xs = ys.map((at) => hermite(y, x, (k) => volatility[k], at));
    const sigmas = new Float64Array(ys.length);
    for (let from = 0; from < xs.length; from += BATCH) {
      const batch = xs.subarray(from, from + BATCH);
      sigmas.set(this.#evaluate(batch).volatility.subarray(0, batch.length).map(Math.abs), from);
    }
    const slope = (k: number): number => (2 * drift[k]) / volatility[k] ** 2;
    return {
      x: xs,
      volatility: sigmas,
      logSpeed: xs.map((at, i) => hermite(x, pull, slope, at) - Math.log(sigmas[i])),
    };
  }

  /** Where the long-run law has more than e^−drop of its greatest mass in one unit of y, and its mass outside an interval. */
  longRun(drop: number): { low: number; high: number; logMassOutside(low: number, high: number): number } {
    const { y, pull, volatility } = this.#knots;
    const logSpeed = pull.map((each, k) => each - Math.log(volatility[k]));
    const [first, last] = this.ends;
    // The density may be infinite at a boundary, and still have little mass there.
    const heights = logSpeed.map((each, k) => each + Math.log(Math.min(1, y[k] - first, last - y[k])));
    const top = Math.max(...heights);
    const lowest = heights.findIndex((each) => each > top - drop);
    const highest = heights.findLastIndex((each) => each > top - drop);
    const logMassOutside = (low: number, high: number): number => {
      let mass = 0;
      for (let k = 1; k < y.length; k++) {
        const width =
          Math.max(Math.min(y[k], low) - y[k - 1], 0) + Math.max(y[k] - Math.max(y[k - 1], high), 0);
        if (width > 0) mass += width * Math.exp((logSpeed[k - 1] + logSpeed[k]) / 2 - top);
      }
      return top + Math.log(mass);
    };
    return { low: y[Math.max(lowest - 1, 0)], high: y[Math.min(highest + 1, y.length - 1)], logMassOutside };
  }
}
