// A model for users' own studies.
import { type ModelText, suggest } from '@calfarm/core';
import {
  type ContractValue,
  priceContracts,
  type QuotedSmile,
  Random,
  type SurfaceFit,
  type Terms,
} from '@calfarm/numerics';
import { BUILT_IN_MODELS } from '../language/built-in.ts';
import type { Model, Parameter, Values } from '../language/model.ts';
import { parseModel } from '../language/parse-model.ts';
import { Paths } from '../paths/paths.ts';
import { flatCarry, pricedModel } from './priced-model.ts';

/** The rate and the dividend yield are continuously compounded, and 0 by default. */
export interface FlatMarket {
  spot: number;
  rate?: number;
  dividend?: number;
}

export interface PathRequest {
  /** The first state's start. */
  start: number;
  years: number;
  steps: number;
  paths: number;
  /** Names the random numbers: the same keys give the same paths. */
  seed: (string | number)[];
}

/** A built-in model by its name, or equations with their parameters' bounds. Throws an InputError for a fault in them. */
export class CompiledModel {
  /** The first is the price. */
  readonly states: string[];
  readonly parameters: Parameter[];
  readonly #model: Model;
  #paths?: Paths;

  constructor(model: string | ModelText) {
    if (typeof model === 'string' && !Object.hasOwn(BUILT_IN_MODELS, model))
      throw new RangeError(
        `There is no built-in model ${model}. ${suggest(model, Object.keys(BUILT_IN_MODELS))}`,
      );
    const { equations, parameters } = typeof model === 'string' ? BUILT_IN_MODELS[model] : model;
    this.#model = parseModel(typeof model === 'string' ? model : 'model', { equations, parameters });
    this.states = this.#model.states.map(({ name }) => name);
    this.parameters = this.#model.parameters;
  }

  /** Paths with the model's own drift, by step from 0 and then by state. Each array has one value per path. */
  simulate(values: Values, { start, years, steps, paths: count, seed }: PathRequest): Float64Array[][] {
    const needed = [
      ...this.parameters,
      ...this.states.slice(1).map((state) => ({ name: `${state}0`, low: 0, high: 1 })),
    ];
    const all = this.#completed(values, needed);
    const paths = (this.#paths = this.#paths?.count === count ? this.#paths : new Paths(this.#model, count));
    const random = new Random('paths', ...seed);
    paths.start({ ...all, [`${this.states[0]}0`]: start }, random);
    return Array.from({ length: steps + 1 }, (_, step) => {
      if (step > 0) {
        for (const normals of paths.normals)
          for (let path = 0; path < count; path++) normals[path] = random.normal();
        paths.step(((step - 1) * years) / steps, years / steps);
      }
      return paths.states.map((state) => state.slice());
    });
  }

  /** One contract at each strike, as model-price values it. `tolerance` is a share of the spot. */
  price(
    values: Values,
    { spot, rate, dividend, tolerance, ...terms }: FlatMarket & Terms & { tolerance?: number },
    strikes: ArrayLike<number>,
  ): ContractValue[] {
    const priced = pricedModel(this.#model);
    const all = this.#completed(values, priced.parameters);
    const fault = priced.faultOf(all);
    if (fault) throw new RangeError(fault);
    return priceContracts(
      priced.dynamicsOf(all, spot),
      flatCarry(spot, rate, dividend),
      terms,
      strikes,
      tolerance,
    );
  }

  /** One seeded search for the values that fit smiles of rising maturity, as a cell of surface-fit makes. */
  fitSmiles(
    smiles: readonly QuotedSmile[],
    { spot, rate, dividend, fixed = {}, restart = 1 }: FlatMarket & { fixed?: Values; restart?: number },
  ): SurfaceFit<string> {
    const priced = pricedModel(this.#model);
    this.#completed(
      fixed,
      priced.parameters.filter(({ low }) => low === -Infinity),
    );
    const calibration = priced.calibration(smiles, flatCarry(spot, rate, dividend), fixed);
    const fit = calibration.fit(calibration.drawStart(new Random('smiles', restart)));
    return { ...fit, model: { ...priced.complete(fixed), ...fit.model } };
  }

  #completed(values: Values, needed: Parameter[]): Values {
    const held = this.parameters.filter(({ low, high }) => low === high).map(({ name, low }) => [name, low]);
    const all = { ...Object.fromEntries(held), ...values };
    const missing = needed.find(({ name }) => !Number.isFinite(all[name]));
    if (missing) throw new RangeError(`The model needs a value for ${missing.name}.`);
    return all;
  }
}
