import type { SweepPlan } from '@calfarm/client';
import type { StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { Select } from '../select.tsx';
import { ChoiceFields } from './choice-fields.tsx';
import type { Draft } from './draft.ts';
import { Field, TextInput } from './field.tsx';
import { ParamField } from './param-field.tsx';

interface ParamsStepProps {
  study: StudyDescription;
  draft: Draft;
  plan?: SweepPlan;
  update(changes: Partial<Draft>): void;
}

export function ParamsStep({ study, draft, plan, update }: ParamsStepProps): JSX.Element {
  const { properties, required = [] } = study.params;
  const field = (name: string): JSX.Element => (
    <ParamField
      key={`${study.name} ${name}`}
      name={name}
      schema={properties[name]}
      required={required.includes(name)}
      draft={draft.params[name]}
      size={plan?.axes.find((axis) => axis.name === name)?.size}
      onChange={(changes) =>
        update({ params: { ...draft.params, [name]: { ...draft.params[name], ...changes } } })
      }
    />
  );
  const isMain = (name: string): boolean => name in study.starter || required.includes(name);
  const names = Object.keys(properties);
  const objectives = Object.keys(study.metrics).filter((name) => study.metrics[name].best);
  return (
    <section class="stack">
      <div>
        <h2>3. Parameters</h2>
        <p class="soft">A list, a range or several ticks make an axis. Every combination is one cell.</p>
      </div>
      <div class="card fields">
        {names.filter(isMain).map(field)}
        {names.filter((name) => !isMain(name)).map(field)}
      </div>
      <ChoiceFields draft={draft} update={update} />
      <div class="card fields">
        <Field path="name" description="What to call this sweep.">
          <TextInput
            wide
            label="name"
            value={draft.name}
            placeholder={study.name}
            onChange={(name) => update({ name })}
          />
        </Field>
        {objectives.length > 0 && (
          <Field path="objective" description="The metric that decides the best cell.">
            <Select
              bare
              label="objective"
              value={draft.objective}
              options={study.objective ? objectives : [['', 'none'], ...objectives]}
              onChange={(objective) => update({ objective })}
            />
          </Field>
        )}
        <Field path="seed" description="The same seed gives the same random numbers.">
          <TextInput label="seed" value={draft.seed} placeholder="1" onChange={(seed) => update({ seed })} />
        </Field>
      </div>
    </section>
  );
}
