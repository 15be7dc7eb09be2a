// The report's table of groups, and under it the one that is chosen.
import { formatCount } from '@calfarm/core';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Address, choose } from '../address.ts';
import { CellFigures } from '../components/cells.tsx';
import { ScriptedPanel } from '../components/chart-list.tsx';
import { GroupHeading, GroupSection } from '../components/group-section.tsx';
import { GroupTable } from './group-table.tsx';
import { chartCount, type GroupSource } from './packing.ts';

interface GroupBrowserProps {
  source: GroupSource;
  choices: Address['query'];
}

export function GroupBrowser({ source, choices }: GroupBrowserProps): JSX.Element {
  const { overview, metrics, objective, charted } = source;
  const place = Math.max(
    0,
    overview.rows.findIndex(({ group }) => String(group) === choices.group),
  );
  const { group, values } = overview.rows[place];
  const detail = useMemo(() => source.detail(place), [place]);
  const columns = { metrics, objective };
  return (
    <>
      <GroupTable
        overview={overview}
        chosen={group}
        choices={choices}
        onChoose={(group) => choose({ group })}
        {...columns}
      />
      <GroupHeading overview={overview} chosen={group} />
      {detail ? (
        <GroupSection key={group} {...detail} {...columns} Panel={ScriptedPanel}>
          {charted > 0 && chartCount(detail) === 0 && (
            <p class="soft small">
              This report has the charts of {formatCount(charted, 'group')}. For this one’s, open it in the
              dashboard, or sweep it alone.
            </p>
          )}
        </GroupSection>
      ) : (
        <div class="card stack">
          <CellFigures
            row={Object.fromEntries(overview.columns.map((name, i) => [name, values[i]]))}
            {...columns}
          />
          <p class="soft small">There was no room here for this group’s verdict. summary.json has it.</p>
        </div>
      )}
    </>
  );
}
