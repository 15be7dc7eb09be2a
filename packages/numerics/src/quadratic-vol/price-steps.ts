import { type Kernel, kernelFactory } from '../methods/wasm/kernel.ts';
import type { CurveShape } from './curve.ts';
import type { Range } from './feasible.ts';
import bytes from './increments.wasm';

interface Exports {
  increments(from: number, to: number, out: number, count: number, q: number, s: number): number;
  sumLogShape(points: number, count: number, q: number, s: number): number;
  accumulateExcess(steps: number, count: number, trend: number, done: number, sums: number): void;
}

const createKernel = kernelFactory<Exports>(bytes);

// Increments are made and used a block at a time, so that they stay in the processor's cache.
const BLOCK = 2048;

/** A criterion at its best σ₀, in a time unit in which the whole history lasts 1 and a price unit of x₀. */
export interface Profile {
  loss: number;
  /** σ₀². */
  variance: number;
}

/** Steps of u = x/x₀ − 1, held in a kernel's memory, and the two criteria over them. */
export class PriceSteps {
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly #kernel: Kernel<Exports> = createKernel();
  readonly #block: Float64Array;
  readonly #sums: Float64Array;
  // Reading a typed array's byteOffset is slow beside a call that takes half a microsecond.
  readonly #address: Record<'from' | 'to' | 'block' | 'sums', number>;

  /** The caller fills `from` and `to`. Chained steps share their ends, which halves the memory. */
  constructor(
    readonly count: number,
    layout: 'chained' | 'separate',
  ) {
    const offset = layout === 'chained' ? 1 : count;
    const { points, block, sums } = this.#kernel.allocate({ points: count + offset, block: BLOCK, sums: 3 });
    this.from = points.subarray(0, count);
    this.to = points.subarray(offset);
    this.#block = block;
    this.#sums = sums;
    this.#address = {
      from: this.from.byteOffset,
      to: this.to.byteOffset,
      block: block.byteOffset,
      sums: sums.byteOffset,
    };
  }

  static of(prices: Float64Array): PriceSteps {
    const steps = new PriceSteps(prices.length - 1, 'chained');
    steps.from[0] = 0;
    for (let i = 0; i < steps.count; i++) steps.to[i] = prices[i + 1] / prices[0] - 1;
    return steps;
  }

  range(): Range {
    let low = this.from[0];
    let high = this.from[0];
    for (let i = 0; i < this.count; i++) {
      low = Math.min(low, this.to[i]);
      high = Math.max(high, this.to[i]);
    }
    return { low, high };
  }

  /** ∫du/f over each step. */
  increments(shape: CurveShape): Float64Array {
    const all = new Float64Array(this.count);
    for (let done = 0; done < this.count; done += BLOCK) {
      this.#fillBlock(shape, done);
      all.set(this.#block.subarray(0, this.#blockSize(done)), done);
    }
    return all;
  }

  /** The negative log-likelihood per step, of normal increments. */
  likelihood(shape: CurveShape): Profile {
    let variance = 0;
    for (let done = 0; done < this.count; done += BLOCK) variance += this.#fillBlock(shape, done);
    const logShape = this.#kernel.exports.sumLogShape(this.#address.to, this.count, shape.q, shape.s);
    const loss = 0.5 * Math.log((2 * Math.PI * variance) / this.count) + 0.5 + logShape / this.count;
    return { loss, variance };
  }

  /** The root mean square of C/σ₀² − t, where C is the increments' accumulated squares. */
  variation(shape: CurveShape): Profile {
    const n = this.count;
    const sums = this.#sums;
    sums[0] = sums[1] = sums[2] = 0;
    // C is nearly proportional to t, so the loss would cancel in sums of C. Sum E = C − trend·i instead.
    let trend = 0;
    for (let done = 0; done < n; done += BLOCK) {
      const squares = this.#fillBlock(shape, done);
      const size = this.#blockSize(done);
      if (done === 0) trend = squares / size;
      this.#kernel.exports.accumulateExcess(this.#address.block, size, trend, done, this.#address.sums);
    }
    const sumEE = sums[1];
    const sumEI = sums[2];
    const sumII = (n * (n + 1) * (2 * n + 1)) / 6;
    const sumCI = sumEI + trend * sumII;
    const sumCC = sumEE + trend * (sumEI + sumCI);
    const residual = Math.max(sumEE * sumII - sumEI * sumEI, 0) / sumCC;
    return { loss: Math.sqrt(residual / n) / n, variance: (n * sumCC) / sumCI };
  }

  #blockSize(done: number): number {
    return Math.min(BLOCK, this.count - done);
  }

  #fillBlock({ q, s }: CurveShape, done: number): number {
    const { from, to, block } = this.#address;
    const skipped = done * Float64Array.BYTES_PER_ELEMENT;
    return this.#kernel.exports.increments(from + skipped, to + skipped, block, this.#blockSize(done), q, s);
  }
}
