import { median } from '../median.ts';

/** The mid of the call less that of the put, at one strike. Parity makes it discount × (forward − strike). */
export interface Pair {
  strike: number;
  difference: number;
}

const nearestTheMoney = (pairs: Pair[], most: number): Pair[] =>
  pairs.toSorted((a, b) => Math.abs(a.difference) - Math.abs(b.difference)).slice(0, most);

/** Minus the slope over the strikes, by Siegel's repeated medians, which stale quotes do not pull. NaN with one pair. */
export function parityDiscount(pairs: Pair[]): number {
  const near = nearestTheMoney(pairs, 40);
  const slopesFrom = (one: Pair): number[] =>
    near
      .filter((other) => other !== one)
      .map((other) => (other.difference - one.difference) / (other.strike - one.strike));
  return -median(near.map((pair) => median(slopesFrom(pair))));
}

/** From the strikes nearest the money, where quotes are tightest and early exercise is worth least. */
export function parityForward(pairs: Pair[], discount: number): number {
  return median(nearestTheMoney(pairs, 7).map(({ strike, difference }) => strike + difference / discount));
}
