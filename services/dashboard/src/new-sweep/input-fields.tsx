import type { StudyDescription } from '@calfarm/core';
import type { JSX } from 'preact';
import { Select } from '../common/components.tsx';
import { type Draft, type DraftInput, inputsOf } from './draft.ts';
import { Field, TextInput } from './field.tsx';

interface InputFieldsProps {
  study: StudyDescription;
  draft: Draft;
  update(changes: Partial<Draft>): void;
}

/** Which of the uploaded files each of the study's inputs is. */
export function InputFields({ study, draft, update }: InputFieldsProps): JSX.Element | null {
  if (!study.inputs?.length) return null;
  const files = draft.files.flatMap(({ name, dataset }) => (dataset ? [name] : []));
  const field = (name: string): JSX.Element => {
    const input = inputsOf(draft)[name] ?? { file: '', options: {} };
    const change = (changes: Partial<DraftInput>): void =>
      update({
        inputs: { ...draft.inputs, [study.name]: { ...inputsOf(draft), [name]: { ...input, ...changes } } },
      });
    return (
      <Field
        key={name}
        path={`inputs.${name}`}
        description="A series that is read and not traded. Add its file under Data."
      >
        <Select
          bare
          label={`input ${name}`}
          value={input.file}
          options={[['', 'choose a file'], ...files]}
          onChange={(file) => change({ file })}
        />
        {['symbol', 'column'].map((key) => (
          <label key={key} class="control">
            <span>{key}</span>
            <TextInput
              label={`input ${name} ${key}`}
              value={input.options[key] ?? ''}
              placeholder="auto"
              onChange={(text) => change({ options: { ...input.options, [key]: text } })}
            />
          </label>
        ))}
      </Field>
    );
  };
  return <div class="card fields">{study.inputs.map(field)}</div>;
}
