// The random numbers of a block of paths. Those that matter most come from a scrambled Sobol sequence.
import { Random } from '../../methods/random/random.ts';
import { SobolSequence } from '../../methods/random/sobol.ts';
import { type Kernel, kernelFactory } from '../../methods/wasm/kernel.ts';
import type { Dynamics, Law } from '../dynamics.ts';
import bytes from './paths.wasm';

type Exports = Record<
  'randomBits' | 'bridge' | 'shake' | 'rescale' | 'moveEvenly' | 'moveAsSquare' | 'moveInLog' | 'movePrice',
  (...addressesAndNumbers: number[]) => void
>;

/** As in the kernel. */
export const BLOCK = 512;

// As many as have tabled direction numbers. The first few jumps of a path get some of them.
const SOBOL_DIMENSIONS = 37;
const MOST_FOR_JUMPS = 12;

const createKernel = kernelFactory<Exports>(bytes);
let shared: Kernel<Exports> | undefined;

export const blockOf = (value = 0): Float64Array => new Float64Array(BLOCK).fill(value);

/** Each inner time with the two that it is filled in between, the widest gaps first. */
function bridgeOrder(steps: number): [middle: number, left: number, right: number][] {
  const gaps = [[0, steps]];
  const order: [number, number, number][] = [];
  for (const [left, right] of gaps) {
    if (right - left < 2) continue;
    const middle = (left + right) >> 1;
    order.push([middle, left, right]);
    gaps.push([left, middle], [middle, right]);
  }
  return order;
}

/** All share one memory: only the latest can be used. */
export class Noise {
  readonly kernel = (shared ??= createKernel()).exports;
  /** Blocks in the kernel's memory, for the caller. */
  readonly spare: Float64Array[];
  /** The address there of the caller's table. */
  readonly table: number;
  /** Independent Brownian motions: a block for each state, at each time in turn. */
  readonly #motions: Float32Array;
  readonly #normals: Float32Array;
  readonly #state: Uint32Array;
  /** A block for each of the sequence's dimensions, and one for pseudorandom bits. */
  readonly #bits: Uint32Array[];
  readonly #order: ReturnType<typeof bridgeOrder>;
  readonly #origin: number;
  #sobol!: SobolSequence;
  #used = 0;
  #jumps: Float64Array[][][] = [];

  constructor(
    readonly dynamics: Dynamics,
    readonly times: readonly number[],
    spareBlocks: number,
    table: ArrayLike<number>,
  ) {
    const { spare, motions, normals, bits, state, copy } = (shared as Kernel<Exports>).allocate({
      spare: spareBlocks * BLOCK,
      motions: (times.length * dynamics.start.length * BLOCK) / 2,
      normals: BLOCK / 2,
      bits: ((SOBOL_DIMENSIONS + 1) * BLOCK) / 2,
      state: 8,
      copy: table.length,
    });
    copy.set(table);
    this.table = copy.byteOffset;
    const { buffer } = spare;
    this.spare = Array.from({ length: spareBlocks }, (_, i) => spare.subarray(i * BLOCK, (i + 1) * BLOCK));
    this.#motions = new Float32Array(buffer, motions.byteOffset, 2 * motions.length).fill(0);
    this.#normals = new Float32Array(buffer, normals.byteOffset, BLOCK);
    this.#state = new Uint32Array(buffer, state.byteOffset, 16);
    this.#bits = Array.from(
      { length: SOBOL_DIMENSIONS + 1 },
      (_, d) => new Uint32Array(buffer, bits.byteOffset + 4 * d * BLOCK, BLOCK),
    );
    this.#origin = motions.byteOffset;
    this.#order = bridgeOrder(times.length - 1);
  }

  /** The same keys give the same numbers. */
  restart(...keys: (string | number)[]): void {
    const random = new Random('pricing paths', ...keys);
    this.#sobol = new SobolSequence(SOBOL_DIMENSIONS, random);
    this.#state.set(this.#state.map(() => random.bits()));
  }

  /** Of the motions at a time. */
  addressAt(index: number): number {
    return this.#origin + 4 * BLOCK * this.dynamics.start.length * index;
  }

  /** The motion that moves the price. */
  firstMotionAt(index: number): Float32Array {
    const first = BLOCK * this.dynamics.start.length * index;
    return this.#motions.subarray(first, first + BLOCK);
  }

  /** Draws the next block. A Brownian bridge puts the paths' broad shapes in the first dimensions. */
  advance(): void {
    const { times } = this;
    const fill = (at: number, left: number, right: number, share: number, variance: number): void => {
      for (let offset = 0; offset < this.addressAt(1) - this.#origin; offset += 4 * BLOCK) {
        const from = this.addressAt(left) + offset;
        const to = this.addressAt(right) + offset;
        this.kernel.bridge(
          this.addressAt(at) + offset,
          this.#nextBits().byteOffset,
          from,
          to,
          share,
          Math.sqrt(variance),
        );
      }
    };
    this.#sobol.fill(this.#bits, BLOCK);
    this.#used = 0;
    fill(times.length - 1, 0, 0, 0, times[times.length - 1]);
    this.#jumps = this.dynamics.jumps.map(() => []);
    for (let nth = 0, end = this.#used + MOST_FOR_JUMPS; this.#jumps.length > 0 && this.#used < end; nth++)
      this.#jumps.forEach((_, counter) => this.jump(counter, nth));
    for (const [middle, left, right] of this.#order) {
      const share = (times[middle] - times[left]) / (times[right] - times[left]);
      fill(middle, left, right, share, share * (times[right] - times[middle]));
    }
  }

  /** Of each path's nth jump: how much of the counter's rate must add up before it, and then its draws. */
  jump(counter: number, nth: number): Float64Array[] {
    const known = this.#jumps[counter];
    while (known.length <= nth)
      known.push(
        (['exponential', ...this.dynamics.jumps[counter].draws] as const).map((law) => this.#draw(law)),
      );
    return known[nth];
  }

  #nextBits(): Uint32Array {
    if (this.#used++ < SOBOL_DIMENSIONS) return this.#bits[this.#used - 1];
    const bits = this.#bits[SOBOL_DIMENSIONS];
    this.kernel.randomBits(this.#state.byteOffset, bits.byteOffset);
    return bits;
  }

  #draw(law: Law): Float64Array {
    const bits = this.#nextBits();
    if (law === 'exponential') return new Float64Array(bits).map((word) => -Math.log((word + 0.5) / 2 ** 32));
    this.kernel.bridge(this.#normals.byteOffset, bits.byteOffset, this.#origin, this.#origin, 0, 1);
    return new Float64Array(this.#normals);
  }
}
