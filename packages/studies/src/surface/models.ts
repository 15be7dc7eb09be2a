// The models that a study of a surface fits: three with searches of their own, and any other from its equations.
import { InputError, type Study } from '@calfarm/core';
import { BUILT_IN_MODELS, parseModel, type PricedModel, pricedModel } from '@calfarm/models';
import { BATES_PARAMETERS, HESTON_PARAMETERS } from '@calfarm/numerics';
import { ChosenModels, fixName, ownName } from '../models/model-study.ts';

const OWN_SEARCHES = { heston: HESTON_PARAMETERS, bates: BATES_PARAMETERS, svi: [] };

export type Search = keyof typeof OWN_SEARCHES | 'equations';

const builtIn: Record<string, PricedModel> = {};

export class SurfaceModels {
  /** Each once. A sweep with Heston, Bates or SVI has all of Bates's. */
  readonly parameters: string[];
  /** Those that belong to a model from equations. */
  readonly declared: string[];
  readonly #chosen: ChosenModels;

  /** `texts` are the spec's models, and `named` is its `params.model`. */
  constructor(
    readonly texts: Record<string, unknown> = {},
    named?: unknown,
  ) {
    if (Object.hasOwn(texts, 'svi'))
      throw new InputError('svi is taken. Give the model another name', 'models');
    const chosen = (this.#chosen = new ChosenModels(texts, named, 'heston', Object.keys(OWN_SEARCHES)));
    this.declared = chosen.models.flatMap((model) =>
      pricedModel(model).parameters.map(({ name, low }) => {
        if (low > -Infinity) return name;
        throw new InputError(
          `needs bounds for ${name}, where the hidden state starts`,
          `models.${model.name}.parameters`,
        );
      }),
    );
    const hasOwnSearch = chosen.models.length < new Set([named].flat()).size || chosen.models.length === 0;
    this.parameters = [...new Set([...(hasOwnSearch ? BATES_PARAMETERS : []), ...this.declared])];
  }

  get schema(): ChosenModels['schema'] {
    return this.#chosen.schema;
  }

  refuseClashes(studyColumns: string[]): void {
    this.#chosen.refuseClashes(studyColumns, ownName, fixName);
  }

  searchOf(model: string): Search {
    return this.#chosen.models.some(({ name }) => name === model) ? 'equations' : (model as Search);
  }

  parametersOf(model: string): readonly string[] {
    const search = this.searchOf(model);
    return search === 'equations'
      ? this.pricedOf(model).parameters.map(({ name }) => name)
      : OWN_SEARCHES[search];
  }

  /** Not for SVI, which has no equations. */
  pricedOf(model: string): PricedModel {
    if (this.searchOf(model) === 'equations') return pricedModel(this.#chosen.named(model));
    const { equations, parameters } = BUILT_IN_MODELS[model];
    return (builtIn[model] ??= pricedModel(parseModel(model, { equations, parameters })));
  }
}

/** `define` is given the spec's models and its axes. */
export function defineSurfaceStudy(
  define: (models: SurfaceModels, axes: Record<string, unknown>) => Study,
): Study {
  const forModels = (texts: Record<string, unknown>, axes: Record<string, unknown>): Study => ({
    ...define(new SurfaceModels(texts, axes.model), axes),
    forModels,
  });
  return forModels({}, {});
}
