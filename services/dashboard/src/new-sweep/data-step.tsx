import type { DatasetPage } from '@calfarm/client';
import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import { useAction, useLoad } from '../use-farm.ts';
import { Fault } from '../fault.tsx';
import { Select } from '../select.tsx';
import type { Draft } from './draft.ts';
import { FaultContext, messageAt } from './field.tsx';
import { Reading, ReadOptions } from './reading.tsx';
import type { ReadDataset } from './use-dataset.ts';

const LONGEST_NAME = 200;

/** Takes a file dropped anywhere on the page, and tells whether one is being dragged over it. */
function useDrop(onFile: (file: File) => void): boolean {
  const [dragging, setDragging] = useState(false);
  useLayoutEffect(() => {
    const stop = new AbortController();
    const follow = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover');
      const [file] = event.dataTransfer.files;
      if (event.type === 'drop' && file) onFile(file);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, follow, stop);
    return () => stop.abort();
  }, [onFile]);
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
  const take = (id: string | null): void => update({ dataset: id, options: {} });
  function send(file: File): void {
    upload.run(async (client) => {
      if (file.size === 0) throw new Error(`${file.name} is empty.`);
      take((await client.upload(file, file.name.slice(-LONGEST_NAME))).id);
    });
  }
  const dragging = useDrop(send);
  const reading = dataset?.reading;
  const hasField = Object.keys(schema?.properties ?? {}).some((key) => messageAt(`data.${key}`, fault));
  return (
    <section class="stack">
      <h2>1. Data</h2>
      {draft.dataset ? (
        <div class={`card stack ${dragging ? 'dragging' : ''}`} aria-busy={upload.busy}>
          <div class="row">
            <h3>{dataset ? (dataset.name ?? 'An uploaded file') : 'The file'}</h3>
            <button type="button" class="push" onClick={() => take(null)}>
              Remove
            </button>
          </div>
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
              onChange={({ currentTarget }) => {
                if (currentTarget.files?.[0]) send(currentTarget.files[0]);
                // Otherwise choosing the same file again, once mended, would do nothing.
                currentTarget.value = '';
              }}
            />
            <b>{upload.busy ? 'Reading the file…' : 'Drop a file here, or click to choose one'}</b>
            <span class="soft small">
              Prices or option quotes, as a CSV file or a workbook. Some studies need none.
            </span>
          </label>
          <EarlierFiles onChoose={take} />
        </>
      )}
      <Fault message={upload.error?.message ?? (hasField ? null : messageAt('data', fault))} />
    </section>
  );
}
