import { type SweepPlan, type SweepStatus, withQuery } from '@calfarm/client';
import type { StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Heading } from '../common/components.tsx';
import { useAction, useLoad } from '../common/use-farm.ts';
import { DataStep } from './data-step.tsx';
import { type Draft, EMPTY_DRAFT, specOf, usableFiles, withSent, withStudy } from './draft.ts';
import { FaultContext, withFileName } from './field.tsx';
import { ModelEditor, useStudyForModels } from './model-editor.tsx';
import { ParamsStep } from './params-step.tsx';
import { RunBar } from './run-bar.tsx';
import { StudyStep } from './study-step.tsx';
import { useDataset } from './use-dataset.ts';
import { retireDraft, useDraft } from './use-draft.ts';
import { useUploads } from './use-uploads.ts';

function whatIsLacking(study: StudyDescription | undefined, files: number): string | null {
  if (!study) return 'Choose a study.';
  return files > 0 || ['none', 'optional-series'].includes(study.data)
    ? null
    : 'This study needs a data file.';
}

/** `offered` are the farm's own studies. */
export function Form({ offered }: { offered: StudyDescription[] }): JSX.Element {
  const [draft, changeDraft] = useDraft();
  const submission = useAction();
  function change(edit: (present: Draft) => Draft): void {
    submission.clear();
    changeDraft(edit);
  }
  const update = (changes: Partial<Draft>): void => change((present) => ({ ...present, ...changes }));
  const uploads = useUploads(change);

  const studies = withSent(offered, draft.sent);
  const { study, fault: modelFault } = useStudyForModels(
    draft,
    studies.find(({ name }) => name === draft.study),
  );
  const files = usableFiles(draft);
  const data = useDataset(draft, studies, study);
  const lacking = whatIsLacking(study, files.length);
  const code = study?.fingerprint;
  const body = study && JSON.stringify(specOf(draft, study));
  const plan = useLoad<SweepPlan>(lacking ? null : withQuery('plans', { code }), { body, afterMs: 250 });
  const error = submission.error ?? modelFault ?? plan.error;
  const fault = error && withFileName(error, files);
  const leftOut = [
    ...draft.files.flatMap(({ name, refusal }) => (refusal ? { data: name, reason: refusal } : [])),
    ...(plan.value?.leftOut ?? []),
  ];
  // If the answer is lost, pressing again must not start the sweep twice.
  const key = useMemo(() => crypto.getRandomValues(new Uint32Array(4)).join('-'), [body, code]);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (fault?.field) {
      document.querySelector('form [role=alert]')?.scrollIntoView({ block: 'center' });
      document.querySelector<HTMLElement>('.field.invalid input, .field.invalid select:only-child')?.focus();
      return;
    }
    submission.run(async (client) => {
      const request = { method: 'POST', body, headers: { 'Idempotency-Key': key } };
      const { id } = await client.json<SweepStatus>(withQuery('/v1/sweeps', { code }), request);
      retireDraft(draft);
      location.assign(`#/sweeps/${id}`);
    });
  }

  return (
    <form class="stack loose" onSubmit={submit}>
      <div class="row">
        <Heading text="New sweep" />
        {draft !== EMPTY_DRAFT && (
          <button type="button" class="push" onClick={() => change(() => EMPTY_DRAFT)}>
            Clear the form
          </button>
        )}
      </div>
      {/* The plan knows whether one file's fault stops the sweep, so it has the last word. */}
      <FaultContext.Provider value={fault ?? (study?.dataOptions ? undefined : data.fault)}>
        <DataStep {...{ draft, data, uploads, leftOut, update }} />
        <StudyStep
          {...{ studies, data }}
          chosen={study}
          onChoose={(chosen) => change((present) => withStudy(present, chosen, study))}
          onFiles={uploads.send}
        />
        {study?.takesModels && <ModelEditor {...{ study, draft, update }} />}
        {study && <ParamsStep {...{ study, draft, update }} plan={plan.value} />}
      </FaultContext.Provider>
      <RunBar {...{ lacking, uploads, plan, fault, leftOut }} busy={submission.busy} />
    </form>
  );
}
