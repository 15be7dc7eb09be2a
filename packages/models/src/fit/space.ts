// The coordinates in which parameters are searched: logarithms for positive ones that span magnitudes.
import type { Random } from '@calfarm/numerics';
import type { Parameter } from '../language/model.ts';

const WIDE_RATIO = 20;
/** A parameter from 0 to more than this is taken for a scale, and searched in the logarithm of itself plus a little. */
const WIDE_FROM_ZERO = 3;
const LITTLE = 1e-3;
const LARGEST_LOG_ERROR = 5;
const CANDIDATES = 9;

export class Coordinate {
  readonly low: number;
  readonly high: number;
  /** A distance that is large for it: a factor of e, or all its range. */
  readonly unit: number;
  readonly #shift: number | null;

  constructor(readonly parameter: Parameter) {
    const { low, high } = parameter;
    if (low > 0) this.#shift = high > WIDE_RATIO * low ? 0 : null;
    else this.#shift = low === 0 && high > WIDE_FROM_ZERO ? LITTLE * Math.min(high, 1000) : null;
    this.low = this.of(low);
    this.high = this.of(high);
    this.unit = this.#shift === null ? high - low : 1;
  }

  of(value: number): number {
    return this.#shift === null ? value : Math.log(value + this.#shift);
  }

  valueAt(at: number): number {
    if (at <= this.low) return this.parameter.low;
    if (at >= this.high) return this.parameter.high;
    return this.#shift === null ? at : Math.exp(at) - this.#shift;
  }

  /** d value/d coordinate */
  slopeAt(at: number): number {
    return this.#shift === null ? 1 : Math.exp(at);
  }

  /** Whether an error at a place is so large that the parameter could be almost anything. */
  isLostIn(error: number, at: number): boolean {
    const { low, high } = this.parameter;
    return error * this.slopeAt(at) > (high - low) / 2 || error > LARGEST_LOG_ERROR * this.unit;
  }

  /** Places to try, spread over the range. Wide bounds around 0 say nothing of the size, so many sizes are tried. */
  candidates(random: Random, hints: number[]): number[] {
    const { low, high } = this;
    const offset = random.uniform();
    const count = this.#shift === null ? CANDIDATES : Math.max(CANDIDATES, Math.ceil((high - low) / 1.5));
    const even = Array.from({ length: count }, (_, i) => low + ((high - low) * (i + offset)) / count);
    const sizes = this.#shift === null && low < 0 ? [1, 2, 3, 4].map((n) => Math.exp(-2 * (n + offset))) : [];
    const others = [
      ...sizes.flatMap((size) => [low * size, high * size]),
      ...hints.map((hint) => this.of(hint)),
    ];
    return [...even, ...others.filter((at) => at > low && at < high)];
  }
}
