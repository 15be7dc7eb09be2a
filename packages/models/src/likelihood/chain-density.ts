// The density of moves that no expansion reaches: near a boundary, across a kink, or over a long time.
import { extent } from 'd3-array';
import type { Values } from '../language/model.ts';
import { cellsOver, Chain } from './chain.ts';
import { cubicWeights, type Diffusion, scoreOf } from './likelihood.ts';
import { UnitScale } from './unit-scale.ts';

// In standard deviations of one move.
const CELL_WIDTH = { usual: 1 / 4, least: 1 / 10 };
const MARGIN = 5;
/** A cell is narrowed until the drift times its width is no more than this. */
const MOST_PULL = 0.3;
/** Values that make a move or the prices' range wider than this are far from any fit, and count as impossible. */
const LONGEST_MOVE = 40;
const WIDEST_RANGE = 5000;

/** The four cells around a point, and their weights in a cubic. */
function stencil({ cells }: Chain, y: number): { first: number; weights: number[] } {
  const position = (y - cells.low) / cells.width - 0.5;
  const first = Math.min(Math.max(Math.floor(position) - 1, 0), cells.count - 4);
  return { first, weights: cubicWeights(position - first) };
}

function logFactor(chain: Chain, from: number, to: number): number {
  const start = stencil(chain, from);
  const end = stencil(chain, to);
  let sum = 0;
  for (let i = 0; i < 4; i++)
    for (let j = 0; j < 4; j++)
      sum += start.weights[i] * end.weights[j] * chain.logFactor(start.first + i, end.first + j);
  return sum;
}

export class ChainDensity {
  readonly #scale: UnitScale;

  constructor(diffusion: Diffusion) {
    this.#scale = new UnitScale(diffusion);
  }

  #width(starts: Float64Array, deviation: number): number {
    const [first, last] = this.#scale.ends;
    // The drift may be infinite at a boundary, where the cells' masses take care of it.
    const inside = starts.map((y) => Math.min(Math.max(y, first + 2 * deviation), last - 2 * deviation));
    const [below, above] = [-1, 1].map(
      (side) => this.#scale.locate(inside.map((y) => y + side * deviation)).logSpeed,
    );
    const pull = below.reduce((most, each, i) => Math.max(most, Math.abs(above[i] - each) / 4 || 0), 0);
    // What a boundary reflects makes the factor change quickly next to it.
    const nearest = starts.reduce((least, y) => Math.min(least, y - first, last - y), Infinity) / deviation;
    return (
      deviation *
      Math.max(Math.min(CELL_WIDTH.usual, CELL_WIDTH.least + nearest / 8, MOST_PULL / pull), CELL_WIDTH.least)
    );
  }

  /** The moves in y, and chains of two widths that cover them. Null where the values rule out a move. */
  #open(
    values: Values,
    from: Float64Array,
    to: Float64Array,
  ): { starts: Float64Array; ends: Float64Array; chains: Chain[] } | null {
    const scale = this.#scale;
    const [least, most] = extent([...from, ...to]) as number[];
    if (!scale.tabulate(values, (least + most) / 2, (most - least) / 2)) return null;
    const deviation = Math.sqrt(values.dt);
    const starts = from.map((x) => scale.yOf(x));
    const ends = to.map((x) => scale.yOf(x));
    const longest = starts.reduce((longest, y, i) => Math.max(longest, Math.abs(ends[i] - y)), 0);
    const low = scale.yOf(least) - MARGIN * deviation;
    const high = scale.yOf(most) + MARGIN * deviation;
    if (!(longest < LONGEST_MOVE * deviation && high - low < WIDEST_RANGE * deviation)) return null;
    const cells = cellsOver(scale, low, high, this.#width(starts, deviation));
    const halved = { ...cells, width: cells.width / 2, count: 2 * cells.count };
    if (cells.count < 4) return null;
    const chains = [cells, halved].map(
      (each) => new Chain(scale, each, values.dt, longest + MARGIN * deviation),
    );
    return { starts, ends, chains };
  }

  logDensities(values: Values, from: Float64Array, to: Float64Array): Float64Array {
    const open = this.#open(values, from, to);
    if (!open) return from.map(() => NaN);
    const { starts, ends, chains } = open;
    const { volatility, logSpeed } = this.#scale.locate(ends);
    return ends.map((end, i) => {
      // The error goes as the square of the width, which Richardson's extrapolation removes.
      const factor = (4 * logFactor(chains[1], starts[i], end) - logFactor(chains[0], starts[i], end)) / 3;
      const brownian = -((end - starts[i]) ** 2) / (2 * values.dt) - Math.log(2 * Math.PI * values.dt) / 2;
      return brownian + logSpeed[i] + factor - Math.log(volatility[i]);
    });
  }

  scores(values: Values, from: Float64Array, to: Float64Array): Float64Array {
    const open = this.#open(values, from, to);
    if (!open) return from.map(() => NaN);
    const chain = open.chains[1];
    return open.ends.map((end, i) => {
      const { first, weights } = stencil(chain, open.starts[i]);
      let position = (end - chain.cells.low) / chain.cells.width;
      if (position < 1) position = Math.exp(((chain.powers[0] ?? 0) + 1) * Math.log(position));
      return weights.reduce(
        (sum, weight, k) => sum + weight * scoreOf(chain.chanceBelow(first + k, position)),
        0,
      );
    });
  }
}
