// A diffusion of unit volatility as a birth-and-death chain on even cells, whose masses follow its speed density.
// It needs no smoothness, and is right at a boundary that the diffusion reaches.
import { kernelFactory } from '@calfarm/numerics';
import bytes from './chain.wasm';
import type { UnitScale } from './unit-scale.ts';

/** Even cells in y. */
export interface Cells {
  low: number;
  width: number;
  count: number;
}

/** Simpson's rule makes no cell's mass less than this share of the density at its face, which bounds the rates. */
const LEAST_MASS = 1 / 6;
/** At −1 the boundary absorbs, and the first cell's mass is infinite. */
const LEAST_POWER = -0.99;

/** Cells of about `width` over an interval, with a face on each of the scale's boundaries that it reaches. */
export function cellsOver(scale: UnitScale, from: number, to: number, width: number): Cells {
  const [first, last] = scale.ends;
  if (from <= first && to >= last) {
    const count = Math.max(Math.ceil((last - first) / width), 4);
    return { low: first, width: (last - first) / count, count };
  }
  // Away from a boundary the faces are multiples of the width, so that they move smoothly with the parameters.
  const origin = from <= first ? first : to >= last ? last : 0;
  const lowest = Math.ceil((Math.max(from, first) - origin) / width);
  return {
    low: origin + lowest * width,
    width,
    count: Math.floor((Math.min(to, last) - origin) / width) - lowest,
  };
}

const newKernel = kernelFactory<{ spread(...addressesAndNumbers: number[]): void }>(bytes);
let kernel: ReturnType<typeof newKernel> | undefined;
let arrays: Record<'up' | 'down' | 'total' | 'work', Float64Array> | undefined;

/** The chance of each cell after `time`, from `start`. */
function spread(up: Float64Array, down: Float64Array, start: number, time: number): Float64Array {
  const size = up.length;
  kernel ??= newKernel();
  if (!arrays || arrays.up.length < size)
    arrays = kernel.allocate({ up: size, down: size, total: size + 4, work: 5 * (size + 4) });
  arrays.up.set(up);
  arrays.down.set(down);
  const { total, work } = arrays;
  kernel.exports.spread(
    arrays.up.byteOffset,
    arrays.down.byteOffset,
    size,
    start,
    time,
    total.byteOffset,
    work.byteOffset,
  );
  return total.slice(0, size);
}

export class Chain {
  /** At the cells' faces and centres in turn, from the lowest face. */
  readonly x: Float64Array;
  readonly logSpeed: Float64Array;
  /** Of each cell: its mean speed density. */
  readonly logMass: Float64Array;
  /** At the lower and the upper end: the power of the distance as which the density goes. Null if it is no boundary. */
  readonly powers: (number | null)[];
  readonly #up: Float64Array;
  readonly #down: Float64Array;
  readonly #free: Float64Array;
  readonly #time: number;
  readonly #reach: number;
  readonly #chances: (Float64Array | undefined)[] = [];

  /** `reach` is the farthest move that is followed, in y. */
  constructor(
    scale: UnitScale,
    readonly cells: Cells,
    time: number,
    reach: number,
  ) {
    const { low, width, count } = cells;
    const { x, logSpeed } = scale.locate(
      new Float64Array(2 * count + 1).map((_, i) => low + (i * width) / 2),
    );
    this.x = x;
    this.logSpeed = logSpeed;
    this.logMass = new Float64Array(count);
    for (let j = 0; j < count; j++) {
      const centre = logSpeed[2 * j + 1];
      const rises = [logSpeed[2 * j] - centre, logSpeed[2 * j + 2] - centre];
      const top = Math.max(rises[0], rises[1], 0);
      const sum = Math.exp(rises[0] - top) + 4 * Math.exp(-top) + Math.exp(rises[1] - top);
      this.logMass[j] = centre + top + Math.log(sum / 6);
    }
    this.powers = scale.ends.map((end, side) => {
      if (Math.abs(low + side * count * width - end) > 1e-6 * width) return null;
      const cell = side * (count - 1);
      const face = logSpeed[2 * (cell + 1 - side)];
      const power = Math.max((face - logSpeed[2 * cell + 1]) / Math.LN2, LEAST_POWER);
      this.logMass[cell] = face + Math.log(Math.max(1 / (power + 1), LEAST_MASS));
      return power;
    });
    const rate = 1 / (2 * width * width);
    this.#up = this.logMass.map((mass, j) =>
      j < count - 1 ? rate * Math.exp(logSpeed[2 * j + 2] - mass) : 0,
    );
    this.#down = this.logMass.map((mass, j) => (j > 0 ? rate * Math.exp(logSpeed[2 * j] - mass) : 0));
    this.#time = time;
    this.#reach = Math.min(Math.ceil(reach / width), count + Math.ceil((6 * Math.sqrt(time)) / width));
    const even = new Float64Array(2 * this.#reach + 1).fill(rate);
    this.#free = spread(even, even, this.#reach, time);
  }

  #firstFrom(cell: number): number {
    return Math.max(cell - this.#reach, 0);
  }

  #chancesFrom(cell: number): Float64Array {
    const first = this.#firstFrom(cell);
    const end = cell + this.#reach + 1;
    return (this.#chances[cell] ??= spread(
      this.#up.subarray(first, end),
      this.#down.subarray(first, end),
      cell - first,
      this.#time,
    ));
  }

  /**
   * The density of a move is that of a Brownian motion, times the speed density at its end, times the exponential
   * of this. It is smooth in both cells, and dividing by a chain without drift cancels the error of the tails.
   */
  logFactor(from: number, to: number): number {
    const chance = this.#chancesFrom(from)[to - this.#firstFrom(from)];
    return Math.log(chance / this.#free[this.#reach + to - from]) - this.logMass[to];
  }

  /** The chance of ending below a position, which is counted in cells from the lowest face. */
  chanceBelow(from: number, position: number): number {
    const offset = position - this.#firstFrom(from);
    return this.#chancesFrom(from).reduce(
      (sum, chance, j) => sum + chance * Math.min(Math.max(offset - j, 0), 1),
      0,
    );
  }
}
