// How one of the draft's files is read with the draft's options.
import { type Dataset, withQuery } from '@calfarm/client';
import type { MappingSchema, StudyDescription } from '@calfarm/core';
import { historiesOf } from '@calfarm/tables';
import { useState } from 'preact/hooks';
import { useLoad } from '../common/use-farm.ts';
import { type Draft, type DraftFile, usableFiles } from './draft.ts';
import { type FieldFault, withFileName } from './field.tsx';

export interface ReadDataset {
  /** The file that is shown. */
  file?: DraftFile;
  show(file: DraftFile): void;
  /** The pattern of the history that it is a part of, such as SPY-*.csv. */
  history: string | null;
  /** How many files there are, with the parts of a history as one. */
  sources: number;
  reading: Dataset['reading'];
  /** Those of the file that a sweep would get. */
  symbols: string[];
  /** The options that a file of its kind has. */
  schema: MappingSchema | null;
  fault?: FieldFault;
}

/** Before a study is chosen: the options of the file's kind, or else those that have all of `keys`. */
function schemaFor(
  studies: StudyDescription[],
  keys: string[],
  reading: Dataset['reading'],
): MappingSchema | null {
  const readers = studies.filter(
    ({ dataOptions }) => dataOptions && keys.every((key) => key in dataOptions.properties),
  );
  const ofKind = readers.find(({ data }) => (data === 'surface') === (reading?.kind === 'surface'));
  return (ofKind ?? readers.at(0))?.dataOptions ?? null;
}

export function useDataset(draft: Draft, studies: StudyDescription[], study?: StudyDescription): ReadDataset {
  const [chosen, show] = useState<DraftFile>();
  const files = usableFiles(draft);
  const file = files.find((each) => each === chosen) ?? files.at(0);
  const inFolder = files.filter(({ folder }) => folder);
  const histories = historiesOf(inFolder.map(({ name }) => name));
  const parts = histories.filter(Boolean);
  const history = histories[inFolder.indexOf(file as DraftFile)] ?? null;
  const ofStudy = study?.dataOptions;
  const filled = Object.entries(draft.options)
    .map(([key, text]) => [key, text.trim()])
    .filter(([key, text]) => text && (!ofStudy || key in ofStudy.properties));
  const options = Object.fromEntries(filled);
  const { value, error } = useLoad<Dataset>(file ? withQuery(`datasets/${file.dataset}`, options) : null, {
    afterMs: filled.length > 0 ? 300 : 0,
  });
  const { reading = null, needs } = (value?.id === file?.dataset && value) || {};
  const keys = [...Object.keys(options), ...(needs ? [needs.key] : [])];
  const field = files.length > 1 ? `data.${files.indexOf(file as DraftFile)}` : 'data';
  const fault = needs
    ? { field: `${field}.${needs.key}`, reason: needs.detail }
    : error && !error.isPassing && !history && { field, reason: error.reason };
  return {
    file,
    show,
    history,
    sources: files.length - parts.length + new Set(parts).size,
    reading,
    symbols: reading?.kind === 'prices' && !options.symbol ? reading.symbols : [],
    schema: ofStudy ?? schemaFor(studies, keys, reading),
    fault: fault ? withFileName(fault, files) : undefined,
  };
}
