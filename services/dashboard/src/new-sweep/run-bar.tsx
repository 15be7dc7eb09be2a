// Stays in view, and says what Run would do or why it cannot.
import type { SweepPlan } from '@calfarm/client';
import { formatCount, formatDuration, formatSome, type LeftOut } from '@calfarm/core';
import { Sentence } from '@calfarm/report/browser';
import type { JSX } from 'preact';
import { Fault } from '../common/components.tsx';
import type { Loaded } from '../common/use-farm.ts';
import type { FieldFault } from './field.tsx';
import type { Uploads } from './use-uploads.ts';

interface RunBarProps {
  /** What has to be chosen before the farm can check the spec. */
  lacking: string | null;
  uploads: Uploads;
  plan: Loaded<SweepPlan>;
  fault?: FieldFault;
  leftOut: LeftOut[];
  busy: boolean;
}

function Outlook({ fault, plan: { value: plan }, leftOut }: RunBarProps): JSX.Element {
  if (fault) {
    return (
      <span class="fault">
        <Sentence text={[fault.field, fault.reason].filter(Boolean).join(': ')} />
      </span>
    );
  }
  if (!plan) return <span class="soft">Checking…</span>;
  const { cells, groups, estimatedSeconds: seconds } = plan;
  const labels = leftOut.map(({ data }) => data);
  return (
    <>
      <b>{formatCount(cells, 'cell')}</b>
      {groups.length > 1 && ` in ${formatCount(groups.length, 'group')}`}
      {labels.length > 0 && <span class="caution"> · without {formatSome(labels, 3)}</span>}
      {seconds !== null && (
        <span class="soft">
          {' '}
          · {seconds < 1 ? 'under a second' : `about ${formatDuration(seconds)}`} on one core
        </span>
      )}
    </>
  );
}

export function RunBar(props: RunBarProps): JSX.Element {
  const { lacking, uploads, plan, fault, busy } = props;
  const waiting = uploads.progress ?? lacking;
  return (
    <div class="card submit">
      {uploads.refusal ? (
        <>
          <Fault message={uploads.refusal} />
          <button type="button" onClick={uploads.dismiss}>
            Go on without it
          </button>
        </>
      ) : (
        <p role="status" aria-busy={!waiting && !fault && !plan.current}>
          {waiting ?? <Outlook {...props} />}
        </p>
      )}
      <button class="primary" disabled={Boolean(waiting ?? uploads.refusal)} aria-busy={busy}>
        Run the sweep
      </button>
    </div>
  );
}
