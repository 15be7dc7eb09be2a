// For each axis without an order, the chance of each choice.
import { rankWeights } from './gaussian.ts';
import type { Trial } from './trial.ts';

/** How often the better half made each choice, weighted by rank. */
export function chosenShares(odds: number[][], ranked: Trial[]): number[][] {
  const weights = rankWeights(ranked.length);
  return odds.map((chances, axis) => {
    const shares = chances.map(() => 0);
    ranked.forEach(({ choices }, rank) => (shares[choices[axis]] += Math.max(0, weights[rank])));
    return shares;
  });
}

export function certainOf(odds: number[][], choices: number[]): number[][] {
  return odds.map((chances, axis) => chances.map((_, choice) => (choice === choices[axis] ? 1 : 0)));
}

export function blend(odds: number[][], target: number[][], rate: number): number[][] {
  return odds.map((chances, axis) => chances.map((chance, i) => chance + rate * (target[axis][i] - chance)));
}
