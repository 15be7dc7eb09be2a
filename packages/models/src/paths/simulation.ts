// Random histories of a model.
import { CellError } from '@calfarm/core';
import { kernelFactory, type Random } from '@calfarm/numerics';
import { bisectLeft, cumsum } from 'd3-array';
import { dependsOn, evaluate } from '../expression/calculus.ts';
import { add, sqrt } from '../expression/expression.ts';
import { covariance, type Model, startName, TIME, type Values } from '../language/model.ts';
import { cellsOver, Chain } from '../likelihood/chain.ts';
import { UnitScale } from '../likelihood/unit-scale.ts';
import bytes from './normals.wasm';
import { Paths } from './paths.ts';

interface Normals {
  memory: WebAssembly.Memory;
  prepare(): void;
  seed(word: number): void;
  fill(address: number, count: number): void;
}

const newNormals = kernelFactory<Normals>(bytes);

/** Sixteen steps in a trading day, and within these limits between two rows. */
const STEPS = { perYear: 16 * 252, least: 8, most: 256 };
const LONG_RUN = { drop: 20, cells: 2000 };

export interface Span {
  rows: number;
  /** The years between two rows. */
  step: number;
}

export const stepsPerRow = (step: number): number =>
  Math.min(Math.max(Math.round(step * STEPS.perYear), STEPS.least), STEPS.most);

export class Simulation {
  readonly #model: Model;
  readonly #normals = newNormals().exports;
  readonly #paths: Paths;
  readonly #scales = new Map<number, UnitScale>();

  constructor(model: Model, count = 1) {
    this.#model = model;
    this.#normals.prepare();
    this.#paths = new Paths(model, count, this.#normals.memory);
  }

  /** Null for a state whose coefficients depend on another state, or on time. */
  #scaleOf(state: number): UnitScale | null {
    const { states } = this.#model;
    const { name, drift } = states[state];
    const volatility = sqrt(covariance(this.#model, state, state));
    const others = states.flatMap((each) => (each.name === name ? [] : [each.name]));
    if (dependsOn(add(drift, volatility), TIME, ...others)) return null;
    if (!this.#scales.has(state)) this.#scales.set(state, new UnitScale({ name, drift, volatility }));
    return this.#scales.get(state) as UnitScale;
  }

  /** The level that a state reverts to. NaN if it has none of its own. */
  restingPoint(state: number, values: Values): number {
    return this.#scaleOf(state)?.restingPoint(values) ?? NaN;
  }

  #drawLongRun(state: number, values: Values, random: Random): void {
    const scale = this.#scaleOf(state);
    const start = startName(this.#model.states[state]);
    if (!scale?.tabulate(values, scale.restingPoint(values)))
      throw new CellError(
        `${start.slice(0, -1)} has no long-run law to start from. Add the parameter ${start}.`,
      );
    const { low, high } = scale.longRun(LONG_RUN.drop);
    const { logMass, x } = new Chain(scale, cellsOver(scale, low, high, (high - low) / LONG_RUN.cells), 0, 0);
    const top = Math.max(...logMass);
    const below = cumsum(logMass, (each) => Math.exp(each - top));
    const drawn = this.#paths.states[state];
    drawn.set(drawn.map(() => x[2 * bisectLeft(below, random.uniform() * below[below.length - 1]) + 1]));
  }

  /**
   * The first state of each path, at each row. `values` has its start. A hidden state without one is drawn from
   * its long-run law. A longer span begins with the same rows.
   */
  run(values: Values, { rows, step }: Span, random: Random): Float64Array[] {
    const paths = this.#paths;
    const { states } = this.#model;
    const { fill, seed } = this.#normals;
    for (let word = 0; word < 8; word++) seed(random.bits());
    paths.start(values, random);
    states.forEach((state, i) => {
      if (values[startName(state)] === undefined) this.#drawLongRun(i, { ...values, dt: step }, random);
    });
    const [prices] = paths.states;
    const histories = Array.from(prices, (price) => new Float64Array(rows).fill(price, 0, 1));
    // A step can overshoot 0 where the model itself stays above it.
    const below = {
      ...Object.fromEntries(states.map(({ name }, i) => [name, paths.states[i][0]])),
      ...values,
      [TIME]: 0,
      [states[0].name]: -prices[0],
    };
    const staysPositive =
      prices[0] > 0 && states[0].diffusion.some((each) => Number.isNaN(evaluate(each, below)));
    const steps = stepsPerRow(step);
    for (let row = 1; row < rows; row++) {
      for (let i = 0; i < steps; i++) {
        for (const normals of paths.normals) fill(normals.byteOffset, paths.count);
        paths.step((row - 1 + i / steps) * step, step / steps);
      }
      for (let path = 0; path < paths.count; path++)
        histories[path][row] = staysPositive ? Math.abs(prices[path]) : prices[path];
    }
    return histories;
  }
}

/** Throws a CellError for a history that is of no use as prices. */
export function checkHistory(prices: Float64Array): void {
  const lost = prices.findIndex((price) => !Number.isFinite(price));
  if (lost >= 0)
    throw new CellError(
      `The simulated path has no value from row ${lost + 1}: it explodes, or leaves the model's range.`,
    );
}
