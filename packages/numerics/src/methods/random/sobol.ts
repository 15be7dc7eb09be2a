import { DIRECTION_NUMBERS } from './direction-numbers.ts';
import type { Random } from './random.ts';

const BITS = 32;
const WORD_VALUES = 2 ** 32;

/**
 * Sobol's sequence with a random linear scramble and digital shift (Matoušek, "On the L2-discrepancy for
 * anchored boxes"). Dimensions beyond the table have random direction numbers: each is still even by itself.
 */
export class SobolSequence {
  readonly #directions: Uint32Array[] = [];
  readonly #point: Uint32Array;
  #index = 0;

  /** Without `random`, the sequence is not scrambled. */
  constructor(dimensions: number, random?: Random) {
    const bits = (): number => random?.bits() ?? 0;
    this.#point = new Uint32Array(dimensions);
    for (let dimension = 0; dimension < dimensions; dimension++) {
      // Column j of a lower triangular matrix with a unit diagonal, the first digit in the highest bit.
      const columns = Uint32Array.from({ length: BITS }, (_, j) => (bits() | (1 << 31)) >>> j);
      const scramble = (word: number): number => {
        let sum = 0;
        for (let j = 0; j < BITS; j++) sum ^= columns[j] & ((word << j) >> 31);
        return sum;
      };
      this.#directions.push(directionsOf(dimension, bits).map(scramble));
      this.#point[dimension] = bits();
    }
  }

  /** In [0, 1) on each dimension. Gray code order (Antonov and Saleev) makes a point one XOR from the last. */
  next(): number[] {
    const point = Array.from(this.#point, (word) => word / WORD_VALUES);
    const index = ++this.#index;
    const bit = 31 - Math.clz32(index & -index);
    this.#directions.forEach((directions, dimension) => (this.#point[dimension] ^= directions[bit]));
    return point;
  }

  /** The next `count` points as 32-bit fractions, into one column per dimension. */
  fill(columns: Uint32Array[], count: number): void {
    this.#directions.forEach((directions, dimension) => {
      const column = columns[dimension];
      let word = this.#point[dimension];
      for (let i = 0, index = this.#index + 1; i < count; i++, index++) {
        column[i] = word;
        word ^= directions[31 - Math.clz32(index & -index)];
      }
      this.#point[dimension] = word;
    });
    this.#index += count;
  }
}

function directionsOf(dimension: number, bits: () => number): Uint32Array {
  const directions = new Uint32Array(BITS);
  if (dimension === 0) return directions.map((_, i) => 1 << (31 - i));
  if (dimension > DIRECTION_NUMBERS.length) return directions.map((_, i) => (bits() | 1) << (31 - i));
  const [polynomial, ...first] = DIRECTION_NUMBERS[dimension - 1];
  const degree = first.length;
  for (let i = 0; i < BITS; i++) {
    directions[i] = i < degree ? first[i] << (31 - i) : directions[i - degree] >>> degree;
    if (i < degree) continue;
    for (let k = 1; k <= degree; k++)
      if ((polynomial >>> (degree - k)) & 1) directions[i] ^= directions[i - k];
  }
  return directions;
}
