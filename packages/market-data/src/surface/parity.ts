import { median } from '../median.ts';

/** The mids at one strike. Parity makes the call less the put discount × (forward − strike). */
export interface Pair {
  strike: number;
  call: number;
  put: number;
}

export const FORWARD_PAIRS = 7;

const differenceOf = ({ call, put }: Pair): number => call - put;

export const nearestTheMoney = (pairs: Pair[], most: number): Pair[] =>
  pairs.toSorted((a, b) => Math.abs(differenceOf(a)) - Math.abs(differenceOf(b))).slice(0, most);

/** Minus the slope over the strikes, by Siegel's repeated medians, which stale quotes do not pull. NaN with one pair. */
export function parityDiscount(pairs: Pair[]): number {
  const near = nearestTheMoney(pairs, 40);
  if (near.length < 2) return NaN;
  const slopes = new Float64Array(near.length - 1);
  const medianFrom = (one: Pair): number => {
    let at = 0;
    for (const other of near)
      if (other !== one)
        slopes[at++] = (differenceOf(other) - differenceOf(one)) / (other.strike - one.strike);
    return slopes.sort()[(at - 1) >> 1];
  };
  return -median(near.map(medianFrom));
}

/** From the strikes nearest the money, where quotes are tightest and early exercise is worth least. */
export function parityForward(pairs: Pair[], discount: number): number {
  return median(
    nearestTheMoney(pairs, FORWARD_PAIRS).map((pair) => pair.strike + differenceOf(pair) / discount),
  );
}
