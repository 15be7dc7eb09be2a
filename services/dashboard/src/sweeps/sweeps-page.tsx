import { type SweepPage, type SweepStatus, withQuery, type WorkerList } from '@calfarm/client';
import { formatCount } from '@calfarm/core';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Heading, Loading } from '../common/components.tsx';
import { useLoad, useMaySubmit } from '../common/use-farm.ts';
import { Actions } from './actions.tsx';
import { nameOf, Origin, Progress, StateBadge } from './status.tsx';

const PAGE_SIZE = 20;

function SweepRow({ sweep, onChange }: { sweep: SweepStatus; onChange(): void }): JSX.Element {
  return (
    <li class="sweep">
      <div>
        <a href={`#/sweeps/${sweep.id}`}>{nameOf(sweep)}</a>
        <Origin sweep={sweep} />
      </div>
      <StateBadge sweep={sweep} />
      <Progress sweep={sweep} />
      <Actions sweep={sweep} onChange={onChange} onDelete={onChange} />
    </li>
  );
}

export function SweepsPage({ workers }: WorkerList): JSX.Element {
  // The cursors of the pages that led here, this page's last.
  const [cursors, setCursors] = useState<string[]>([]);
  const path = withQuery('sweeps', { limit: PAGE_SIZE, cursor: cursors.at(-1) });
  const loaded = useLoad<SweepPage>(path, { everyMs: 1000 });
  const { value: page, reload } = loaded;
  const next = page?.next;
  const maySubmit = useMaySubmit();
  return (
    <>
      <section class="stack">
        <div class="row">
          <Heading text="Sweeps" />
          {maySubmit && (
            <a class="button primary push" href="#/new">
              Start a sweep
            </a>
          )}
        </div>
        <Loading of={loaded} what="the sweeps" />
        {page?.sweeps.length === 0 && cursors.length === 0 && (
          <div class="card empty stack tight">
            <h2>No sweeps yet</h2>
            <p class="soft">
              Start one here from a file of prices, or send one with <code>calfarm run SPEC --farm URL</code>.
            </p>
          </div>
        )}
        {page && page.sweeps.length > 0 && (
          <ul class="card sweeps">
            {page.sweeps.map((sweep) => (
              <SweepRow key={sweep.id} sweep={sweep} onChange={reload} />
            ))}
          </ul>
        )}
        {(next || cursors.length > 0) && (
          <div class="row">
            <button disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
              Newer
            </button>
            <button disabled={!next} onClick={() => next && setCursors([...new Set([...cursors, next])])}>
              Older
            </button>
          </div>
        )}
      </section>
      <Workers workers={workers} />
    </>
  );
}

function Workers({ workers }: WorkerList): JSX.Element {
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
