import { InputError } from '../errors.ts';
import { isMapping, show } from '../fields.ts';
import type { Study } from './study.ts';

/** The study as a spec's models shape it. The spec need not have been checked. */
export function withModels(study: Study, spec: { models?: unknown; params?: unknown }): Study {
  const models = spec.models ?? {};
  if (!isMapping(models))
    throw new InputError(`must give each model under its name, not ${show(models)}`, 'models');
  if (study.forModels) return study.forModels(models, isMapping(spec.params) ? spec.params : {});
  if (Object.keys(models).length > 0) throw new InputError(`${study.name} takes no models`, 'models');
  return study;
}
