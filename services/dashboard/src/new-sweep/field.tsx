import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { Fault } from '../common/components.tsx';

export interface FieldFault {
  /** The path in the spec, such as params.lookback.step. */
  field?: string;
  reason: string;
}

export const FaultContext = createContext<FieldFault | undefined>(undefined);

/** The files share one set of options, so a fault of one of them is put there, with the file's name. */
export function withFileName({ field, reason }: FieldFault, files: { name: string }[]): FieldFault {
  const [, place, key] = /^data\.(\d+)(.*)/.exec(field ?? '') ?? [];
  const name = files[Number(place)]?.name;
  if (!name) return { field, reason };
  return { field: `data${key}`, reason: reason.includes(name) ? reason : `${name}: ${reason}` };
}

/** The fault's message if it belongs to the field at `path` or to a part of it. */
export function messageAt(path: string, fault?: FieldFault): string | undefined {
  const field = fault?.field;
  if (field === path) return fault?.reason;
  return field?.startsWith(`${path}.`) ? `${field.slice(path.length + 1)}: ${fault?.reason}` : undefined;
}

interface FieldProps {
  path: string;
  description?: string;
  /** Shown after the controls, such as how many values they make. */
  aside?: string;
  children: ComponentChildren;
}

/** One key of the spec: its name, what it means, its controls, and what is wrong with it. */
export function Field({ path, description, aside, children }: FieldProps): JSX.Element {
  const message = messageAt(path, useContext(FaultContext));
  return (
    <div
      class={message ? 'field invalid' : 'field'}
      role="group"
      aria-labelledby={`${path}-name`}
      aria-describedby={`${path}-about ${path}-fault`}
    >
      <div>
        <b id={`${path}-name`}>{path.split('.').at(-1)}</b>
        <p id={`${path}-about`} class="soft small">
          {description}
        </p>
      </div>
      <div class="stack tight">
        <div class="row">
          {children}
          {aside && <span class="push soft small">{aside}</span>}
        </div>
        <Fault id={`${path}-fault`} message={message} />
      </div>
    </div>
  );
}

interface TextInputProps {
  label: string;
  value: string;
  placeholder?: string;
  wide?: boolean;
  onChange(value: string): void;
}

export function TextInput({ label, value, placeholder, wide, onChange }: TextInputProps): JSX.Element {
  return (
    <input
      class={wide ? 'long' : 'short'}
      aria-label={label}
      value={value}
      placeholder={placeholder}
      spellcheck={false}
      autocomplete="off"
      onInput={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}
