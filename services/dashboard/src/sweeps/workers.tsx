import type { WorkerList } from '@calfarm/client';
import { formatCount } from '@calfarm/core';
import type { JSX } from 'preact';

export function Workers({ workers }: WorkerList): JSX.Element {
  return (
    <section class="stack">
      <h2>Workers</h2>
      {workers.length === 0 && (
        <p class="card warnings">
          No worker is running, so sweeps will wait. Start one with <code>calfarm worker --redis URL</code>.
        </p>
      )}
      <ul class="tiles">
        {workers.map(({ id, host, version, node, threads, busyThreads, cellsDone }) => (
          <li key={id} class="card stack tight">
            <h3 title={id}>{host}</h3>
            <progress class="running" value={busyThreads} max={threads} aria-label="Busy threads" />
            <p class="small numbers">
              {busyThreads} of {formatCount(threads, 'thread')} busy
            </p>
            <p class="soft small numbers">
              {formatCount(cellsDone, 'cell')} done · v{version}
              {node && ` · Node\u00a0${parseInt(node)}`}
            </p>
          </li>
        ))}
      </ul>
    </section>
  );
}
