import type { Random } from '../methods/random/random.ts';
import { type QuotedSmile, volatilityAtTheMoney } from '../options/smiles.ts';
import {
  butterfly,
  butterflyBetween,
  calendar,
  type Condition,
  pointsAround,
  scanOf,
  weakPoints,
} from './arbitrage.ts';
import { type SviSlice, totalVariance } from './slice.ts';

export const SLICE_SIZE = 5;

/** A slice, and then the same with each coordinate bumped in turn, for derivatives. */
export type BumpedSlices = SviSlice[];

/** Takes a residual with its derivatives by the earlier slice's coordinates, and then by this one's. */
export type AddRow = (residual: number, slopes: Float64Array) => void;

interface Constraint {
  condition: Condition;
  /** What the penalty aims above, so that the little that it lets through is still clear. */
  margin: number;
  /** Makes a shortfall comparable to an error in volatility. */
  weight: number;
  points: number[];
}

const BUMP = 1e-7;

// Lee, "The Moment Formula for Implied Volatility at Extreme Strikes". At 2, calls no longer tend to 0.
const STEEPEST_WING = 1.99;

/**
 * One expiry's part of a fit. With s² the total variance at the money, its coordinates are the least variance
 * over s², the roots of the two wings' slopes over s, m/s and ln(σ/s). They are near 1 at any maturity, and
 * plain bounds on them keep the variance positive.
 */
export class SliceSearch {
  readonly low: number[];
  readonly high: number[];
  readonly #smile: QuotedSmile;
  readonly #unit: number;
  readonly #constraints: Constraint[];
  readonly #slopes = new Float64Array(2 * SLICE_SIZE);

  /** `range` has the lowest and highest log strike of any expiry. */
  constructor(smile: QuotedSmile, range: number[]) {
    const volatility = volatilityAtTheMoney(smile);
    const unit = volatility * Math.sqrt(smile.maturity);
    const steepest = Math.sqrt(STEEPEST_WING / unit);
    this.#smile = smile;
    this.#unit = unit;
    this.low = [1e-3, 1e-4, 1e-4, range[0] / unit - 5, Math.log(0.02)];
    this.high = [Infinity, steepest, steepest, range[1] / unit + 5, Math.log(100)];
    const points = pointsAround(0, unit, 0.4);
    this.#constraints = [
      { condition: butterfly, margin: 2e-4, weight: volatility / 2, points: [...points] },
      { condition: calendar, margin: 2e-4, weight: volatility / 2, points: [...points] },
      { condition: butterflyBetween, margin: 1e-4, weight: volatility / 2, points: [] },
    ];
  }

  static drawStart(random: Random): number[] {
    const right = random.between(0.2, 0.7);
    const left = random.between(0.4, 1);
    return [random.between(0.5, 0.9), right, left, random.between(-0.5, 1), random.between(-0.7, 0.7)];
  }

  sliceAt([floor, right, left, centre, logWidth]: readonly number[]): SviSlice {
    const unit = this.#unit;
    const sum = right * right + left * left;
    const width = Math.exp(logWidth);
    return {
      maturity: this.#smile.maturity,
      a: unit * unit * (floor - width * right * left),
      b: (unit * sum) / 2,
      rho: (right * right - left * left) / sum,
      m: unit * centre,
      sigma: unit * width,
    };
  }

  bumped(x: readonly number[]): BumpedSlices {
    return [x, ...x.map((value, i) => x.with(i, value + BUMP))].map((point) => this.sliceAt(point));
  }

  /** Adds the places where these slices come nearest to arbitrage to those that the penalty looks at. */
  constrain(slice: SviSlice, earlier: SviSlice | undefined): void {
    const scan = scanOf([slice, earlier]);
    for (const { condition, margin, points } of this.#constraints)
      points.push(
        ...weakPoints(condition, [slice, earlier], scan, margin).filter((k) => !points.includes(k)),
      );
  }

  /** The weighted error of one quote. */
  error(slice: SviSlice, i: number): number {
    const { maturity, logStrikes, volatilities, weights } = this.#smile;
    return (
      (Math.sqrt(totalVariance(slice, logStrikes[i]) / maturity) - volatilities[i]) * (weights?.[i] ?? 1)
    );
  }

  addQuotes(own: BumpedSlices, add: AddRow): void {
    const slopes = this.#slopes.fill(0);
    for (let i = 0; i < this.#smile.logStrikes.length; i++) {
      const error = this.error(own[0], i);
      for (let p = 0; p < SLICE_SIZE; p++)
        slopes[SLICE_SIZE + p] = (this.error(own[p + 1], i) - error) / BUMP;
      add(error, slopes);
    }
  }

  addPenalties(own: BumpedSlices, earlier: BumpedSlices | undefined, stiffness: number, add: AddRow): void {
    const slopes = this.#slopes;
    for (const { condition, margin, weight, points } of this.#constraints) {
      const factor = stiffness * weight;
      for (const k of points) {
        const value = condition(own[0], earlier?.[0], k);
        if (value >= margin) continue;
        for (let p = 0; p < SLICE_SIZE; p++) {
          slopes[p] = (factor * (condition(own[0], earlier?.[p + 1], k) - value)) / BUMP;
          slopes[SLICE_SIZE + p] = (factor * (condition(own[p + 1], earlier?.[0], k) - value)) / BUMP;
        }
        add(factor * (value - margin), slopes);
      }
    }
  }
}
