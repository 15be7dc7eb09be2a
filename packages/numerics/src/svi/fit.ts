import {
  type LeastSquaresFit,
  levenbergMarquardt,
  type Linearization,
} from '../methods/optimize/levenberg-marquardt.ts';
import { Random } from '../methods/random/random.ts';
import type { QuotedSmile } from '../options/smiles.ts';
import { raiseClear } from './arbitrage.ts';
import { type AddRow, SLICE_SIZE, SliceSearch } from './slice-search.ts';
import type { SviSlice } from './slice.ts';

export interface SviFit {
  slices: SviSlice[];
  /** Of the implied volatilities' weighted errors. */
  sumOfSquares: number;
  /** The steps tried on all slices together, after each was fitted alone. */
  iterations: number;
}

// A soft penalty first lets the slices move past each other, and each stiffer one starts near its answer.
const STIFFNESSES = [0.03, 0.1, 0.3, 1, 3, 10, 30, 100];
const STIFFNESS_ALONE = 0.1;
const STARTS_PER_SLICE = 2;
const EFFORT = { longestStep: 1, maxIterations: 100, leastGain: 3e-5 };

const partOf = (x: readonly number[], i: number): number[] => x.slice(i * SLICE_SIZE, (i + 1) * SLICE_SIZE);

/** A residual depends on one slice and the one before, so the normal equations are a band. */
function linearize(searches: SliceSearch[], x: readonly number[], stiffness: number): Linearization {
  const [residuals, jacobian, starts]: number[][] = [[], [], []];
  const width = Math.min(2 * SLICE_SIZE, x.length);
  const slices = searches.map((search, i) => search.bumped(partOf(x, i)));
  searches.forEach((search, i) => {
    const skipped = i === 0 ? SLICE_SIZE : 0;
    const add: AddRow = (residual, slopes) => {
      residuals.push(residual);
      starts.push(Math.max(i - 1, 0) * SLICE_SIZE);
      for (let p = skipped; p < skipped + width; p++) jacobian.push(p < slopes.length ? slopes[p] : 0);
    };
    search.addQuotes(slices[i], add);
    search.addPenalties(slices[i], slices[i - 1], stiffness, add);
  });
  return { residuals: new Float64Array(residuals), jacobian: new Float64Array(jacobian), starts };
}

function descend(searches: SliceSearch[], start: number[], stiffness: number): LeastSquaresFit {
  const low = searches.flatMap(({ low }) => low);
  const high = searches.flatMap(({ high }) => high);
  return levenbergMarquardt(
    { linearize: (x) => linearize(searches, x, stiffness), low, high, ...EFFORT },
    start,
  );
}

function quotedRange(smiles: readonly QuotedSmile[]): number[] {
  const all = smiles.flatMap(({ logStrikes }) => Array.from(logStrikes)).sort((a, b) => a - b);
  return [all[0], all[all.length - 1]];
}

/**
 * Fits an SVI slice to each smile, by least squares on the volatilities. The prices of `sviVolatility` are
 * then free of arbitrage at every strike and maturity. `random` draws the starts.
 */
export function fitSvi(smiles: readonly QuotedSmile[], random = new Random('svi')): SviFit {
  if (smiles.length === 0 || smiles.some(({ maturity }, i) => !(maturity > (smiles[i - 1]?.maturity ?? 0))))
    throw new RangeError('SVI needs at least one smile, with maturities that are positive and rise.');
  const range = quotedRange(smiles);
  const searches = smiles.map((smile) => new SliceSearch(smile, range));
  const slicesAt = (x: number[]): SviSlice[] => searches.map((search, i) => search.sliceAt(partOf(x, i)));

  const starts = Array.from({ length: STARTS_PER_SLICE }, () => SliceSearch.drawStart(random));
  let x = searches.flatMap(
    (search) =>
      starts
        .map((start) => descend([search], start, STIFFNESS_ALONE))
        .reduce((best, fit) => (fit.sumOfSquares < best.sumOfSquares ? fit : best)).x,
  );
  let iterations = 0;
  for (const stiffness of STIFFNESSES) {
    slicesAt(x).forEach((slice, i, all) => searches[i].constrain(slice, all[i - 1]));
    const fit = descend(searches, x, stiffness);
    x = fit.x;
    iterations += fit.iterations;
  }

  const slices = raiseClear(slicesAt(x));
  const errors = smiles.flatMap(({ logStrikes }, i) =>
    Array.from(logStrikes, (_, quote) => searches[i].error(slices[i], quote)),
  );
  return { slices, sumOfSquares: errors.reduce((sum, error) => sum + error * error, 0), iterations };
}
