// A model as the pricers see it.
import { type Carry, type Dynamics, layOut, ModelCalibration, type QuotedSmile } from '@calfarm/numerics';
import { type ArrayFunction, compile, newMemory } from '../compiler/compile.ts';
import { evaluate, substitute, symbolsOf } from '../expression/calculus.ts';
import { add, type Expression, isZero, mul, symbol, ZERO } from '../expression/expression.ts';
import {
  correlationRoot,
  covariance,
  type Draw,
  type Model,
  type Parameter,
  startName,
  TIME,
  type Values,
} from '../language/model.ts';
import { kinksInTime, knotsOf } from './knots.ts';

/** Expressions of arrays, compiled on first use. */
class Formulas {
  #compiled?: { run: ArrayFunction; memory: WebAssembly.Memory };
  #from: Float64Array[] = [];
  #to: Float64Array[] = [];
  #count = -1;

  constructor(
    readonly outputs: Expression[],
    readonly inputs: string[],
  ) {}

  /** The next call overwrites the results. */
  at(arrays: Float64Array[], values: Values): Float64Array[] {
    const { outputs, inputs } = this;
    const count = arrays[0].length;
    if (!this.#compiled) {
      const memory = newMemory();
      this.#compiled = { memory, run: compile(outputs, inputs, memory) };
    }
    if (count !== this.#count) {
      const lengths = Object.fromEntries([...inputs, ...outputs].map((_, i) => [i, count]));
      this.#to = Object.values(layOut(this.#compiled.memory, lengths));
      this.#from = this.#to.splice(0, inputs.length);
      this.#count = count;
    }
    arrays.forEach((array, i) => this.#from[i].set(array));
    this.#compiled.run(count, values, this.#from, this.#to);
    return this.#to;
  }
}

/** Without the price's drift, which the forward sets, and without the states and counters that then have no effect on it. */
function pruned(model: Model): Model {
  const all = model.states.map((state, i) => (i === 0 ? { ...state, drift: ZERO } : state));
  const drawn = model.draws.map(({ name, mean, sd }) => [name, add(mean, sd)]);
  const kept = new Set([all[0]]);
  for (const { drift, diffusion, jumps } of kept) {
    const rates = model.counters.filter((_, k) => !isZero(jumps[k])).map(({ rate }) => rate);
    const used = symbolsOf(
      drift,
      ...diffusion,
      ...rates,
      ...jumps.map((each) => substitute(each, Object.fromEntries(drawn))),
    );
    for (const state of all) if (used.has(state.name)) kept.add(state);
  }
  const states = all.filter((state) => kept.has(state));
  const matters = (_: unknown, k: number): boolean => states.some(({ jumps }) => !isZero(jumps[k]));
  return {
    ...model,
    states: states.map((state) => ({ ...state, jumps: state.jumps.filter(matters) })),
    counters: model.counters.filter(matters),
  };
}

export class PricedModel {
  /** Those that a price depends on. The start of a hidden state is among them, without bounds if the model gives none. */
  readonly parameters: Parameter[];
  /** The parameters at which hidden states start. */
  readonly starts: string[];
  readonly #model: Model;
  readonly #coefficients: Formulas;
  readonly #jumps: { draws: Draw[]; sizes: Formulas }[];
  readonly #dependsOnTime: boolean;
  readonly #kinks: Expression[];

  constructor(given: Model) {
    const model = (this.#model = pruned(given));
    const { states, counters } = model;
    const names = states.map(({ name }) => name);
    const covariances = states.flatMap((_, i) =>
      names.slice(0, i + 1).map((_, j) => covariance(model, i, j)),
    );
    const outputs = [
      ...states.map(({ drift }) => drift),
      ...covariances,
      ...counters.map(({ rate }) => rate),
    ];
    this.#coefficients = new Formulas(outputs, names);
    this.#jumps = counters.map((_, k) => {
      const sizes = states.map(({ jumps }) => jumps[k]);
      const draws = model.draws.filter(({ name }) => symbolsOf(...sizes).has(name));
      const drawn = Object.fromEntries(
        draws.map(({ name, law, mean, sd }) => [
          name,
          add(law === 'normal' ? mean : 0, mul(sd, symbol(name))),
        ]),
      );
      const inputs = [...names, ...draws.map(({ name }) => name)];
      return {
        draws,
        sizes: new Formulas(
          sizes.map((size) => substitute(size, drawn)),
          inputs,
        ),
      };
    });

