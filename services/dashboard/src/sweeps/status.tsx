// A sweep's state and progress, as the list and the sweep's own page show them.
import type { SweepStatus } from '@calfarm/client';
import { formatCount, formatDuration, formatNumber } from '@calfarm/core';
import type { JSX } from 'preact';
import { Fault } from '../common/components.tsx';

export function isActive({ state }: SweepStatus): boolean {
  return state === 'queued' || state === 'running';
}

export function nameOf({ name, study }: SweepStatus): string {
  return name ?? study;
}

export function describeOrigin(sweep: SweepStatus): string {
  const time = new Date(sweep.createdAt).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  const facts = [
    sweep.name && sweep.study,
    sweep.data,
    sweep.fingerprint && `code ${sweep.fingerprint.slice(0, 8)}`,
    sweep.owner && `by ${sweep.owner}`,
    time,
  ];
  return facts.filter(Boolean).join(' · ');
}

export function Origin({ sweep }: { sweep: SweepStatus }): JSX.Element {
  return <p class="soft small">{describeOrigin(sweep)}</p>;
}

export function StateBadge({ sweep: { state } }: { sweep: SweepStatus }): JSX.Element {
  return <span class={`badge ${state}`}>{state}</span>;
}

function progressText(sweep: SweepStatus): string {
  const { cellsDone, cellsTotal, groupsDone, groupsTotal, cellsPerSecond, secondsLeft } = sweep.progress;
  const cells = formatCount(cellsTotal, 'cell');
  if (sweep.state === 'completed') {
    const { secondsRun, cellsReused } = sweep.progress;
    const time = secondsRun === null ? '' : ` in ${formatDuration(secondsRun)}`;
    return (
      cells + time + (cellsReused > 0 ? `, with ${formatCount(cellsReused)} known from earlier sweeps` : '')
    );
  }
  const parts = [`${formatCount(cellsDone)} of ${cells}`];
  if (!isActive(sweep) || sweep.waitingFor) return parts[0];
  if (cellsDone === cellsTotal)
    parts.push(
      groupsTotal > 1
        ? `${formatCount(groupsDone)} of ${formatCount(groupsTotal)} groups concluded`
        : 'concluding',
    );
  else if (cellsPerSecond) parts.push(`${formatNumber(cellsPerSecond, 2)}/s`);
  if (secondsLeft) parts.push(`${formatDuration(secondsLeft)} left`);
  return parts.join(' · ');
}

export function Progress({ sweep }: { sweep: SweepStatus }): JSX.Element {
  return (
    <div class="stack tight">
      {sweep.state !== 'completed' && (
        <progress class={sweep.state} value={sweep.progress.shareDone} aria-label="Work done" />
      )}
      <p class="soft small numbers">{progressText(sweep)}</p>
      {sweep.waitingFor && <p class="caution small">{sweep.waitingFor}</p>}
      {sweep.progress.cellsFaulty > 0 && !sweep.error && (
        <p class="caution small">The study failed at {formatCount(sweep.progress.cellsFaulty, 'cell')}.</p>
      )}
      <Fault message={sweep.error} />
    </div>
  );
}
