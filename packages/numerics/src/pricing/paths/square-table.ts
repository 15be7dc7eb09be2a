// A positive state's next value is its mean times max(a + bZ, 0)² for a standard normal Z, with a and b such that the
// mean and the variance are right. Far from 0 that is the quadratic step of Andersen, "Efficient Simulation of the
// Heston Stochastic Volatility Model". Near 0 it has a mass there, as his exponential step does, and still rises with Z.
import { normalCdf, normalPdf } from '../../methods/special/normal.ts';

/** As in the kernel. */
const CELLS = 1024;

/** The means of max(r + Z, 0) to the second and the fourth power. */
function moments(r: number): [second: number, fourth: number] {
  const chance = normalCdf(r);
  const density = normalPdf(r);
  const square = r * r;
  return [
    (square + 1) * chance + r * density,
    (square * square + 6 * square + 3) * chance + r * (square + 5) * density,
  ];
}

function tabulate(): Float64Array {
  const table = new Float64Array(2 * CELLS + 2);
  table[0] = 1;
  for (let cell = 1, high = 4 * CELLS; cell <= CELLS; cell++) {
    const relativeVariance = (cell / Math.max(CELLS - cell, 1)) ** 2;
    for (let low = -6; high - low > 1e-7;) {
      const middle = (low + high) / 2;
      const [second, fourth] = moments(middle);
      if (fourth / second ** 2 - 1 > relativeVariance) low = middle;
      else high = middle;
    }
    const b = 1 / Math.sqrt(moments(high)[0]);
    table.set([high * b, b], 2 * cell);
  }
  return table;
}

let known: Float64Array | undefined;

/** Pairs of a and b, at even steps of deviation/(mean + deviation) from 0 to 1. */
export const squareTable = (): Float64Array => (known ??= tabulate());
