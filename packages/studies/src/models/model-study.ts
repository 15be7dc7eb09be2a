// What the studies that take any model share: finding a spec's models, and naming their parameters' columns.
import { InputError, type Params, show, type Study, suggest } from '@calfarm/core';
import { BUILT_IN_MODELS, type Model, parseModel, type Values } from '@calfarm/models';
import * as z from 'zod';

const MAX_MODELS = 32;
const MODEL_NAME = /^[A-Za-z][\w.-]{0,39}$/;

/** The models that a sweep uses. */
export class ChosenModels {
  readonly models: Model[];
  /** The names of their parameters, each once. */
  readonly parameters: string[];
  /** The schema of the parameter `model`. */
  readonly schema: z.ZodDefault<z.ZodEnum<Record<string, string>>>;

  /**
   * A spec's own model hides a built-in one of its name, and is the default. Without any, that is `fallback`.
   * `others` may be chosen too, but the study has its own way with them: they are left out of `models`.
   */
  constructor(own: Record<string, unknown>, chosen: unknown, fallback: string, others: string[] = []) {
    const ownNames = Object.keys(own);
    if (ownNames.length > MAX_MODELS)
      throw new InputError(`has ${ownNames.length} models; the limit is ${MAX_MODELS}`, 'models');
    if (ownNames.includes('equations'))
      throw new InputError(
        'give the model a name, and put its equations and parameters under that',
        'models',
      );
    const unfit = ownNames.find((name) => !MODEL_NAME.test(name));
    if (unfit !== undefined)
      throw new InputError(
        `${show(unfit)} cannot name a model. Use a short word, with hyphens if need be`,
        'models',
      );
    const parsed = new Map(ownNames.map((name) => [name, parseModel(name, own[name])]));
    const known = [...new Set([...ownNames, ...others, ...Object.keys(BUILT_IN_MODELS)])];
    if (chosen === undefined && ownNames.length > 1)
      throw new InputError(
        `is required, to choose among the models: [${ownNames.join(', ')}]`,
        'params.model',
      );
    const byDefault = ownNames[0] ?? fallback;
    const names = new Set<unknown>([chosen ?? byDefault].flat());
    if (names.size === 0) throw new InputError('the list is empty', 'params.model');
    for (const name of others) if (!parsed.has(name)) names.delete(name);
    this.models = [...names].map((name) => {
      if (typeof name !== 'string' || !known.includes(name))
        throw new InputError(
          `there is no model ${show(name)}. ${suggest(String(name), known)}`,
          'params.model',
        );
      if (parsed.has(name)) return parsed.get(name) as Model;
      const { equations, parameters } = BUILT_IN_MODELS[name];
      return parseModel(name, { equations, parameters });
    });
    this.parameters = [
      ...new Set(this.models.flatMap(({ parameters }) => parameters.map(({ name }) => name))),
    ];
    this.schema = z.enum(known).default(byDefault).describe("A built-in model, or one of the spec's models.");
  }

  named(name: string): Model {
    return this.models.find((model) => model.name === name) as Model;
  }

  /** A parameter or a metric of the study for each parameter of the models, named by `column`. */
  each<T>(column: (name: string) => string, make: (name: string) => T): Record<string, T> {
    return Object.fromEntries(this.parameters.map((name) => [column(name), make(name)]));
  }

  /** Refuses a parameter that gives a column, by one of `namings`, which the study or another parameter has. */
  refuseClashes(studyColumns: string[], ...namings: ((name: string) => string)[]): void {
    const taken = new Map(['data', 'error', 'model', ...studyColumns].map((column) => [column, 'the study']));
    for (const name of this.parameters) {
      for (const column of namings.map((naming) => naming(name))) {
        const owner = taken.get(column);
        taken.set(column, `the parameter ${name}`);
        if (!owner) continue;
        const model = this.models.find(({ parameters }) => parameters.some((each) => each.name === name));
        throw new InputError(
          `${owner} already has a column ${column}. Give the parameter ${name} another name`,
          `models.${model?.name}.parameters.${name}`,
        );
      }
    }
  }
}

export const ownName = (name: string): string => name;

/** `fixKappa` holds `kappa`. */
export const fixName = (name: string): string => `fix${name[0].toUpperCase()}${name.slice(1)}`;

/** The values that a cell gives a model's parameters, under the names that `column` makes. */
export function valuesOf({ parameters }: Model, params: Partial<Params>, column = ownName): Values {
  const given = parameters.filter(({ name }) => params[column(name)] !== undefined);
  return Object.fromEntries(given.map(({ name }) => [name, Number(params[column(name)])]));
}

/** Help and the form first show the study for `fallback`, a built-in model. */
export function defineModelStudy(
  fallback: string,
  define: (chosen: ChosenModels, axes: Record<string, unknown>) => Study,
): Study {
  const forModels = (models: Record<string, unknown>, axes: Record<string, unknown>): Study => ({
    ...define(new ChosenModels(models, axes.model, fallback), axes),
    forModels,
  });
  return forModels({}, {});
}
