import type { Dataset } from '@calfarm/client';
import type { StudyDescription } from '@calfarm/sweep/browser';
import type { JSX } from 'preact';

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

interface StudyStepProps {
  studies: StudyDescription[];
  chosen: StudyDescription | null;
  reading?: Dataset['reading'];
  onChoose(study: StudyDescription): void;
}

export function StudyStep({ studies, chosen, reading, onChoose }: StudyStepProps): JSX.Element {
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
            <span class="soft small">{study.description}</span>
            {fitting.includes(study) ? (
              <span class="small good">Fits your file</span>
            ) : (
              <span class="small soft">{NEEDS[study.data]}</span>
            )}
          </label>
        ))}
      </div>
    </section>
  );
}
