import { type Dataset, withQuery } from '@calfarm/client';
import type { MappingSchema, StudyDescription } from '@calfarm/core';
import { useLoad } from '../use-farm.ts';
import type { Draft } from './draft.ts';
import type { FieldFault } from './field.tsx';
import { canUse } from './study-step.tsx';

export interface ReadDataset {
  dataset?: Dataset;
  /** The options that a file of its kind has. */
  schema: MappingSchema | null;
  fault?: FieldFault;
}

/** How the draft's file is read with the draft's options. */
export function useDataset({ dataset: id, options }: Draft, studies: StudyDescription[]): ReadDataset {
  const filled = Object.entries(options).map(([key, text]) => [key, text.trim() || undefined]);
  const { value, error } = useLoad<Dataset>(id && withQuery(`datasets/${id}`, Object.fromEntries(filled)), {
    afterMs: filled.length > 0 ? 300 : 0,
  });
  const dataset = value?.id === id ? value : undefined;
  const needs = dataset?.needs;
  const keys = [
    ...filled.filter(([, text]) => text).map(([key]) => key as string),
    ...(needs ? [needs.key] : []),
  ];
  const readers = studies.filter(
    ({ dataOptions }) => dataOptions && keys.every((key) => key in dataOptions.properties),
  );
  const reader =
    readers.find((study) => canUse(study, dataset?.reading)) ??
    readers.find(({ data }) => data !== 'surface') ??
    readers[0];
  const fault = needs
    ? { field: `data.${needs.key}`, reason: needs.detail }
    : error && !error.isPassing
      ? { field: 'data', reason: error.reason }
      : undefined;
  return { dataset, schema: reader?.dataOptions ?? null, fault };
}
