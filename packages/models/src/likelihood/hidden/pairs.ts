// The law of the observed move, given the nodes at which the hidden state begins and ends it.
// Given the hidden path the move is normal. Over the bridge between the nodes its mean and variance are random
// themselves, which gives it a skew and tails; Edgeworth's series carries those.
import type { Grid } from './grid.ts';

/** For each number of jumps and each offset from source to target, each of these over the sources. */
export const TABLES = ['mean', 'precision', 'logScale', 'skew', 'tails'] as const;
export const strideOf = ({ nodes }: Grid): number => nodes + 1;
export const diagonalOf = ({ band }: Grid, jumps: number, offset: number): number =>
  jumps * (2 * band + 1) + band + offset;

const NONE = -1e300;
const MOST_JUMPS = 12;
const NEGLIGIBLE_CHANCE = 1e-6;
/** Beyond these the series would turn negative. */
const MOST_TAILS = 0.1;
const MOST_SKEW = 0.03;
/** Of a bridge from its line, in standard deviations of a move. The force may be infinite at a boundary. */
const MOST_BEND = 0.5;
/** A noise below this share of the mean's change from node to node would make the likelihood ripple. */
const LEAST_NOISE = 0.5;

/** The terms of structure.ts at the grid's states. */
export interface Coefficients {
  b: Float64Array;
  c: Float64Array;
  w: Float64Array;
  /** dV/dy, which bends the hidden state's bridges away from a straight line. */
  force: Float64Array;
  /** −db/dz, times the step. */
  reversion: number;
  rate: Float64Array;
  jumpMean: number;
  jumpSd: number;
}

/** The drift of a move is a mean of those at its ends. This share of the later one is exact for a linear drift. */
export const laterShare = (reversion: number): number =>
  Math.abs(reversion) < 1e-3 ? 0.5 + reversion / 12 : -1 / Math.expm1(-reversion) - 1 / reversion;

/** 1 for no jump, and one more for each number of jumps that has a chance. */
export function countLayers(expectedJumps: number): number {
  let layers = 1;
  for (let chance = expectedJumps; chance > NEGLIGIBLE_CHANCE && layers <= MOST_JUMPS;)
    chance *= expectedJumps / ++layers;
  return layers;
}

/** `ceilings` gets the greatest logScale of each diagonal. */
export function fillPairs(
  { pairs, ceilings }: Record<'pairs' | 'ceilings', Float64Array>,
  grid: Grid,
  coefficients: Coefficients,
  layers: number,
  dt: number,
): void {
  const { nodes, spacing, band, logChances } = grid;
  const { b, c, w, force, reversion, rate, jumpMean, jumpSd } = coefficients;
  const stride = strideOf(grid);
  const points = 2 * nodes - 1;
  const integral = new Float64Array(nodes);
  for (let j = 1; j < nodes; j++)
    integral[j] = integral[j - 1] + (spacing * (c[2 * j - 2] + 4 * c[2 * j - 1] + c[2 * j])) / 6;
  const excess = laterShare(reversion) - 0.5;
  // Taking the drift at both ends leaves this many times the noise: (x/2)·coth(x/2), for the reversion x.
  const stretch = 1 + reversion * excess;
  const lineArea = ((dt * dt * dt) / 12) * (Math.abs(reversion) < 1e-3 ? 1 : (12 * excess) / reversion);
  const farthest = MOST_BEND * Math.sqrt(dt);
  pairs.fill(0);
  ceilings.fill(NONE);
  for (let at = 2 * stride; at < pairs.length; at += TABLES.length * stride)
    pairs.fill(NONE, at, at + stride);
  for (let offset = -band; offset <= band; offset++) {
    for (let i = Math.max(-offset, 0); i < Math.min(nodes - offset, nodes); i++) {
      const j = i + offset;
      const k = Math.min(Math.max(i + j, 1), points - 2);
      const driftSlope = (b[k + 1] - b[k - 1]) / spacing - (reversion * c[k]) / dt;
      const stiffness = 1 + Math.max((dt * dt * (force[k + 1] - force[k - 1])) / spacing, 0) / 10;
      // The variance of the area between a bridge and its line, and the mean of their distance.
      const area = lineArea / stiffness;
      const aside = Math.min(Math.max((-force[k] * area) / dt, -farthest), farthest);
      const slope = (w[k + 1] - w[k - 1]) / spacing;
      const bend = (4 * (w[k + 1] - 2 * w[k] + w[k - 1])) / (spacing * spacing);
      const straight = (dt * (w[2 * i] + 4 * w[i + j] + w[2 * j])) / 6;
      const own = stretch * (straight + Math.max((bend * dt * dt) / 12, -straight / 2));
      const calm = Math.max(
        own + driftSlope * driftSlope * area,
        (LEAST_NOISE * spacing) ** 2 * (c[k] ** 2 + ((driftSlope * dt) / 2) ** 2),
      );
      const expected = (dt * (rate[2 * i] + rate[2 * j])) / 2;
      let logChance = logChances[i * (2 * band + 1) + band + offset] - expected;
      for (let n = 0; n < layers; n++) {
        if (n > 0) logChance += Math.log(expected / n);
        const diagonal = diagonalOf(grid, n, offset);
        const at = diagonal * TABLES.length * stride + i;
        const variance = calm + n * jumpSd * jumpSd;
        const logScale = logChance - Math.log(2 * Math.PI * variance) / 2;
        const precision = 1 / Math.sqrt(variance);
        const skew = (driftSlope * slope * area * precision) / (2 * variance);
        const tails = ((slope * slope + (bend * bend * dt) / 30) * area) / (8 * variance * variance);
        const mean = integral[j] - integral[i] + driftSlope * aside * dt + n * jumpMean;
        if (!Number.isFinite(logScale + skew + mean)) continue;
        pairs[at] = mean;
        pairs[at + stride] = precision;
        pairs[at + 2 * stride] = logScale;
        pairs[at + 3 * stride] = Math.min(Math.max(skew, -MOST_SKEW), MOST_SKEW);
        pairs[at + 4 * stride] = Math.min(tails, MOST_TAILS);
        if (logScale > ceilings[diagonal]) ceilings[diagonal] = logScale;
      }
    }
  }
}
