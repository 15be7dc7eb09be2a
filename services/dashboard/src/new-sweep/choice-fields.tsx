import type { JSX } from 'preact';
import { Select } from '../select.tsx';
import type { Draft } from './draft.ts';
import { Field, TextInput } from './field.tsx';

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
export function ChoiceFields({ draft, update }: ChoiceFieldsProps): JSX.Element {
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
