import {
  type AxisSpec,
  checkAxis,
  dataEntries,
  type DataEntry,
  dataOptionsSchema,
  DATASET_ID,
  type DataSource,
  Grid,
  InputError,
  inputEntries,
  isMapping,
  parseField,
  refuseUnknownKeys,
  show,
  type Spec,
  type SpecDocument,
  type Study,
  suggest,
  sweptNames,
  withDataEntries,
  withModels,
} from '@calfarm/core';
import * as z from 'zod';
import { checkChoice } from './check-choice.ts';

const SPEC_KEYS = [
  'study',
  'name',
  'data',
  'inputs',
  'models',
  'params',
  'where',
  'require',
  'search',
  'keep',
  'seed',
  'objective',
];
const MAX_NAME_LENGTH = 200;

const nameSchema = z
  .union([z.string(), z.number().transform(String)])
  .refine((name) => name.length <= MAX_NAME_LENGTH, `must have at most ${MAX_NAME_LENGTH} characters`);

export function findStudy<Named extends { name: string }>(name: unknown, studies: readonly Named[]): Named {
  const names = studies.map((study) => study.name);
  if (typeof name !== 'string') throw new InputError(`must be one of: ${names.join(', ')}`, 'study');
  const study = studies.find((each) => each.name === name);
  if (!study) throw new InputError(`there is no study ${show(name)}. ${suggest(name, names)}`, 'study');
  return study;
}

/** Checks all that can be checked without the data, and fills in the defaults that do not depend on it. */
export function checkSpec(document: SpecDocument, studies: readonly Study[]): { spec: Spec; study: Study } {
  refuseUnknownKeys(document, SPEC_KEYS);
  const study = withModels(findStudy(document.study, studies), document);
  const name = parseField(nameSchema.nullish(), document.name, 'name');
  const params = checkParams(document.params ?? {}, study);
  const objective = checkObjective(document.objective, study, params);
  const spec: Spec = {
    study: study.name,
    ...(name ? { name } : {}),
    ...withDataEntries(document, checkSources(dataEntries(document), study)),
    ...checkInputs(document, study),
    ...(isMapping(document.models) && { models: document.models as Spec['models'] }),
    params,
    ...checkChoice(document, study, { params, objective }),
    seed: parseField(z.int().default(1), document.seed, 'seed'),
    objective,
  };
  return { spec, study };
}

function checkParams(params: unknown, study: Study): Record<string, AxisSpec> {
  if (!isMapping(params)) throw new InputError(`must be a mapping, not ${show(params)}`, 'params');
  refuseUnknownKeys(params, Object.keys(study.params), 'params');
  const checked = Object.entries(study.params).map(([name, schema]) => [
    name,
    checkAxis(params[name], schema, `params.${name}`),
  ]);
  return Object.fromEntries(checked.filter(([, axis]) => axis !== undefined));
}

function checkObjective(objective: unknown, study: Study, params: Record<string, AxisSpec>): string | null {
  if (objective === undefined || objective === null)
    return study.objectiveFor?.(sweptNames(new Grid(params))) ?? study.objective ?? null;
  const rankable = Object.keys(study.metrics).filter((name) => study.metrics[name].best);
  if (typeof objective === 'string' && rankable.includes(objective)) return objective;
  const hint = rankable.length > 0 ? suggest(String(objective), rankable) : `${study.name} ranks no metric.`;
  throw new InputError(`${show(objective)} is not a metric that ranks cells. ${hint}`, 'objective');
}

function checkSources(entries: DataEntry[], study: Study): DataSource[] {
  if (study.data === 'none' && entries.length > 0)
    throw new InputError(`${study.name} takes no data`, 'data');
  if (entries.length === 0 && study.data !== 'none' && study.data !== 'optional-series') {
    const needed = study.data === 'surface' ? 'option quotes' : 'prices';
    throw new InputError(`${study.name} needs a file of ${needed}`, 'data');
  }
  return entries.map((entry) => checkSource(entry, study));
}

function checkInputs(document: SpecDocument, study: Study): Pick<Spec, 'inputs'> {
  const entries = inputEntries(document);
  const names = study.inputs ?? [];
  if (names.length === 0 && entries.length > 0)
    throw new InputError(`${study.name} takes no inputs`, 'inputs');
  if (names.length === 0) return {};
  refuseUnknownKeys((document.inputs ?? {}) as SpecDocument, [...names], 'inputs');
  const sources = names.map((name) => {
    const field = `inputs.${name}`;
    const entry = entries.find((each) => each.field === field);
    if (!entry) throw new InputError(`${study.name} needs a file for it`, field);
    const { folder, ...source } = checkSource(entry, study);
    if (Array.isArray(source.bar)) throw new InputError('an input takes one length of bar', `${field}.bar`);
    return [name, source];
  });
  return { inputs: Object.fromEntries(sources) };
}

function checkSource({ field, keys }: DataEntry, study: Study): DataSource {
  const schema = dataOptionsSchema(study);
  refuseUnknownKeys(keys, ['file', 'dataset', 'name', 'folder', ...Object.keys(schema.shape)], field);
  const { dataset, name, folder, ...options } = keys;
  if (typeof dataset !== 'string' || !DATASET_ID.test(dataset)) {
    throw new InputError('needs file (a path) or dataset (the id of an upload)', field);
  }
  return {
    dataset,
    name: parseField(nameSchema.default(dataset.slice(0, 12)), name, `${field}.name`),
    ...(folder !== undefined && { folder: parseField(nameSchema, folder, `${field}.folder`) }),
    ...parseField<object>(schema, options, field),
  };
}
