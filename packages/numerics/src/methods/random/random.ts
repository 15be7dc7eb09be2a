import seedrandom from 'seedrandom';

/**
 * A stream of random numbers named by its keys: the same keys give the same numbers on every machine.
 * seedrandom turns the keys into the state of xoshiro128** (Blackman and Vigna, "Scrambled Linear
 * Pseudorandom Number Generators"), which is several times faster to draw from.
 */
export class Random {
  readonly #state: Int32Array;
  #spareNormal: number | null = null;

  constructor(...keys: (string | number)[]) {
    const seeder = seedrandom(JSON.stringify(keys));
    this.#state = Int32Array.from({ length: 4 }, () => seeder.int32());
  }

  /** 32 random bits, as an unsigned integer. */
  bits(): number {
    const state = this.#state;
    const scaled = Math.imul(state[1], 5);
    const result = Math.imul((scaled << 7) | (scaled >>> 25), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return result >>> 0;
  }

  /** Uniform on (0, 1), with 52 bits. Never 0 or 1, so its logarithm is finite. */
  uniform(): number {
    return ((this.bits() >>> 6) * 2 ** 26 + (this.bits() >>> 6) + 0.5) / 2 ** 52;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.#spareNormal;
    if (spare !== null) {
      this.#spareNormal = null;
      return spare;
    }
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radiusSquared = u * u + v * v;
      if (radiusSquared >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radiusSquared)) / radiusSquared);
      this.#spareNormal = v * scale;
      return u * scale;
    }
  }
}
