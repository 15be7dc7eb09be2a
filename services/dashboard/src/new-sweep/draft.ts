// What the form holds, as the text that was typed, and the spec that it stands for.
import {
  type AxisSpec,
  type MappingSchema,
  type Spec,
  starterOf,
  type StudyDescription,
  type Value,
} from '@calfarm/core';

export type Schema = MappingSchema['properties'][string];

export interface AxisDraft {
  mode: 'value' | 'list' | 'range';
  /** One value, or a list's values between commas. */
  text: string;
  from: string;
  to: string;
  /** Whether `amount` is a step, or a count of values on a linear or a log scale. */
  spacing: 'step' | 'linear' | 'log';
  amount: string;
}

export interface DraftFile {
  dataset: string;
  name?: string;
}

export interface Draft {
  /** The file whose reading is shown. */
  dataset: string | null;
  /** All the files, where there are several. */
  files: DraftFile[];
  /** The keys that say how every file is read. */
  options: Record<string, string>;
  study: StudyDescription | null;
  params: Record<string, AxisDraft>;
  name: string;
  seed: string;
  objective: string;
  where: string;
  require: string;
  search: { method: string; cells: string; batch: string };
  keep: string;
}

export const EMPTY_DRAFT: Draft = {
  dataset: null,
  files: [],
  options: {},
  study: null,
  params: {},
  name: '',
  seed: '',
  objective: '',
  where: '',
  require: '',
  search: { method: 'grid', cells: '2000', batch: '' },
  keep: '',
};

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The values of a parameter that has only a few. */
export function choicesOf(schema: Schema): string[] | undefined {
  return schema.type === 'boolean' ? ['false', 'true'] : schema.enum?.map(String);
}

export function takesNumbers(schema: Schema): boolean {
  return schema.type === 'number' || schema.type === 'integer' || (schema.anyOf?.some(takesNumbers) ?? false);
}

/** Text that is not what the schema wants stays text, so that the farm says what is wrong with it. */
function typed(text: string, schema: Schema): Value | undefined {
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  if (schema.type === 'boolean') return trimmed === 'true';
  return takesNumbers(schema) && NUMBER.test(trimmed) ? Number(trimmed) : trimmed;
}

const typedNumber = (text: string): Value | undefined => typed(text, { type: 'number' });

export function axisDraft(spec: AxisSpec | undefined): AxisDraft {
  const blank: AxisDraft = { mode: 'value', text: '', from: '', to: '', spacing: 'step', amount: '1' };
  if (Array.isArray(spec)) return { ...blank, mode: 'list', text: spec.join(', ') };
  if (typeof spec !== 'object') return { ...blank, text: String(spec ?? '') };
  const { from, to, count, scale = 'linear', step = 1 } = spec;
  const spacing = count === undefined ? 'step' : scale;
  return {
    ...blank,
    mode: 'range',
    from: String(from),
    to: String(to),
    spacing,
    amount: String(count ?? step),
  };
}

export function listedValues({ text }: Pick<AxisDraft, 'text'>): string[] {
  return text.split(',').flatMap((value) => value.trim() || []);
}

function axisSpec(draft: AxisDraft, schema: Schema): unknown {
  if (draft.mode === 'value') return typed(draft.text, schema);
  if (draft.mode === 'list') return listedValues(draft).map((value) => typed(value, schema));
  const [from, to, amount] = [draft.from, draft.to, draft.amount].map((text) => typedNumber(text) ?? '');
  return draft.spacing === 'step'
    ? { from, to, step: amount }
    : { from, to, count: amount, scale: draft.spacing };
}

/** Fills in the parameters from `values`, and those that it lacks from their defaults. */
export function withStudy(
  draft: Draft,
  study: StudyDescription,
  values = starterOf(study, draft.dataset !== null),
): Draft {
  const params = Object.entries(study.params.properties).map(([name, schema]) => [
    name,
    axisDraft(values[name] ?? (schema.default as Value | undefined)),
  ]);
  const objective = study.objective ?? '';
  return { ...draft, study, params: Object.fromEntries(params), objective, where: '', require: '' };
}

/** Choosing or dropping a file can change the starter. Parameters that were left as they started follow it. */
export function withChanges(draft: Draft, changes: Partial<Draft>): Draft {
  const next = { ...draft, ...changes };
  if (!next.study || next.dataset === draft.dataset) return next;
  const before = withStudy(draft, next.study).params;
  const after = withStudy(next, next.study).params;
  const params = Object.entries(next.params).map(([name, axis]) => [
    name,
    JSON.stringify(axis) === JSON.stringify(before[name]) ? after[name] : axis,
  ]);
  return { ...next, params: Object.fromEntries(params) };
}

/** Whether a sweep's entries of data differ in nothing but their files. */
export function fitsForm({ data = [] }: Spec): boolean {
  return new Set([data].flat().map(({ dataset, name, ...options }) => JSON.stringify(options))).size <= 1;
}

/** A mapping is written as pairs, which the readers take too. */
function optionText(value: unknown): string {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return String(value);
  return Object.entries(value)
    .map((pair) => pair.join('='))
    .join(', ');
}

/** The form for a sweep that fits it. */
export function draftOf(spec: Spec, study: StudyDescription): Draft {
  const sources = [spec.data ?? []].flat();
  const { dataset = null, name, folder, ...options } = sources.at(0) ?? {};
  return {
    ...withStudy(EMPTY_DRAFT, study, spec.params),
    dataset,
    files:
      sources.length > 1 ? sources.map((source) => ({ dataset: source.dataset, name: source.name })) : [],
    options: Object.fromEntries(Object.entries(options).map(([key, value]) => [key, optionText(value)])),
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

/** The options that are filled in and that `schema` knows, with their types. */
function typedOptions(options: Draft['options'], schema: MappingSchema | null): Record<string, unknown> {
  const entries = Object.entries(schema?.properties ?? {}).map(([key, property]) => {
    const text = options[key] ?? '';
    if (text.includes(',') && property.anyOf?.some(({ type }) => type === 'array'))
      return [key, listedValues({ text })];
    // A symbol such as 0700 must stay text.
    return [key, typed(text, property.anyOf ? { type: 'string' } : property)];
  });
  return Object.fromEntries(entries);
}

export function specOf(draft: Draft, study: StudyDescription): object {
  const { dataset, files } = draft;
  const options = typedOptions(draft.options, study.dataOptions);
  // Chains that are uploaded together are the days of one history.
  const shared = study.data === 'surface' ? { folder: 'uploads', ...options } : options;
  const data = files.length > 0 ? files.map((file) => ({ ...file, ...shared })) : { dataset, ...options };
  const params = Object.entries(study.params.properties).map(([name, schema]) => [
    name,
    axisSpec(draft.params[name], schema),
  ]);
  return {
    study: study.name,
    name: draft.name.trim() || undefined,
    data: dataset && study.dataOptions ? data : undefined,
    params: Object.fromEntries(params),
    where: draft.where.trim() || undefined,
    require: draft.require.trim() || undefined,
    search: searchSpec(draft.search),
    keep: typedNumber(draft.keep),
    seed: typedNumber(draft.seed),
    objective: draft.objective || undefined,
  };
}
