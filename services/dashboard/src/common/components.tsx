// The small elements that every page uses.
import { Sentence } from '@calfarm/report/browser';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Loaded } from './use-farm.ts';

/** A page's heading. It names the tab, and takes the focus as a newly loaded page would. */
export function Heading({ text }: { text: string }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${text} · calfarm`;
    scrollTo(0, 0);
    if (document.activeElement?.tagName !== 'INPUT') heading.current?.focus({ preventScroll: true });
  }, [text]);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {text}
    </h1>
  );
}

/** For a button in whose place another may stand by the second click of a double click. */
export const onSingleClick =
  (act: () => void) =>
  ({ detail }: MouseEvent): void => {
    if (detail <= 1) act();
  };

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

export function Fault({ message, id }: { message?: string | null; id?: string }): JSX.Element | null {
  if (!message) return null;
  return (
    <p class="fault small" role="alert" id={id}>
      <Sentence text={message} />
    </p>
  );
}

/** Stands in for what has not come yet, or says why it will not. */
export function Loading({ of, what }: { of: Loaded<unknown>; what: string }): JSX.Element | null {
  const { value, error } = of;
  if (error && !error.isPassing) return <Fault message={error.message} />;
  if (value !== undefined) return null;
  return (
    <p class="loading" role="status">
      {error ? `Could not load ${what} yet, and trying again. ${error.message}` : `Loading ${what}…`}
    </p>
  );
}
