import { priceOptionsSchema, surfaceOptionsSchema } from '@calfarm/market-data';
import * as z from 'zod';
import type { Metric } from '../cells.ts';
import type { AxisSpec } from '../grid/axis.ts';
import type { DataNeed, Study } from './study.ts';

/** The JSON Schema of a mapping, with its keys in order. */
export interface MappingSchema {
  properties: Record<string, z.core.JSONSchema.JSONSchema>;
  required?: string[];
}

export const FINGERPRINT = /^[0-9a-f]{16}$/;

/** A study as plain JSON: what help, the API and the dashboard's form are made from. */
export interface StudyDescription extends Pick<Study, 'assets' | 'columns'> {
  name: string;
  version: number;
  /** Of an own study's code. */
  fingerprint?: string;
  description: string;
  data: DataNeed;
  /** The names under the spec's `inputs`, if it has any. */
  inputs?: readonly string[];
  /** True if a spec may have `models`, which then decide its parameters and metrics. */
  takesModels?: boolean;
  /** Of one cell. In a spec, each may also be a list or a range. */
  params: MappingSchema;
  /** The keys under `data` that say how a file is read. Null for a study without data. */
  dataOptions: MappingSchema | null;
  metrics: Record<string, Metric>;
  objective: string | null;
  starter: Record<string, AxisSpec | undefined>;
}

export function jsonSchemaOf(schema: z.ZodObject): MappingSchema {
  return z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    override({ jsonSchema }) {
      // Every whole number has these bounds, which tell a reader nothing.
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    },
  }) as MappingSchema;
}

/** The keys under `data` that say how a study's files are read. */
export function dataOptionsSchema(study: Study): typeof priceOptionsSchema | typeof surfaceOptionsSchema {
  return study.data === 'surface' ? surfaceOptionsSchema : priceOptionsSchema;
}

export function describeStudy(study: Study): StudyDescription {
  return {
    name: study.name,
    version: study.version,
    fingerprint: study.fingerprint,
    description: study.description ?? '',
    data: study.data,
    inputs: study.inputs,
    ...(study.forModels && { takesModels: true }),
    assets: study.assets,
    columns: study.columns,
    params: jsonSchemaOf(z.strictObject(study.params)),
    dataOptions: study.data === 'none' ? null : jsonSchemaOf(dataOptionsSchema(study)),
    metrics: study.metrics,
    objective: study.objective ?? null,
    starter: study.starter ?? {},
  };
}

/**
 * The parameters of a first sweep. Where data is optional, the starter has to run without it, so it gives
 * values that a file would supply. With a file they would override it, and are left out.
 */
export function starterOf(
  { data, params, starter }: StudyDescription,
  hasData: boolean,
): StudyDescription['starter'] {
  if (!hasData || data !== 'optional-series') return starter;
  const isOpen = (name: string): boolean =>
    !params.required?.includes(name) && params.properties[name].default === undefined;
  return Object.fromEntries(Object.entries(starter).filter(([name]) => !isOpen(name)));
}
