import type { JSX } from 'preact';

interface SelectProps {
  label: string;
  value: string;
  /** Each is a value, or a value and its text. */
  options: (string | [string, string])[];
  /** Leaves the label to screen readers. */
  bare?: boolean;
  onChange(value: string): void;
}

export function Select({ label, value, options, bare, onChange }: SelectProps): JSX.Element {
  const select = (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
      {options.map((option) => {
        const [key, text] = typeof option === 'string' ? [option, option] : option;
        return <option value={key}>{text}</option>;
      })}
    </select>
  );
  if (bare) return select;
  return (
    <label class="control">
      <span>{label}</span>
      {select}
    </label>
  );
}
