import type { Code, FarmClient, StudyList } from '@calfarm/client';
import type { Spec, StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Fault, Heading, Loading } from '../common/components.tsx';
import { useAction, useLoad, useMaySubmit } from '../common/use-farm.ts';
import { type Draft, draftOf, fitsForm } from './draft.ts';
import { Form } from './form.tsx';
import { keepDraft } from './use-draft.ts';

/** Throws where the form could not repeat the sweep. */
async function draftOfSweep(client: FarmClient, id: string, offered: StudyDescription[]): Promise<Draft> {
  const [{ study, fingerprint }, plan] = await Promise.all([client.status(id), client.plan(id)]);
  if (!fitsForm(plan.spec as unknown as Spec))
    throw new Error('Its files are read with different options, and the form has one set for all.');
  if (offered.some((each) => each.name === study && (each.fingerprint ?? null) === fingerprint))
    return draftOf(plan);
  if (!fingerprint) throw new Error(`The farm no longer has the study ${study}.`);
  return { ...draftOf(plan), sent: (await client.json<Code>(`/v1/code/${fingerprint}`)).studies };
}

function Refusal({ message }: { message: string }): JSX.Element {
  return (
    <div class="stack">
      <Heading text="New sweep" />
      <Fault message={message} />
    </div>
  );
}

/** Goes on to the form, filled from a sweep. */
function FromSweep({ id, offered }: { id: string; offered: StudyDescription[] }): JSX.Element {
  const { run, error } = useAction();
  useEffect(() => {
    const address = location.href;
    run(async (client) => {
      const draft = await draftOfSweep(client, id, offered);
      if (location.href !== address) return;
      keepDraft(draft);
      location.replace('#/new');
    });
  }, []);
  if (!error) return <p class="loading">Loading the sweep…</p>;
  return (
    <>
      <Refusal message={`The form cannot be filled from that sweep. ${error.message}`} />
      <a href="#/new">Open the form without it</a>
    </>
  );
}

/** `from` is a sweep whose spec the form starts with. */
export function NewSweepPage({ from }: { from?: string }): JSX.Element {
  const loaded = useLoad<StudyList>('studies');
  const maySubmit = useMaySubmit();
  const offered = loaded.value?.studies;
  if (!maySubmit)
    return <Refusal message="Your token has the role `view`. Starting a sweep needs the role `submit`." />;
  if (!offered) return <Loading of={loaded} what="the studies" />;
  return from ? <FromSweep id={from} offered={offered} /> : <Form offered={offered} />;
}
