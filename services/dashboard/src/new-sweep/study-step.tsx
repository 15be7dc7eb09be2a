import { clip, formatList, type StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { useIdentity } from '../common/use-farm.ts';
import { FileTile } from './file-tile.tsx';
import type { ReadDataset } from './use-dataset.ts';
import { CODE_EXTENSIONS } from './use-uploads.ts';

const NEEDS: Record<StudyDescription['data'], string> = {
  none: 'Needs no data',
  series: 'Needs prices',
  'optional-series': 'Can use prices',
  'open-close': 'Needs opens and closes',
  surface: 'Needs option quotes',
};

function needsOf({ data, assets, columns = [] }: StudyDescription): string {
  const extra = columns.length > 0 ? `, with ${formatList(columns)}` : '';
  return `${NEEDS[data]}${assets ? ' of two or more symbols' : ''}${extra}`;
}

function fits(study: StudyDescription, { reading, symbols, sources }: ReadDataset): boolean {
  const { data, assets, columns = [] } = study;
  if (!reading || data === 'none') return false;
  if (reading.kind === 'surface' || data === 'surface') return reading.kind === data;
  return (
    (data !== 'open-close' || reading.hasOpen) &&
    columns.every((column) => reading.columns.some((known) => known === column)) &&
    (!assets || sources > 1 || symbols.length > 1)
  );
}

interface StudyStepProps {
  studies: StudyDescription[];
  chosen?: StudyDescription;
  data: ReadDataset;
  onChoose(study: StudyDescription): void;
  onFiles(files: File[]): void;
}

export function StudyStep({ studies, chosen, data, onChoose, onFiles }: StudyStepProps): JSX.Element {
  const me = useIdentity();
  const fitting = studies.filter((study) => fits(study, data));
  const fit = data.sources > 1 ? `Fits files like ${clip(data.file?.name ?? '', 20)}` : 'Fits your file';
  return (
    <section class="stack">
      <h2 id="study-step">2. Study</h2>
      <div class="tiles" role="radiogroup" aria-labelledby="study-step">
        {[...new Set([...fitting, ...studies])].map((study) => (
          <label key={study.name} class="card study stack tight">
            <span class="tick">
              <input
                type="radio"
                name="study"
                aria-label={study.name}
                checked={study.name === chosen?.name}
                onChange={() => onChoose(study)}
              />
              <b>{study.name}</b>
            </span>
            <span class="soft small">
              {study.description}
              {study.fingerprint && <code> {study.fingerprint.slice(0, 8)}</code>}
            </span>
            {fitting.includes(study) ? (
              <span class="small good">{fit}</span>
            ) : (
              <span class="small soft">{needsOf(study)}</span>
            )}
          </label>
        ))}
        {me?.allowsCode && ['code', 'admin'].includes(me.role) && (
          <FileTile
            label="Study file"
            class="slim"
            title="A study of your own"
            hint="Drop or choose its file, and again after each edit."
            accept={CODE_EXTENSIONS}
            onFiles={onFiles}
          />
        )}
      </div>
    </section>
  );
}
