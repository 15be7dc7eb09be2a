import type { SweepPlan } from '@calfarm/client';
import type { StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { Select } from '../common/components.tsx';
import { type Draft, objectiveOf, objectivesOf, paramsOf, withParams } from './draft.ts';
import { Field, TextInput } from './field.tsx';
import { InputFields } from './input-fields.tsx';
import { ParamField } from './param-field.tsx';

interface ParamsStepProps {
  study: StudyDescription;
  draft: Draft;
  plan?: SweepPlan;
  update(changes: Partial<Draft>): void;
}

export function ParamsStep({ study, draft, plan, update }: ParamsStepProps): JSX.Element {
  const { properties, required = [] } = study.params;
  const params = paramsOf(draft, study);
  const field = (name: string): JSX.Element => (
    <ParamField
      key={`${study.name} ${name}`}
      name={name}
      schema={properties[name]}
      required={required.includes(name)}
      draft={params[name]}
      size={plan?.axes.find((axis) => axis.name === name)?.size}
      onChange={(changes) =>
        update(withParams(draft, study.name, { [name]: { ...params[name], ...changes } }))
      }
    />
  );
  const isMain = (name: string): boolean => name in study.starter || required.includes(name);
  const names = Object.keys(properties);
  const objectives = objectivesOf(study);
  return (
    <section class="stack">
      <div>
        <h2>3. Parameters</h2>
        <p class="soft">A list, a range or several ticks make an axis. Every combination is one cell.</p>
      </div>
      <InputFields {...{ study, draft, update }} />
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
              value={objectiveOf(draft, study)}
              options={[['', study.objective ? "the study's default" : 'none'], ...objectives]}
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

const METHODS: [string, string][] = [
  ['grid', 'every cell'],
  ['sobol', 'sobol: spread evenly'],
  ['adaptive', 'adaptive: seek the best'],
];

interface ChoiceFieldsProps {
  draft: Draft;
  update(changes: Partial<Draft>): void;
}

/** Which cells are computed, may be best, and are stored. */
function ChoiceFields({ draft, update }: ChoiceFieldsProps): JSX.Element {
  const { search } = draft;
  const count = (key: 'cells' | 'batch', placeholder?: string): JSX.Element => (
    <label class="control">
      <span>{key}</span>
      <TextInput
        label={`search ${key}`}
        value={search[key]}
        placeholder={placeholder}
        onChange={(text) => update({ search: { ...search, [key]: text } })}
      />
    </label>
  );
  return (
    <div class="card fields">
      <Field path="search" description="Where the grid is too large, compute only some of its cells.">
        <Select
          bare
          label="search"
          value={search.method}
          options={METHODS}
          onChange={(method) => update({ search: { ...search, method } })}
        />
        {search.method !== 'grid' && count('cells')}
        {search.method === 'adaptive' && count('batch', 'auto')}
      </Field>
      <Field path="where" description="Compute only the cells whose parameters meet this, such as a < b.">
        <TextInput wide label="where" value={draft.where} onChange={(where) => update({ where })} />
      </Field>
      <Field path="require" description="Only cells that meet this can be best. It may name metrics too.">
        <TextInput wide label="require" value={draft.require} onChange={(require) => update({ require })} />
      </Field>
      <Field path="keep" description="Store only this many of each group's best rows.">
        <TextInput label="keep" value={draft.keep} placeholder="all" onChange={(keep) => update({ keep })} />
      </Field>
    </div>
  );
}
