import type { SweepPlan, SweepStatus } from '@calfarm/client';
import type { Spec } from '@calfarm/core';
import { type Address, specAsYaml } from '@calfarm/report/browser';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { Heading, Loading } from '../common/components.tsx';
import { useLoad, useMaySubmit } from '../common/use-farm.ts';
import { fitsForm } from '../new-sweep/draft.ts';
import { Actions } from '../sweeps/actions.tsx';
import { isActive, nameOf, Origin, Progress, StateBadge } from '../sweeps/status.tsx';
import { Results } from './results.tsx';

function SpecSection({ id, spec }: { id: string; spec: Spec }): JSX.Element {
  const maySubmit = useMaySubmit();
  return (
    <section class="stack">
      <div class="row">
        <h2>The spec</h2>
        {maySubmit && fitsForm(spec) && (
          <a class="button push" href={`#/new?from=${id}`}>
            Change and run again
          </a>
        )}
      </div>
      <pre class="card spec">{useMemo(() => specAsYaml(spec), [spec])}</pre>
    </section>
  );
}

export function SweepPage({ id, choices }: { id: string; choices: Address['query'] }): JSX.Element {
  const [everyMs, setEveryMs] = useState(500);
  const status = useLoad<SweepStatus>(`sweeps/${id}`, { everyMs });
  const { value: sweep, error, reload } = status;
  const planned = useLoad<SweepPlan>(sweep ? `sweeps/${id}/plan` : null);
  const plan = planned.value;
  // One that starts over may have another plan, and none of its cells.
  useEffect(() => (sweep?.restarts ? planned.reload() : undefined), [sweep?.restarts]);
  // A sweep that has ended can still be retried or deleted by someone else.
  useEffect(() => setEveryMs(!sweep || isActive(sweep) ? 500 : 5000), [sweep]);

  if (error && !error.isPassing) {
    return (
      <div class="stack">
        <Heading text={error.message} />
        <a href="#/">Back to all sweeps</a>
      </div>
    );
  }
  if (!sweep) return <Loading of={status} what="the sweep" />;
  // The rows that `keep` chooses come when their group is done.
  const hasRows = !plan?.spec.keep || sweep.progress.groupsDone > 0;
  return (
    <>
      <header class="stack">
        <div class="row title">
          <div class="stack tight">
            <div class="row">
              <Heading text={nameOf(sweep)} />
              <StateBadge sweep={sweep} />
            </div>
            <Origin sweep={sweep} />
            {sweep.state === 'completed' && <Progress sweep={sweep} />}
          </div>
          <Actions
            sweep={sweep}
            allFiles={hasRows}
            onChange={reload}
            onDelete={() => location.assign('#/')}
          />
        </div>
        {sweep.state !== 'completed' && <Progress sweep={sweep} />}
      </header>
      <Loading of={planned} what="the plan" />
      {plan && <Results key={sweep.restarts} sweep={sweep} plan={plan} choices={choices} />}
      {plan && <SpecSection id={id} spec={plan.spec as unknown as Spec} />}
    </>
  );
}
