import type { DatasetPage } from '@calfarm/client';
import { formatCount, type LeftOut } from '@calfarm/core';
import { Sentence } from '@calfarm/report/browser';
import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { Fault, onSingleClick, Select } from '../common/components.tsx';
import { useLoad } from '../common/use-farm.ts';
import { type Draft, type DraftFile, withFiles } from './draft.ts';
import { FaultContext, messageAt } from './field.tsx';
import { FileTile } from './file-tile.tsx';
import { Reading, ReadOptions } from './reading.tsx';
import type { ReadDataset } from './use-dataset.ts';
import type { Uploads } from './use-uploads.ts';

function EarlierFiles({ onChoose }: { onChoose(file: DraftFile): void }): JSX.Element | null {
  const { datasets = [] } = useLoad<DatasetPage>('datasets').value ?? {};
  if (datasets.length === 0) return null;
  const files = datasets.map(({ id, name }) => ({ dataset: id, name: name ?? id.slice(0, 12) }));
  return (
    <div class="row">
      <Select
        label="Or a file that the farm already has"
        value=""
        options={[['', 'Choose…'], ...files.map(({ name }, i): [string, string] => [String(i), name])]}
        onChange={(place) => onChoose(files[Number(place)])}
      />
    </div>
  );
}

interface FileListProps {
  files: DraftFile[];
  data: ReadDataset;
  onRemove(file: DraftFile): void;
}

function FileList({ files, data, onRemove }: FileListProps): JSX.Element {
  return (
    <>
      <p class="soft small">All are read with the same options. Choose one to see how.</p>
      <ul class="files">
        {files.map((file) => (
          <li class="row">
            <label class={file.dataset ? 'tick' : 'tick soft'}>
              <input
                type="radio"
                name="file"
                disabled={!file.dataset}
                checked={file === data.file}
                onChange={() => data.show(file)}
              />
              {file.name}
            </label>
            <button
              type="button"
              class="quiet push"
              aria-label={`Remove ${file.name}`}
              onClick={onSingleClick(() => onRemove(file))}
            >
              Remove
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

function ToBeLeftOut({ leftOut }: { leftOut: LeftOut[] }): JSX.Element {
  return (
    <div class="card warnings stack tight">
      <h2 class="label">{formatCount(leftOut.length)} will be left out</h2>
      <ul class="sentences left-out">
        {leftOut.map(({ data, reason }) => (
          <li>
            <Sentence text={`${data}: ${reason}`} />
          </li>
        ))}
      </ul>
    </div>
  );
}

interface DataStepProps {
  draft: Draft;
  data: ReadDataset;
  uploads: Uploads;
  leftOut: LeftOut[];
  update(changes: Partial<Draft>): void;
}

export function DataStep({ draft, data, uploads, leftOut, update }: DataStepProps): JSX.Element {
  const fault = useContext(FaultContext);
  const { files, options } = draft;
  const { reading, schema } = data;
  const keep = (left: DraftFile[]): void => update({ files: left, options: left.length > 0 ? options : {} });
  const hasField = Object.keys(schema?.properties ?? {}).some((key) => messageAt(`data.${key}`, fault));
  return (
    <section class="stack">
      <h2>1. Data</h2>
      {files.length > 0 && (
        <div class="card stack">
          <div class="row">
            <h3>{files.length > 1 ? formatCount(files.length, 'file') : files[0].name}</h3>
            <button type="button" class="push" onClick={() => keep([])}>
              {files.length > 1 ? 'Remove all' : 'Remove'}
            </button>
          </div>
          {files.length > 1 && (
            <FileList {...{ files, data }} onRemove={(file) => keep(files.filter((each) => each !== file))} />
          )}
          {leftOut.length > 0 && <ToBeLeftOut leftOut={leftOut} />}
          {data.history && (
            <p>
              The files {data.history} are read as one history, of which {data.file?.name} is a part.
            </p>
          )}
          {reading && <Reading reading={reading} symbols={data.symbols} />}
          {data.fault && <p class="caution">{data.file?.name} cannot be read with these options.</p>}
          {schema && (
            <ReadOptions
              schema={schema}
              options={options}
              symbols={reading?.kind === 'prices' && files.length === 1 ? reading.symbols : []}
              onChange={(options) => update({ options })}
            />
          )}
          <Fault message={hasField ? null : messageAt('data', fault)} />
        </div>
      )}
      <FileTile
        label="Data files"
        class={`${files.length > 0 ? 'slim' : ''} ${uploads.dragging ? 'dragging' : ''}`}
        title={files.length > 0 ? 'Add files' : 'Drop a file here, or several, or click to choose'}
        hint={
          files.length > 0
            ? 'Each is swept too. One of the same name replaces the earlier.'
            : 'Prices or option quotes, as CSV, Parquet or a workbook. Some studies need none.'
        }
        onFiles={uploads.send}
      />
      <EarlierFiles onChoose={(file) => update(withFiles(draft, [file]))} />
    </section>
  );
}
