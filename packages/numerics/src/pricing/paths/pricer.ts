// Sobol paths, for averages and for models that no grid holds.
import { mean, standardDeviation } from '../../methods/statistics/statistics.ts';
import { blackScholesPrice } from '../../options/black-scholes.ts';
import { atStart, type ContractValue, fixingDates, type PricingTask } from '../dynamics.ts';
import { expectedJumps } from '../jumps.ts';
import { traitsOf } from '../traits.ts';
import { BLOCK, blockOf } from './noise.ts';
import { timesThrough, Walker } from './walker.ts';

// Independent scramblings, whose spread gives the sampling error. Student's t passes 3.3 once in 200 times.
const REPLICATES = 16;
const STANDARD_ERRORS = 3.3;

/** Blocks of each replicate, and steps a year of the coarsest of three walks, each twice as fine as the last. */
interface Effort {
  blocks: number;
  steps: number;
}

const FIRST_EFFORT: Effort = { blocks: 1, steps: 12 };

// No further effort is tried that has more steps of one state than this, which is some seconds.
const MOST_WORK = 5e8;
const STEPS_PER_JUMP = 50;

// The move of the spot behind delta and gamma, in standard deviations.
const MOVE = 0.1;

/** One strike's means in each replicate, and what a regression on the controls needs of all paths. */
interface Tally {
  /** By walk. */
  payoffs: Float64Array[];
  /** The shadow option's payoff less its value. */
  surprises: Float64Array;
  bySurprise: [product: number, square: number];
  byAverage: [product: number, square: number];
}

const byReplicate = (): Float64Array => new Float64Array(REPLICATES);
const errorOf = (estimates: Float64Array): number =>
  (STANDARD_ERRORS * standardDeviation(estimates)) / Math.sqrt(REPLICATES);

/**
 * The walks are a fine one, two coarser ones, and two each from a lower and a higher spot. Two controls are at hand: the
 * average, whose mean the forwards give, and an option on the geometric mean of a lognormal shadow of the price.
 */
class Simulation {
  readonly dates: number[];
  readonly #forward: number;
  readonly #volatility: number;
  readonly #shadowVariance: number;
  readonly #deviation: number;
  /** A put is bounded, and parity makes the call right where the price is only a local martingale. */
  readonly #type: 'call' | 'put';

  constructor(readonly task: PricingTask) {
    const { dynamics, carry, terms } = task;
    const { maturity, fixings = 1, knockOut } = terms;
    const [spot] = dynamics.start;
    const dates = (this.dates = fixingDates(terms));
    this.#forward = mean(dates.map((date) => carry(date).forward));
    const [variance] = dynamics.coefficientsAt(atStart(dynamics, 1), maturity / 2).covariance[0][0];
    this.#volatility = Math.sqrt(variance) / spot || 0;
    this.#shadowVariance =
      this.#volatility ** 2 * mean(dates.map((date, i) => (date * (2 * (fixings - i) - 1)) / fixings));
    this.#deviation = Math.min(Math.max(Math.sqrt(this.#shadowVariance), 0.05 * Math.sqrt(maturity)), 1);
    this.#type = knockOut === undefined ? 'put' : terms.type;
  }

