// A model made ready for histories: which likelihood it has, and the moves and values that this is given.
import { extent } from 'd3-array';
import { evaluate, substitute } from '../expression/calculus.ts';
import { type Expression, isZero } from '../expression/expression.ts';
import { covariance, type Model, startName, TIME, type Values } from '../language/model.ts';
import { FilterLikelihood } from '../likelihood/hidden/filter.ts';
import { asLinear, KalmanLikelihood, type Linear } from '../likelihood/hidden/kalman.ts';
import { structureOf } from '../likelihood/hidden/structure.ts';
import { JumpLikelihood } from '../likelihood/jumps.ts';
import { diffusionOf, type Likelihood, type Moves, NoMethod } from '../likelihood/likelihood.ts';
import { DiffusionLikelihood, EulerLikelihood } from '../likelihood/one-state.ts';

export interface History {
  prices: Float64Array;
  /** The years between two rows. */
  step: number;
}

/** A search begins on a cheaper likelihood of at most so many moves. */
const ROUGH_MOVES = { diffusion: 600, jumps: 1000, linear: Infinity, hidden: 600 };
/** A filter needs moves that follow each other. */
const FILTERED_RUN = 120;

export interface Likelihoods {
  exact: Likelihood;
  rough: Pick<Likelihood, 'load' | 'logDensities'>;
}

/** At most `most` moves, in runs of `run` that are spread evenly over the history. */
function movesOf({ prices, step }: History, most = Infinity, run = 1): Moves {
  const all = prices.length - 1;
  const count = Math.min(all, most);
  const skipped = (all - count) / Math.max(Math.ceil(count / run) - 1, 1);
  const moves = { from: new Float64Array(count), to: new Float64Array(count), time: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    const row = i + Math.floor(skipped * Math.floor(i / run));
    moves.from[i] = prices[row];
    moves.to[i] = prices[row + 1];
    moves.time[i] = (row + 0.5) * step;
  }
  return moves;
}

export class HistoryModel {
  readonly model: Model;
  readonly kind: keyof typeof ROUGH_MOVES;
  readonly #linear?: Linear;
  /** For prices that are all positive, whose integrals are taken in logarithms, and for others. */
  readonly #compiled = new Map<boolean, Likelihoods>();

  /** Throws NoMethod. */
  constructor(given: Model) {
    const { states, counters } = given;
    if (states.length > 2)
      throw new NoMethod(`it has ${states.length - 1} hidden states, and may have only one`);
    const used = [...counters.keys()].filter((k) => states.some(({ jumps }) => !isZero(jumps[k])));
    this.model = {
      ...given,
      counters: used.map((k) => counters[k]),
      states: states.map((state) => ({ ...state, jumps: used.map((k) => state.jumps[k]) })),
    };
    diffusionOf(this.model, 0);
    if (states.length === 1) this.kind = used.length > 0 ? 'jumps' : 'diffusion';
    else {
      this.#linear = asLinear(this.model);
      this.kind = this.#linear ? 'linear' : 'hidden';
    }
    if (this.kind === 'hidden') structureOf(this.model);
    if (this.kind === 'jumps') this.#likelihoods(true);
  }

  #compile(isPositive: boolean): Likelihoods {
    const { model, kind } = this;
    if (this.#linear) {
      const exact = new KalmanLikelihood(this.#linear);
      return { exact, rough: exact };
    }
    if (kind === 'diffusion') {
      const diffusion = diffusionOf(model, 0);
      return { exact: new DiffusionLikelihood(diffusion, isPositive), rough: new EulerLikelihood(diffusion) };
    }
    const Kind = kind === 'hidden' ? FilterLikelihood : JumpLikelihood;
    return { exact: new Kind(model, isPositive), rough: new Kind(model, isPositive, true) };
  }

  #likelihoods(isPositive: boolean): Likelihoods {
    const found = this.#compiled.get(isPositive) ?? this.#compile(isPositive);
    this.#compiled.set(isPositive, found);
    return found;
  }

  /** They hold this history until the next is opened. `known` has what they need beside the parameters. */
  open(history: History): Likelihoods & { known: Values } {
    const { prices, step } = history;
    const { exact, rough } = this.#likelihoods(prices.every((price) => price > 0));
    exact.load(movesOf(history));
    rough.load(movesOf(history, ROUGH_MOVES[this.kind], this.kind === 'hidden' ? FILTERED_RUN : 1));
    return { exact, rough, known: { [startName(this.model.states[0])]: prices[0], dt: step } };
  }

  /** The first row whose price the model cannot have at any of the given values, or −1. */
  findUnreachable({ prices, step }: History, trials: Values[]): number {
    const { states } = this.model;
    const [observed] = states;
    const variance = covariance(this.model, 0, 0);
    const known = {
      ...Object.fromEntries(states.map(({ name }) => [name, 0.5])),
      [startName(observed)]: prices[0],
    };
    const canBe = (price: number, row: number): boolean =>
      trials.some((trial) => {
        const values = { ...known, ...trial, [observed.name]: price, [TIME]: (row + 0.5) * step };
        // The variance may have cancelled a root that has no value here.
        const parts = [observed.drift, ...observed.diffusion].map((each) => evaluate(each, values));
        return parts.every(Number.isFinite) && evaluate(variance, values) > 0;
      });
    const [low, high] = extent(prices) as number[];
    // To change its sign, a price must pass through 0 or jump over it.
    const isProportional = (jump: Expression): boolean => isZero(substitute(jump, { [observed.name]: 0 }));
    const isBarred = low * high < 0 && observed.jumps.every(isProportional) && !canBe(0, 0);
    if (!isBarred && canBe(low, prices.indexOf(low)) && canBe(high, prices.indexOf(high))) return -1;
    return prices.findIndex((price, row) => (isBarred && price * prices[0] < 0) || !canBe(price, row));
  }
}