    const all = [...outputs, ...this.#jumps.flatMap(({ sizes }) => sizes.outputs)];
    const used = symbolsOf(...all);
    this.#kinks = kinksInTime(all, names);
    this.#dependsOnTime = used.has(TIME);
    this.starts = states.slice(1).map(startName);
    const undeclared = this.starts.filter((start) => !model.parameters.some(({ name }) => name === start));
    this.parameters = [
      ...undeclared.map((name) => ({ name, low: -Infinity, high: Infinity })),
      ...model.parameters.filter(({ name }) => used.has(name) || this.starts.includes(name)),
    ];
  }

  /** With those that their bounds hold. */
  complete(values: Values): Values {
    const held = this.parameters.filter(({ low, high }) => low === high);
    return { ...Object.fromEntries(held.map(({ name, low }) => [name, low])), ...values };
  }

  /** A sentence, or null if the values make a model. */
  faultOf(values: Values): string | null {
    // A correlation that no price depends on needs no value.
    const known = { ...Object.fromEntries(this.#model.parameters.map(({ name }) => [name, 0])), ...values };
    if (
      correlationRoot(this.#model.correlations)
        .flat()
        .some((entry) => Number.isNaN(evaluate(entry, known)))
    )
      return 'The correlations cannot hold at these values.';
    const negative = this.#jumps.flatMap(({ draws }) => draws).find(({ sd }) => evaluate(sd, values) < 0);
    if (!negative) return null;
    return `The ${negative.law === 'normal' ? 'deviation' : 'mean'} of ${negative.name} is negative at these values.`;
  }

  dynamicsOf(given: Values, spot: number): Dynamics {
    const { states } = this.#model;
    const values: Record<string, number> = { ...given, [startName(states[0])]: spot, [TIME]: 0 };
    const count = states.length;
    return {
      start: states.map((state) => values[startName(state)]),
      dependsOnTime: this.#dependsOnTime,
      knots: knotsOf(this.#kinks, values),
      coefficientsAt: (points, time) => {
        values[TIME] = time;
        const all = this.#coefficients.at(points, values);
        const rowStart = (i: number): number => count + (i * (i + 1)) / 2;
        return {
          drift: all.slice(0, count),
          covariance: states.map((_, i) => all.slice(rowStart(i), rowStart(i + 1))),
          rates: all.slice(rowStart(count)),
        };
      },
      jumps: this.#jumps.map(({ draws, sizes }) => ({
        draws: draws.map(({ law }) => law),
        sizesAt(points, drawn, time) {
          values[TIME] = time;
          return sizes.at([...points, ...drawn], values);
        },
      })),
    };
  }

  /** It searches the parameters that are not `fixed`, which all need bounds. */
  calibration(smiles: readonly QuotedSmile[], carry: Carry, fixed: Values = {}): ModelCalibration {
    const held = this.complete(fixed);
    const free = this.parameters.filter(({ name }) => !Object.hasOwn(held, name));
    const spot = carry(0).forward;
    const family = {
      parameters: free.map(({ name }) => name),
      bounds: Object.fromEntries(free.map(({ name, low, high }) => [name, [low, high] as const])),
      units: Object.fromEntries(free.map(({ name, low, high }) => [name, Math.min((high - low) / 2, 1)])),
      dynamicsOf: (values: Values) => this.dynamicsOf({ ...held, ...values }, spot),
    };
    return new ModelCalibration(family, smiles, carry);
  }
}

const known = new WeakMap<Model, PricedModel>();

/** Each model is compiled once. */
export function pricedModel(model: Model): PricedModel {
  if (!known.has(model)) known.set(model, new PricedModel(model));
  return known.get(model) as PricedModel;
}

/** Rates are continuously compounded. */
export const flatCarry =
  (spot: number, rate = 0, dividend = 0): Carry =>
  (time) => ({ forward: spot * Math.exp((rate - dividend) * time), discount: Math.exp(-rate * time) });
