import { formatCount } from '@calfarm/core';
import type { JSX } from 'preact';
import { Select } from '../common/components.tsx';
import { type AxisDraft, choicesOf, listedValues, type Schema, takesNumbers } from './axis-draft.ts';
import { Field, TextInput } from './field.tsx';

const SPACINGS: [AxisDraft['spacing'], string][] = [
  ['step', 'in steps of'],
  ['linear', 'linear, count'],
  ['log', 'log, count'],
];

interface ParamProps {
  name: string;
  schema: Schema;
  required: boolean;
  draft: AxisDraft;
  onChange(changes: Partial<AxisDraft>): void;
}

/** What holds while nothing is entered. */
const fallbackOf = ({ schema, required }: ParamProps): string =>
  required ? 'required' : String(schema.default ?? 'auto');

function Choices({ choices, ...props }: ParamProps & { choices: string[] }): JSX.Element {
  const { draft, onChange } = props;
  const ticked = listedValues(draft);
  function toggle(choice: string): void {
    const next = choices.filter((one) => (one === choice) !== ticked.includes(one));
    onChange({ mode: next.length > 1 ? 'list' : 'value', text: next.join(', ') });
  }
  return (
    <>
      {choices.map((choice) => (
        <label class="tick">
          <input type="checkbox" checked={ticked.includes(choice)} onChange={() => toggle(choice)} />
          {choice}
        </label>
      ))}
      {ticked.length === 0 && <span class="soft small">None ticked: {fallbackOf(props)}</span>}
    </>
  );
}

function Range({ name, draft, onChange }: ParamProps): JSX.Element {
  return (
    <>
      <span class="row phrase">
        <TextInput label={`${name} from`} value={draft.from} onChange={(from) => onChange({ from })} />
        <span class="soft">to</span>
        <TextInput label={`${name} to`} value={draft.to} onChange={(to) => onChange({ to })} />
      </span>
      <span class="row phrase">
        <Select
          bare
          label={`${name} spacing`}
          value={draft.spacing}
          options={SPACINGS}
          onChange={(spacing) => onChange({ spacing: spacing as AxisDraft['spacing'] })}
        />
        <TextInput
          label={`${name} ${draft.spacing === 'step' ? 'step' : 'count'}`}
          value={draft.amount}
          onChange={(amount) => onChange({ amount })}
        />
      </span>
    </>
  );
}

/** A change of mode starts from what the other modes hold. */
function switchTo(mode: AxisDraft['mode'], draft: AxisDraft): Partial<AxisDraft> {
  const values = draft.mode === 'range' ? [draft.from, draft.to] : listedValues(draft);
  if (mode !== 'range') return { mode, text: mode === 'list' ? values.join(', ') : (values[0] ?? '') };
  return draft.from ? { mode } : { mode, from: values[0] ?? '', to: values.at(-1) ?? '' };
}

function Values(props: ParamProps): JSX.Element {
  const { name, schema, draft, onChange } = props;
  return (
    <>
      <Select
        bare
        label={`${name} as`}
        value={draft.mode}
        options={['value', 'list', ...(takesNumbers(schema) ? ['range'] : [])]}
        onChange={(mode) => onChange(switchTo(mode as AxisDraft['mode'], draft))}
      />
      {draft.mode === 'range' ? (
        <Range {...props} />
      ) : (
        <TextInput
          label={name}
          value={draft.text}
          wide={draft.mode === 'list'}
          placeholder={draft.mode === 'list' ? '1, 2, 5' : fallbackOf(props)}
          onChange={(text) => onChange({ text })}
        />
      )}
    </>
  );
}

/** `size` is how many values the farm found in it, if it is swept. */
export function ParamField({ size, ...props }: ParamProps & { size?: number }): JSX.Element {
  const choices = choicesOf(props.schema);
  return (
    <Field
      path={`params.${props.name}`}
      description={props.schema.description}
      aside={size === undefined ? undefined : formatCount(size, 'value')}
    >
      {choices ? <Choices {...props} choices={choices} /> : <Values {...props} />}
    </Field>
  );
}
