import type { JSX } from 'preact';
import { Fault } from './fault.tsx';
import type { Loaded } from './use-farm.ts';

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
