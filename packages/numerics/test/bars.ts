import { Random } from '../src/methods/random/random.ts';

/** Opens and closes around `level`, keeping `memory` of their distance from it each half day. 1 is a random walk. */
export function simulatedBars(rows, seed, { level = 100, move = 0.5, memory = 1 } = {}) {
  const random = new Random('bars', seed);
  const open = new Float64Array(rows);
  const close = new Float64Array(rows);
  let distance = 0;
  const next = () => level + (distance = memory * distance + move * random.normal());
  for (let row = 0; row < rows; row++) {
    open[row] = next();
    close[row] = next();
  }
  return { open, close };
}

/** The regression of each value on the one before, in two passes. `choose` may move the slope. */
export function plainRegression(values, choose = (slope) => slope) {
  const before = [...values].slice(0, -1);
  const after = [...values].slice(1);
  const mean = (terms) => terms.reduce((sum, term) => sum + term) / terms.length;
  const meanBefore = mean(before);
  const meanAfter = mean(after);
  const meanSquare = (b) => mean(before.map((x, i) => (after[i] - meanAfter - b * (x - meanBefore)) ** 2));
  const covariance = mean(before.map((x, i) => (x - meanBefore) * (after[i] - meanAfter)));
  const slope = choose(covariance / mean(before.map((x) => (x - meanBefore) ** 2)), meanSquare);
  return { slope, intercept: meanAfter - slope * meanBefore, variance: meanSquare(slope) };
}