  /** As a share of the spot. More paths bear a smaller one, which has less bias, but a barrier's noise needs it all. */
  #moveFor(blocks: number): number {
    const { dynamics, terms } = this.task;
    const move = MOVE * this.#deviation;
    if (terms.knockOut === undefined) return move / Math.sqrt(Math.sqrt(blocks));
    return Math.min(move, Math.abs(terms.knockOut / dynamics.start[0] - 1) / 2);
  }

  /** With each value, the part of its error that more steps would cut. */
  run(strikes: number[], times: number[], blocks: number): (ContractValue & { bias: number })[] {
    const { dynamics, carry, terms } = this.task;
    const { dates } = this;
    const barrier = terms.knockOut;
    const canScale = barrier === undefined && traitsOf(dynamics, terms.maturity).isScaleFree;
    // Fine steps make a barrier's Greeks noisy.
    const strides = barrier === undefined ? [1, 2] : [2, 4];
    const moved = (scale: number): number[][] => strides.map((stride) => [stride, scale]);
    const move = this.#moveFor(blocks);
    const walks = [[1, 1], [2, 1], [4, 1], ...moved(1 - move), ...moved(1 + move)];
    const walker = new Walker(dynamics, carry, times);
    const fixed = new Set(dates.map((date) => times.indexOf(date)));
    const averages = walks.map(() => blockOf());
    const survivals = walks.map(() => blockOf(1));
    const excesses = walks.map(byReplicate);
    const tallies = strikes.map((): Tally => ({
      payoffs: walks.map(byReplicate),
      surprises: byReplicate(),
      bySurprise: [0, 0],
      byAverage: [0, 0],
    }));
    const share = 1 / (blocks * BLOCK);

    for (let replicate = 0; replicate < REPLICATES; replicate++) {
      walker.noise.restart(replicate);
      for (let block = 0; block < blocks; block++) {
        walker.noise.advance();
        walks.forEach(([stride, scale], w) => {
          const average = averages[w].fill(0);
          const visit = (index: number, prices: Float64Array, survival: Float64Array): void => {
            if (fixed.has(index)) addShare(average, prices, 1 / dates.length);
            if (index === times.length - 1) survivals[w].set(survival);
          };
          if (canScale && scale !== 1) addShare(average, averages[stride - 1], scale);
          else walker.walk({ stride, spot: dynamics.start[0] * scale, barrier, visit });
          excesses[w][replicate] += (mean(average) - scale * this.#forward) / blocks;
        });
        const shadows = blockOf(-this.#shadowVariance / 2);
        for (const index of fixed)
          addShare(shadows, walker.noise.firstMotionAt(index), this.#volatility / dates.length);
        for (let p = 0; p < BLOCK; p++) shadows[p] = this.#forward * Math.exp(shadows[p]);
        tallies.forEach((tally, s) =>
          this.#count(tally, strikes[s], replicate, share, { averages, survivals, shadows }),
        );
      }
    }
    return tallies.map((tally, s) => this.#valueOf(tally, strikes[s], excesses, blocks));
  }

  #count(
    tally: Tally,
    strike: number,
    replicate: number,
    share: number,
    paths: { averages: Float64Array[]; survivals: Float64Array[]; shadows: Float64Array },
  ): void {
    const { averages, survivals, shadows } = paths;
    const forward = this.#forward;
    const sign = this.#type === 'call' ? 1 : -1;
    averages.forEach((average, w) => {
      const survival = survivals[w];
      let sum = 0;
      for (let p = 0; p < BLOCK; p++) sum += survival[p] * twicePositive(sign * (average[p] - strike));
      tally.payoffs[w][replicate] += (share * sum) / 2;
    });
    const option = { type: this.#type, strike, forward, maturity: 1, discount: 1 };
    const expected = blackScholesPrice(option, Math.sqrt(this.#shadowVariance));
    const { surprises, bySurprise, byAverage } = tally;
    for (let p = 0; p < BLOCK; p++) {
      const payoff = (survivals[0][p] * twicePositive(sign * (averages[0][p] - strike))) / 2;
      const surprise = twicePositive(sign * (shadows[p] - strike)) / 2 - expected;
      const excess = averages[0][p] - forward;
      surprises[replicate] += share * surprise;
      bySurprise[0] += payoff * surprise;
      bySurprise[1] += surprise * surprise;
      byAverage[0] += payoff * excess;
      byAverage[1] += excess * excess;
    }
  }

  #valueOf(
    tally: Tally,
    strike: number,
    excesses: Float64Array[],
    blocks: number,
  ): ContractValue & { bias: number } {
    const { dynamics, carry, terms } = this.task;
    const [spot] = dynamics.start;
    const { discount } = carry(terms.maturity);
    const { payoffs, surprises } = tally;
    const controlled = (controls: Float64Array[], [product, square]: number[]): Float64Array[] =>
      // A steeper slope comes from too few paths in the money.
      Math.abs(product) < 3 * square
        ? controls.map((control, w) => payoffs[w].map((value, r) => value - (product / square) * control[r]))
        : payoffs;
    // Euler's bias is in proportion to the step (Talay and Tubaro), so two walks take it out, and three show what is left.
    const limitOf = ([fine, coarse]: Float64Array[]): Float64Array =>
      fine.map((value, r) => 2 * value - coarse[r]);
    // The paths of a strict local martingale fall short of the forward.
    const isMartingale = Math.abs(mean(limitOf(excesses))) < errorOf(limitOf(excesses));
    const best = [
      payoffs,
      controlled([surprises, surprises, surprises], tally.bySurprise),
      isMartingale ? controlled(excesses, tally.byAverage) : payoffs,
    ].reduce((a, b) => (errorOf(limitOf(b)) < errorOf(limitOf(a)) ? b : a));
    const limits = limitOf(best);
    const differences = limitOf(best.slice(1)).map((value, r) => value - limits[r]);
    const bias = discount * Math.abs(mean(differences));
    const [middle, down, up] = [terms.knockOut === undefined ? 0 : 1, 3, 5].map((w) =>
      mean(limitOf(payoffs.slice(w))),
    );
    const forward = this.#type === terms.type ? 0 : this.#forward;
    const move = this.#moveFor(blocks);
    return {
      price: discount * (mean(limits) + (forward && forward - strike)),
      // The last term is for outcomes too rare to have been drawn.
      priceError:
        Math.hypot(bias, discount * errorOf(limits)) +
        (this.#deviation * spot) / (REPLICATES * blocks * BLOCK),
      delta: (discount * ((up - down) / (2 * move) + forward)) / spot,
      gamma: (discount * (up - 2 * middle + down)) / (move * spot) ** 2,
      bias: bias > (discount * errorOf(differences)) / 1.5 ? bias : 0,
    };
  }
}

/** Without a branch, which random signs would defeat. */
const twicePositive = (value: number): number => value + Math.abs(value);

function addShare(sum: Float64Array, values: Float32Array | Float64Array, share: number): void {
  for (let p = 0; p < BLOCK; p++) sum[p] += share * values[p];
}

/** European exercise, with or without fixings and a barrier that knocks out. Each strike gets the effort that it needs. */
export function pathValues(task: PricingTask, strikes: readonly number[]): ContractValue[] {
  const { dynamics, tolerance } = task;
  const simulation = new Simulation(task);
  const values: ContractValue[] = [];
  const attempt = (open: number[], { blocks, steps }: Effort, isFirst = false): void => {
    if (open.length === 0) return;
    const times = timesThrough(dynamics, simulation.dates, steps, 4);
    const perPath =
      times.length * dynamics.start.length + STEPS_PER_JUMP * expectedJumps(dynamics, task.terms.maturity);
    if (!isFirst && REPLICATES * blocks * BLOCK * perPath > MOST_WORK) return;
    const biased: number[] = [];
    const noisy: number[] = [];
    simulation
      .run(
        open.map((s) => strikes[s]),
        times,
        blocks,
      )
      .forEach(({ bias, ...value }, n) => {
        values[open[n]] = value;
        if (value.priceError > tolerance) (bias > tolerance / 2 ? biased : noisy).push(open[n]);
      });
    attempt(biased, { blocks: 2 * blocks, steps: 2 * steps });
    attempt(noisy, { blocks: 4 * blocks, steps });
  };
  attempt([...strikes.keys()], FIRST_EFFORT, true);
  return values;
}
