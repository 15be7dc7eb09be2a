import { type Dataset, type DatasetPage, withQuery } from '@calfarm/client';
import type { MappingSchema, StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import { Fault, Select } from '../common/components.tsx';
import { useAction, useLoad } from '../common/use-farm.ts';
import type { Draft, DraftFile } from './draft.ts';
import { FaultContext, type FieldFault, messageAt } from './field.tsx';
import { Reading, ReadOptions } from './reading.tsx';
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

const LONGEST_NAME = 200;

/** Takes files dropped anywhere on the page, and tells whether any are being dragged over it. */
function useDrop(onFiles: (files: File[]) => void): boolean {
  const [dragging, setDragging] = useState(false);
  useLayoutEffect(() => {
    const stop = new AbortController();
    const follow = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover');
      if (event.type === 'drop') onFiles([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, follow, stop);
    return () => stop.abort();
  }, [onFiles]);
  return dragging;
}

function EarlierFiles({ onChoose }: { onChoose(id: string): void }): JSX.Element | null {
  const { datasets = [] } = useLoad<DatasetPage>('datasets').value ?? {};
  if (datasets.length === 0) return null;
  const options = datasets.map(({ id, name }): [string, string] => [id, name ?? id.slice(0, 12)]);
  return (
    <div class="row">
      <Select
        label="Or a file that the farm already has"
        value=""
        options={[['', 'Choose…'], ...options]}
        onChange={onChoose}
      />
    </div>
  );
}

interface DataStepProps extends ReadDataset {
  draft: Draft;
  update(changes: Partial<Draft>): void;
}

export function DataStep({ draft, dataset, schema, update }: DataStepProps): JSX.Element {
  const fault = useContext(FaultContext);
  const upload = useAction();
  const [progress, setProgress] = useState('');
  const take = (id: string | null, files: DraftFile[] = []): void =>
    update({ dataset: id, files, options: {} });
  function send(chosen: File[]): void {
    if (chosen.length === 0) return;
    upload.run(async (client) => {
      const sent: DraftFile[] = [];
      // In the order in which the command reads a folder.
      for (const file of chosen.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
        setProgress(
          chosen.length > 1 ? `Reading file ${sent.length + 1} of ${chosen.length}…` : 'Reading the file…',
        );
        if (file.size === 0) throw new Error(`${file.name} is empty.`);
        const name = file.name.slice(-LONGEST_NAME);
        const { id } = await client.upload(file, name).catch((error: Error) => {
          throw chosen.length > 1 ? new Error(`${name}: ${error.message}`) : error;
        });
        sent.push({ dataset: id, name });
      }
      take(sent[0].dataset, sent.length > 1 ? sent : []);
    });
  }
  const dragging = useDrop(send);
  const { files } = draft;
  const reading = dataset?.reading;
  const title = dataset ? (dataset.name ?? 'An uploaded file') : 'The file';
  const hasField = Object.keys(schema?.properties ?? {}).some((key) => messageAt(`data.${key}`, fault));
  return (
    <section class="stack">
      <h2>1. Data</h2>
      {draft.dataset ? (
        <div class={`card stack ${dragging ? 'dragging' : ''}`} aria-busy={upload.busy}>
          <div class="row">
            <h3>{upload.busy ? progress : files.length > 0 ? `${files.length} files` : title}</h3>
            <button type="button" class="push" onClick={() => take(null)}>
              Remove
            </button>
          </div>
          {files.length > 0 && (
            <div class="row">
              <Select
                label="All are read with the same options. Shown here"
                value={draft.dataset}
                options={files.map((file): [string, string] => [
                  file.dataset,
                  file.name ?? file.dataset.slice(0, 12),
                ])}
                onChange={(id) => update({ dataset: id })}
              />
            </div>
          )}
          {reading && <Reading reading={reading} />}
          {dataset?.needs && (
            <p class="caution">The file can be read once “{dataset.needs.key}” is settled below.</p>
          )}
          {schema && (
            <ReadOptions
              schema={schema}
              options={draft.options}
              symbols={reading?.kind === 'prices' ? reading.symbols : []}
              onChange={(options) => update({ options })}
            />
          )}
        </div>
      ) : (
        <>
          <label class={`card drop ${dragging ? 'dragging' : ''}`}>
            <input
              type="file"
              multiple
              onChange={({ currentTarget }) => {
                send([...(currentTarget.files ?? [])]);
                // Otherwise choosing the same file again, once mended, would do nothing.
                currentTarget.value = '';
              }}
            />
            <b>{upload.busy ? progress : 'Drop a file here, or several, or click to choose'}</b>
            <span class="soft small">
              Prices or option quotes, as CSV, Parquet or a workbook. Some studies need none.
            </span>
          </label>
          <EarlierFiles onChoose={take} />
        </>
      )}
      <Fault message={upload.error?.message ?? (hasField ? null : messageAt('data', fault))} />
    </section>
  );
}
