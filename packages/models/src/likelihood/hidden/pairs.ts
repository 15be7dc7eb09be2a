// The law of the observed move, given the nodes at which the hidden state begins and ends it.
// Given the hidden path the move is normal. Over the bridge between the nodes its mean and variance are random
// themselves, which gives it a skew and tails; Edgeworth's series carries those.
import type { Grid } from './grid.ts';

/** For each target node and number of jumps, each of these over the sources from target − band. */
export const TABLES = ['mean', 'precision', 'logScale', 'skew', 'tails'] as const;
export const strideOf = ({ band }: Grid): number => 2 * band + 2;

const NONE = -1e300;
const MOST_JUMPS = 12;
const NEGLIGIBLE_CHANCE = 1e-8;
/** Beyond these the series would turn negative. */
const MOST_TAILS = 0.1;
const MOST_SKEW = 0.03;

/** The terms of structure.ts at the grid's states. */
export interface Coefficients {
  b: Float64Array;
  c: Float64Array;
  w: Float64Array;
  rate: Float64Array;
  jumpMean: number;
  jumpSd: number;
}

/** 1 for no jump, and one more for each number of jumps that has a chance. */
export function countLayers(expectedJumps: number): number {
  let layers = 1;
  for (let chance = expectedJumps; chance > NEGLIGIBLE_CHANCE && layers <= MOST_JUMPS;)
    chance *= expectedJumps / ++layers;
  return layers;
}

export function fillPairs(
  pairs: Float64Array,
  grid: Grid,
  coefficients: Coefficients,
  layers: number,
  dt: number,
): void {
  const { nodes, spacing, band, chances } = grid;
  const { b, c, w, rate, jumpMean, jumpSd } = coefficients;
  const stride = strideOf(grid);
  const points = 2 * nodes - 1;
  const integral = new Float64Array(nodes);
  for (let j = 1; j < nodes; j++)
    integral[j] = integral[j - 1] + (spacing * (c[2 * j - 2] + 4 * c[2 * j - 1] + c[2 * j])) / 6;
  // The variance of the area between a bridge and its straight line.
  const area = (dt * dt * dt) / 12;
  for (let j = 0; j < nodes; j++) {
    for (let offset = 0; offset < stride; offset++) {
      const i = j - band + offset;
      const chance = offset <= 2 * band && i >= 0 && i < nodes ? chances[i][j - i + band] : 0;
      const k = Math.min(Math.max(i + j, 1), points - 2);
      const driftSlope = (b[k + 1] - b[k - 1]) / spacing;
      const slope = (w[k + 1] - w[k - 1]) / spacing;
      const bend = (4 * (w[k + 1] - 2 * w[k] + w[k - 1])) / (spacing * spacing);
      const straight = (dt * (w[2 * i] + 4 * w[i + j] + w[2 * j])) / 6;
      const calm = straight + Math.max((bend * dt * dt) / 12, -straight / 2) + driftSlope * driftSlope * area;
      const expected = (dt * (rate[2 * i] + rate[2 * j])) / 2;
      let logChance = Math.log(chance) - expected;
      for (let n = 0; n < layers; n++) {
        const at = (j * layers + n) * TABLES.length * stride + offset;
        const variance = calm + n * jumpSd * jumpSd;
        const logScale = logChance - Math.log(2 * Math.PI * variance) / 2;
        const precision = 1 / Math.sqrt(variance);
        const skew = (driftSlope * slope * area * precision) / (2 * variance);
        const tails = ((slope * slope + (bend * bend * dt) / 30) * area) / (8 * variance * variance);
        const mean = integral[j] - integral[i] + n * jumpMean;
        const isPossible = Number.isFinite(logScale + skew + mean);
        pairs[at] = isPossible ? mean : 0;
        pairs[at + stride] = isPossible ? precision : 0;
        pairs[at + 2 * stride] = isPossible ? logScale : NONE;
        pairs[at + 3 * stride] = isPossible ? Math.min(Math.max(skew, -MOST_SKEW), MOST_SKEW) : 0;
        pairs[at + 4 * stride] = isPossible ? Math.min(tails, MOST_TAILS) : 0;
        if (n + 1 < layers) logChance += Math.log(expected / (n + 1));
      }
    }
  }
}
