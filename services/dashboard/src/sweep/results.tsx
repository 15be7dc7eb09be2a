// A sweep's results: the answer of all its groups, their table, and the one that is chosen.
import type { SweepOverview } from '@calfarm/analysis';
import type { SweepPlan, SweepStatus } from '@calfarm/client';
import {
  type Address,
  ChartList,
  choose,
  GroupHeading,
  GroupTable,
  LeftOut,
  Remarks,
} from '@calfarm/report/browser';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Loading, Select } from '../common/components.tsx';
import { useLoad } from '../common/use-farm.ts';
import { GroupResults } from './group-results.tsx';
import { LivePanel, openCell, PickingContext } from './live-panel.tsx';

interface ResultsProps {
  sweep: SweepStatus;
  plan: SweepPlan;
  choices: Address['query'];
}

/** A choice in the address as a whole number below `limit`. Anything else counts as no choice. */
function indexBelow(limit: number, text = ''): number | undefined {
  return /^\d+$/.test(text) && Number(text) < limit ? Number(text) : undefined;
}

const chooseGroup = (group: number | string): void =>
  choose({ group, cell: undefined, at: undefined, hold: undefined });

function GroupSelect({ labels, group }: { labels: SweepPlan['groups']; group: number }): JSX.Element {
  // Thousands of options are not made again with each report of progress.
  return useMemo(
    () => (
      <div class="row">
        <Select
          label="Data"
          value={String(group)}
          options={labels.map((label, i) => [String(i), label ?? ''])}
          onChange={chooseGroup}
        />
      </div>
    ),
    [labels, group],
  );
}

export function Results({ sweep, plan, choices }: ResultsProps): JSX.Element {
  const completed = sweep.state === 'completed';
  const loaded = useLoad<SweepOverview>(completed ? `sweeps/${sweep.id}/overview` : null);
  const overview = loaded.value;
  const several = plan.groups.length > 1;
  const picked = indexBelow(plan.cells, choices.cell);
  const held = indexBelow(plan.cells, choices.at);
  const group =
    picked === undefined
      ? (indexBelow(plan.groups.length, choices.group) ?? overview?.groups.rows[0].group ?? 0)
      : Math.floor(picked / (plan.cells / plan.groups.length));

  // Which group is the best is not known yet.
  if (completed && several && !overview) return <Loading of={loaded} what="the groups" />;
  return (
    <>
      {several && overview && (
        <>
          {(overview.across ?? overview.leftOut) && (
            <section class="stack">
              {overview.across && <Remarks of={overview.across} />}
              <LeftOut leftOut={overview.leftOut} />
              <PickingContext.Provider value={{ cell: picked, pick: openCell }}>
                <ChartList charts={overview.charts} Panel={LivePanel} />
              </PickingContext.Provider>
            </section>
          )}
          <GroupTable
            overview={overview.groups}
            metrics={plan.metrics}
            objective={plan.objective}
            chosen={group}
            choices={choices}
            onChoose={chooseGroup}
          />
          <GroupHeading overview={overview.groups} chosen={group} />
        </>
      )}
      {several && !overview && <GroupSelect labels={plan.groups} group={group} />}
      <GroupResults key={group} {...{ sweep, plan, choices, group, picked, held }}>
        {!several && <LeftOut leftOut={overview?.leftOut} />}
      </GroupResults>
    </>
  );
}
