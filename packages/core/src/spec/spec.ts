import { InputError } from '../errors.ts';
import { isMapping, show } from '../fields.ts';
import type { AxisSpec } from '../grid/axis.ts';
import type { SpecDocument } from './parse-spec.ts';

/** An entry under `data`, once its file is known by content. The other keys say how it is read. */
export interface DataSource {
  /** The SHA-256 of the file's bytes. */
  dataset: string;
  name: string;
  /** The folder or pattern that it is one of several files of. */
  folder?: string;
  [option: string]: unknown;
}

/** A spec's checked `search`. It has `batch` if, and only if, the method works in rounds. */
export interface SearchSpec {
  method: string;
  cells: number;
  batch?: number;
}

/** An entry under `models`. A parameter has its bounds, or one value at which it is held. */
export interface ModelText {
  equations: string;
  parameters: Record<string, [number, number] | number>;
}

/** A checked spec. */
export interface Spec {
  study: string;
  name?: string;
  data?: DataSource | DataSource[];
  /** In the study's order. */
  inputs?: Record<string, DataSource>;
  models?: Record<string, ModelText>;
  /** In the study's order, from the outermost to the innermost. */
  params: Record<string, AxisSpec>;
  where?: string | string[];
  require?: string | string[];
  search?: SearchSpec;
  keep?: number;
  seed: number;
  objective: string | null;
}

export function dataSources(spec: Spec): DataSource[] {
  return [spec.data ?? []].flat();
}

/** One entry under `data`, with its path for messages. */
export interface DataEntry {
  field: string;
  keys: Record<string, unknown>;
}

export const DATASET_ID = /^[0-9a-f]{64}$/;

function entryOf(value: unknown, field: string): DataEntry {
  if (typeof value === 'string') return { field, keys: { file: value } };
  // The user never numbered a folder's files.
  if (isMapping(value))
    return { field: value.folder === undefined ? field : field.replace(/^data.*/, 'data'), keys: value };
  throw new InputError(`must be a path or a mapping with file, not ${show(value)}`, field);
}

export function dataEntries({ data }: SpecDocument): DataEntry[] {
  if (data === undefined || data === null) return [];
  if (Array.isArray(data) && data.length === 0) throw new InputError('the list is empty', 'data');
  return Array.isArray(data) ? data.map((value, i) => entryOf(value, `data.${i}`)) : [entryOf(data, 'data')];
}

export function inputEntries({ inputs }: SpecDocument): DataEntry[] {
  if (inputs === undefined || inputs === null) return [];
  if (!isMapping(inputs))
    throw new InputError(
      `must give each file under its name, as in { fear: vix.csv }, not ${show(inputs)}`,
      'inputs',
    );
  return Object.entries(inputs).map(([name, value]) => entryOf(value, `inputs.${name}`));
}

/** Puts entries back under the names that `inputEntries` had them from. */
export function withInputEntries<Entry>(
  { inputs }: SpecDocument,
  entries: Entry[],
): { inputs?: Record<string, Entry> } {
  if (entries.length === 0) return {};
  return { inputs: Object.fromEntries(Object.keys(inputs as object).map((name, i) => [name, entries[i]])) };
}

/** Puts entries back under `data`, as a list only where the spec had one. */
export function withDataEntries<Entry>(document: SpecDocument, entries: Entry[]): { data?: Entry | Entry[] } {
  if (entries.length === 0) return {};
  return { data: Array.isArray(document.data) ? entries : entries[0] };
}
