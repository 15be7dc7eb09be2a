import type { Code, Dataset } from '@calfarm/client';
import type { StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { Fault } from '../common/components.tsx';
import { useAction, useIdentity } from '../common/use-farm.ts';

const NEEDS: Record<StudyDescription['data'], string> = {
  none: 'Needs no data',
  series: 'Needs prices',
  'optional-series': 'Can use prices',
  'open-close': 'Needs opens and closes',
  surface: 'Needs option quotes',
};

export function canUse({ data }: StudyDescription, reading: Dataset['reading'] | undefined): boolean {
  if (!reading || data === 'none') return false;
  return reading.kind === 'surface'
    ? data === 'surface'
    : data !== 'surface' && (data !== 'open-close' || reading.hasOpen);
}

function OwnStudy({ onCode }: { onCode(code: Code): void }): JSX.Element | null {
  const me = useIdentity();
  const upload = useAction();
  if (!me?.allowsCode || !['code', 'admin'].includes(me.role)) return null;
  function send(input: HTMLInputElement): void {
    const file = input.files?.[0];
    // Cleared, so that the same file can be chosen again after an edit.
    if (file)
      upload.run((client) =>
        client
          .uploadCode(file, file.name)
          .then(onCode)
          .finally(() => (input.value = '')),
      );
  }
  return (
    <label class="card drop own-study" aria-busy={upload.busy}>
      <input
        type="file"
        aria-label="Study file"
        accept=".ts,.mts,.cts,.js,.mjs,.cjs"
        onChange={(event) => send(event.currentTarget)}
      />
      <b>A study of your own</b>
      <span class="soft small">Click to choose its file, and again after each edit.</span>
      <Fault message={upload.error?.message} />
    </label>
  );
}

interface StudyStepProps {
  studies: StudyDescription[];
  chosen: StudyDescription | null;
  reading?: Dataset['reading'];
  onChoose(study: StudyDescription): void;
  onCode(code: Code): void;
}

export function StudyStep({ studies, chosen, reading, onChoose, onCode }: StudyStepProps): JSX.Element {
  const fitting = studies.filter((study) => canUse(study, reading));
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
              <span class="small good">Fits your file</span>
            ) : (
              <span class="small soft">{NEEDS[study.data]}</span>
            )}
          </label>
        ))}
        <OwnStudy onCode={onCode} />
      </div>
    </section>
  );
}
