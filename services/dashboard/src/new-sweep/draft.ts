// What the form holds, as the text that was typed, and the spec that it stands for.
import type { SweepPlan } from '@calfarm/client';
import { type MappingSchema, type Spec, starterOf, type StudyDescription, type Value } from '@calfarm/core';
import { historiesOf } from '@calfarm/tables';
import {
  type AxisDraft,
  axisDraft,
  axisSpec,
  listedValues,
  type Schema,
  typed,
  typedNumber,
} from './axis-draft.ts';
import { modelDraft, type ModelDraft, modelsSpec } from './model-draft.ts';

export interface DraftFile {
  name: string;
  /** Absent if the farm did not take the file. `refusal` then says why. */
  dataset?: string;
  refusal?: string;
  folder?: string;
}

/** One of the files, by name, and the keys that say how it is read. */
export interface DraftInput {
  file: string;
  options: Record<string, string>;
}

/** It is plain JSON. */
export interface Draft {
  files: DraftFile[];
  /** The keys that say how every file is read. */
  options: Record<string, string>;
  /** By study, and by the names of its inputs. */
  inputs: Record<string, Record<string, DraftInput | undefined> | undefined>;
  /** The name of the chosen study. */
  study: string | null;
  /** The studies that were sent as code. */
  sent: StudyDescription[];
  /** By study, only the parameters that were entered. The others follow its starter. */
  entered: Record<string, Record<string, AxisDraft> | undefined>;
  models: ModelDraft[];
  name: string;
  seed: string;
  objective: string;
  where: string;
  require: string;
  search: { method: string; cells: string; batch: string };
  keep: string;
}

export const EMPTY_DRAFT: Draft = {
  files: [],
  options: {},
  inputs: {},
  study: null,
  sent: [],
  entered: {},
  models: [],
  name: '',
  seed: '',
  objective: '',
  where: '',
  require: '',
  search: { method: 'grid', cells: '2000', batch: '' },
  keep: '',
};

export const inputsOf = ({ inputs, study }: Draft): Record<string, DraftInput | undefined> =>
  inputs[study ?? ''] ?? {};

/** The files that a sweep would get as its data: those that are no input, unless there is no other. */
export function usableFiles(draft: Draft): DraftFile[] {
  const taken = draft.files.filter(({ dataset }) => dataset);
  const traded = taken.filter(
    ({ name }) => !Object.values(inputsOf(draft)).some((input) => input?.file === name),
  );
  return traded.length > 0 ? traded : taken;
}

const folderOf = (files: DraftFile[]): string => files.find(({ folder }) => folder)?.folder ?? 'uploads';

/** A file takes the place of an earlier one of its name. */
export function withFiles(draft: Draft, added: DraftFile[]): Draft {
  const names = new Set(added.map(({ name }) => name));
  const files = [...draft.files.filter(({ name }) => !names.has(name)), ...added];
  // The farm joins the parts of a history only within a folder.
  const histories = historiesOf(files.map(({ name }) => name));
  const folder = folderOf(files);
  return { ...draft, files: files.map((file, i) => (histories[i] ? { folder, ...file } : file)) };
}

/** Studies that were sent come first, and hide any of the same name. */
export const withSent = (studies: StudyDescription[], sent: StudyDescription[]): StudyDescription[] => [
  ...sent,
  ...studies.filter((study) => !sent.some(({ name }) => name === study.name)),
];

export function withCode(draft: Draft, sent: StudyDescription[]): Draft {
  const { name } = sent.find((each) => each.name === draft.study) ?? sent[0];
  return { ...draft, sent: withSent(draft.sent, sent), study: name };
}

/** What each of the study's parameters shows. */
export function paramsOf(draft: Draft, study: StudyDescription): Record<string, AxisDraft> {
  const starter = starterOf(study, usableFiles(draft).length > 0);
  const params = Object.entries(study.params.properties).map(([name, schema]) => [
    name,
    draft.entered[study.name]?.[name] ?? axisDraft(starter[name] ?? (schema.default as Value | undefined)),
  ]);
  return Object.fromEntries(params);
}

export function withParams(draft: Draft, study: string, params: Record<string, AxisDraft>): Draft {
  return { ...draft, entered: { ...draft.entered, [study]: { ...draft.entered[study], ...params } } };
}

/** What was entered for a parameter that means the same in both studies, such as a cost, comes along. */
export function withStudy(draft: Draft, next: StudyDescription, present?: StudyDescription): Draft {
  const shared = Object.entries((present && draft.entered[present.name]) ?? {}).filter(
    ([name]) =>
      JSON.stringify(present?.params.properties[name]) === JSON.stringify(next.params.properties[name]),
  );
  return { ...withParams(draft, next.name, Object.fromEntries(shared)), study: next.name };
}

export const objectivesOf = ({ metrics }: StudyDescription): string[] =>
  Object.keys(metrics).filter((name) => metrics[name].best);

/** Empty leaves it to the study, whose choice may depend on what is swept. */
export const objectiveOf = ({ objective }: Draft, study: StudyDescription): string =>
  objectivesOf(study).includes(objective) ? objective : '';

/** Whether a sweep's entries of data differ in nothing but their files. */
export function fitsForm({ data = [] }: Spec): boolean {
  return (
    new Set([data].flat().map(({ dataset, name, folder, ...options }) => JSON.stringify(options))).size <= 1
  );
}

