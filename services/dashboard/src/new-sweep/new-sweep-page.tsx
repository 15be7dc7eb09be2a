import { type Code, type StudyList, type SweepPlan, type SweepStatus, withQuery } from '@calfarm/client';
import { formatCount, formatDuration, type Spec, type StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Heading } from '../common/components.tsx';
import { useAction, useLoad } from '../common/use-farm.ts';
import { DataStep, useDataset } from './data-step.tsx';
import { type Draft, draftOf, EMPTY_DRAFT, specOf, withChanges, withStudy } from './draft.ts';
import { FaultContext, type FieldFault } from './field.tsx';
import { ParamsStep } from './params-step.tsx';
import { StudyStep } from './study-step.tsx';

function lacksData({ study, dataset }: Draft): boolean {
  return dataset === null && study?.data !== 'none' && study?.data !== 'optional-series';
}

function Outlook({ fault, plan }: { fault?: FieldFault; plan?: SweepPlan }): JSX.Element {
  if (fault) return <span class="fault">{[fault.field, fault.reason].filter(Boolean).join(': ')}</span>;
  if (!plan) return <span class="soft">Checking…</span>;
  const seconds = plan.estimatedSeconds;
  return (
    <>
      <b>{formatCount(plan.cells, 'cell')}</b>
      {seconds !== null && (
        <span class="soft">
          {' '}
          · {seconds < 1 ? 'under a second' : `about ${formatDuration(seconds)}`} on one core
        </span>
      )}
    </>
  );
}

/** Studies that were sent come first, and hide any of the same name. */
const withSent = (studies: StudyDescription[], sent: StudyDescription[] = []): StudyDescription[] => [
  ...sent,
  ...studies.filter((study) => !sent.some(({ name }) => name === study.name)),
];

function Form({ offered, initial }: { offered: StudyDescription[]; initial: Draft }): JSX.Element {
  const [studies, setStudies] = useState(offered);
  const [draft, setDraft] = useState(initial);
  const submission = useAction();
  function update(changes: Partial<Draft>): void {
    submission.clear();
    setDraft((present) => withChanges(present, changes));
  }
  const { study } = draft;
  function takeCode({ studies: sent }: Code): void {
    setStudies(withSent(studies, sent));
    const chosen = sent.find(({ name }) => name === study?.name) ?? sent[0];
    const shapeOf = (each: StudyDescription | null): string =>
      JSON.stringify([each?.name, each?.params, each?.metrics]);
    // An edit that leaves the form as it is keeps what was entered.
    update(shapeOf(chosen) === shapeOf(study) ? { study: chosen } : withStudy(draft, chosen));
  }
  const code = { code: study?.fingerprint };
  const data = useDataset(draft, studies);
  const dataFault = study?.data === 'none' ? undefined : data.fault;
  const ready = study !== null && !lacksData(draft);
  const body = study ? JSON.stringify(specOf(draft, study)) : undefined;
  const plan = useLoad<SweepPlan>(ready && !dataFault ? withQuery('plans', code) : null, {
    body,
    afterMs: 250,
  });
  const fault = dataFault ?? submission.error ?? plan.error;
  // If the answer is lost, pressing again must not start the sweep twice.
  const key = useMemo(() => crypto.getRandomValues(new Uint32Array(4)).join('-'), [body, code.code]);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (fault?.field) {
      document.querySelector<HTMLElement>('.field.invalid input, .field.invalid select:only-child')?.focus();
      return;
    }
    submission.run(async (client) => {
      const request = { method: 'POST', body, headers: { 'Idempotency-Key': key } };
      location.assign(
        `#/sweeps/${(await client.json<SweepStatus>(withQuery('/v1/sweeps', code), request)).id}`,
      );
    });
  }

  return (
    <form class="stack loose" onSubmit={submit}>
      <FaultContext.Provider value={fault}>
        <DataStep draft={draft} update={update} {...data} />
        <StudyStep
          studies={studies}
          chosen={study}
          reading={data.dataset?.reading}
          onChoose={(chosen) => update(withStudy(draft, chosen))}
          onCode={takeCode}
        />
        {study && <ParamsStep study={study} draft={draft} plan={plan.value} update={update} />}
      </FaultContext.Provider>
      {study && (
        <div class="card submit">
          <p role="status" aria-busy={ready && !fault && !plan.current}>
            {ready ? <Outlook fault={fault} plan={plan.value} /> : 'This study needs a data file.'}
          </p>
          <button class="primary" disabled={!ready} aria-busy={submission.busy}>
            Run the sweep
          </button>
        </div>
      )}
    </form>
  );
}

/** `from` is a sweep whose spec the form starts with. */
export function NewSweepPage({ from }: { from?: string }): JSX.Element {
  const ofFarm = useLoad<StudyList>('studies').value?.studies;
  const status = useLoad<SweepStatus>(from ? `sweeps/${encodeURIComponent(from)}` : null);
  const fingerprint = status.value?.fingerprint;
  const code = useLoad<Code>(fingerprint ? `code/${fingerprint}` : null);
  const studies = ofFarm && withSent(ofFarm, code.value?.studies);
  const earlier = useLoad<SweepPlan>(from ? `sweeps/${encodeURIComponent(from)}/plan` : null);
  const spec = earlier.value?.spec as Spec | undefined;
  const study = studies?.find(({ name }) => name === spec?.study);
  const waiting =
    from &&
    [earlier, status, ...(fingerprint ? [code] : [])].some(
      ({ current, error }) => !current || error?.isPassing,
    );
  return (
    <>
      <Heading text="New sweep" />
      {studies && !waiting && (
        <Form offered={studies} initial={spec && study ? draftOf(spec, study) : EMPTY_DRAFT} />
      )}
    </>
  );
}
