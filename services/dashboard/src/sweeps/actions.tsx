import type { SweepStatus } from '@calfarm/client';
import type { JSX } from 'preact';
import { Fault, onSingleClick } from '../common/components.tsx';
import { saveFile, useAction, useIdentity } from '../common/use-farm.ts';
import { describeOrigin, isActive, nameOf } from './status.tsx';

interface ActionsProps {
  sweep: SweepStatus;
  /** Offers every file rather than the report alone. */
  allFiles?: boolean;
  onChange(): void;
  onDelete(): void;
}

/** Each file that can be downloaded now, and its route. */
function filesOf(sweep: SweepStatus, all: boolean): [string, string][] {
  if (sweep.state !== 'completed') {
    return all && sweep.progress.cellsDone > 0 ? [['partial-results.csv', 'results?partial=true']] : [];
  }
  const files = {
    'report.html': 'report',
    'results.csv': 'results',
    'results.parquet': 'results?format=parquet',
    ...(sweep.progress.groupsTotal > 1 && { 'groups.csv': 'groups' }),
    'summary.json': 'summary',
  };
  return Object.entries(files).slice(0, all ? undefined : 1);
}

export function Actions({ sweep, allFiles = false, onChange, onDelete }: ActionsProps): JSX.Element {
  const { run, busy, error } = useAction();
  const me = useIdentity();
  const mayChange = !me || me.role === 'admin' || (me.role !== 'view' && me.name === sweep.owner);
  const change = isActive(sweep) ? 'Cancel' : 'Retry';
  function remove(): void {
    if (!confirm(`Delete “${nameOf(sweep)}” and its results?\n${describeOrigin(sweep)}`)) return;
    run((client) => client.delete(sweep.id).then(onDelete));
  }
  return (
    <div class="stack tight actions">
      <div class="row" aria-busy={busy}>
        {filesOf(sweep, allFiles).map(([name, route]) => (
          <button
            key={name}
            class="download"
            aria-label={`Download ${name}`}
            onClick={onSingleClick(() =>
              run((client) => saveFile(client, `/v1/sweeps/${sweep.id}/${route}`, name)),
            )}
          >
            {name}
          </button>
        ))}
        {mayChange && (isActive(sweep) || sweep.retryMayHelp) && (
          <button
            key={change}
            onClick={onSingleClick(() =>
              run((client) => client[isActive(sweep) ? 'cancel' : 'retry'](sweep.id).then(onChange)),
            )}
          >
            {change}
          </button>
        )}
        {mayChange && (
          <button key="delete" class="danger" onClick={onSingleClick(remove)}>
            Delete
          </button>
        )}
      </div>
      <Fault message={error?.message} />
    </div>
  );
}