/** A mapping, or a list of records such as dividends, is written as pairs, which the readers take too. */
function optionText(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  const parts = Array.isArray(value)
    ? value.map((item: Value | object) => (typeof item === 'object' ? Object.values(item) : [item]))
    : Object.entries(value);
  return parts.map((part) => part.join('=')).join(', ');
}

const optionTexts = (options: object): Draft['options'] =>
  Object.fromEntries(Object.entries(options).map(([key, value]) => [key, optionText(value)]));

/** The form for a sweep that fits it. */
export function draftOf(plan: Pick<SweepPlan, 'spec' | 'roundedRanges'>): Draft {
  const spec = plan.spec as unknown as Spec;
  const sources = [spec.data ?? []].flat();
  const { dataset, name, folder, ...options } = sources.at(0) ?? {};
  const inputs = Object.entries(spec.inputs ?? {}).map(([input, { dataset, name, ...keys }]) => [
    input,
    { file: name, options: optionTexts(keys) },
  ]);
  const inputFiles = new Map(Object.values(spec.inputs ?? {}).map((source) => [source.name, source]));
  for (const source of sources) inputFiles.delete(source.name);
  const params = Object.entries({ ...spec.params, ...plan.roundedRanges });
  return {
    ...EMPTY_DRAFT,
    files: [...sources, ...inputFiles.values()].map(({ dataset, name, folder }) => ({
      dataset,
      name,
      ...(folder && { folder }),
    })),
    inputs: { [spec.study]: Object.fromEntries(inputs) },
    study: spec.study,
    entered: { [spec.study]: Object.fromEntries(params.map(([name, axis]) => [name, axisDraft(axis)])) },
    options: optionTexts(options),
    models: Object.entries(spec.models ?? {}).map(([name, text]) => modelDraft(name, text)),
    name: spec.name ?? '',
    seed: String(spec.seed),
    objective: spec.objective ?? '',
    where: asOneExpression(spec.where),
    require: asOneExpression(spec.require),
    search: spec.search
      ? {
          method: spec.search.method,
          cells: String(spec.search.cells),
          batch: String(spec.search.batch ?? ''),
        }
      : EMPTY_DRAFT.search,
    keep: String(spec.keep ?? ''),
  };
}

function asOneExpression(expressions: string | string[] = []): string {
  const all = [expressions].flat();
  return all.map((text) => (all.length > 1 && /\bor\b|\|\|/.test(text) ? `(${text})` : text)).join(' and ');
}

function searchSpec({ method, cells, batch }: Draft['search']): object | undefined {
  if (method === 'grid') return undefined;
  return { method, cells: typedNumber(cells), batch: method === 'adaptive' ? typedNumber(batch) : undefined };
}

const isListOfTexts = ({ items }: Schema): boolean => (items as Schema | undefined)?.type === 'string';

/** The options that are filled in and that `schema` knows, with their types. */
function typedOptions(options: Draft['options'], schema: MappingSchema | null): Record<string, unknown> {
  const entries = Object.entries(schema?.properties ?? {}).map(([key, property]) => {
    const text = options[key] ?? '';
    if (text.includes(',') && property.anyOf?.some(isListOfTexts)) return [key, listedValues({ text })];
    // A symbol such as 0700 must stay text.
    return [key, typed(text, property.anyOf ? { type: 'string' } : property)];
  });
  return Object.fromEntries(entries);
}

function dataSpec(draft: Draft, study: StudyDescription): object | undefined {
  const files = usableFiles(draft);
  if (files.length === 0 || !study.dataOptions) return undefined;
  const options = typedOptions(draft.options, study.dataOptions);
  if (files.length === 1) return { ...files[0], ...options };
  // Chains that are uploaded together are the days of one history.
  const folder = study.data === 'surface' ? folderOf(files) : undefined;
  return files.map((file) => ({ ...file, folder: file.folder ?? folder, ...options }));
}

function inputsSpec(draft: Draft, { inputs, dataOptions }: StudyDescription): object | undefined {
  const chosen = inputs?.flatMap((key) => {
    const input = inputsOf(draft)[key];
    const { dataset, name } = draft.files.find((file) => file.name === input?.file) ?? {};
    return input && dataset ? [[key, { dataset, name, ...typedOptions(input.options, dataOptions) }]] : [];
  });
  return chosen && Object.fromEntries(chosen);
}

export function specOf(draft: Draft, study: StudyDescription): Record<string, unknown> {
  const params = Object.entries(paramsOf(draft, study)).map(([name, axis]) => [
    name,
    axisSpec(axis, study.params.properties[name]),
  ]);
  return {
    study: study.name,
    name: draft.name.trim() || undefined,
    data: dataSpec(draft, study),
    inputs: inputsSpec(draft, study),
    models: study.takesModels ? modelsSpec(draft.models) : undefined,
    params: Object.fromEntries(params),
    where: draft.where.trim() || undefined,
    require: draft.require.trim() || undefined,
    search: searchSpec(draft.search),
    keep: typedNumber(draft.keep),
    seed: typedNumber(draft.seed),
    objective: objectiveOf(draft, study) || undefined,
  };
}
