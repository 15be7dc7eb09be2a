import type { GroupsOverview } from '@calfarm/analysis';
import { formatCount } from '@calfarm/core';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { clip } from '../clip.ts';

/** Heads the chosen group's detail, and comes into view when another is chosen. */
export function GroupHeading({
  overview,
  chosen,
}: {
  overview: GroupsOverview;
  chosen: number;
}): JSX.Element {
  const { rows } = overview;
  const place = rows.findIndex(({ group }) => group === chosen);
  const [element, shown] = [useRef<HTMLDivElement>(null), useRef(chosen)];
  useEffect(() => {
    if (shown.current !== chosen) element.current?.scrollIntoView({ block: 'nearest' });
    shown.current = chosen;
  }, [chosen]);
  return (
    <div ref={element} class="row group" aria-live="polite">
      <h2>{clip(rows[place].label, 200)}</h2>
      <p class="soft small">
        {formatCount(place + 1)} of {formatCount(rows.length)}
      </p>
    </div>
  );
}
