// Written by `npm run types`. Do not edit.
/**
 * A stream of random numbers named by its keys: the same keys give the same numbers on every machine.
 * seedrandom turns the keys into the state of xoshiro128** (Blackman and Vigna, "Scrambled Linear
 * Pseudorandom Number Generators"), which is several times faster to draw from.
 */
declare class Random {
  #private;
  constructor(...keys: (string | number)[]);
  /** 32 random bits, as an unsigned integer. */
  bits(): number;
  /** Uniform on (0, 1), with 52 bits. Never 0 or 1, so its logarithm is finite. */
  uniform(): number;
  between(low: number, high: number): number;
  /** Standard normal, by Marsaglia's polar method. */
  normal(): number;
}

/** A cash dividend, `time` years before the share goes without it. */
interface CashDividend {
  time: number;
  amount: number;
}

export { Random };
export type { CashDividend };
