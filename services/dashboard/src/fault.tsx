import { Sentence } from '@calfarm/report/browser';
import type { JSX } from 'preact';

export function Fault({ message, id }: { message?: string | null; id?: string }): JSX.Element | null {
  if (!message) return null;
  return (
    <p class="fault small" role="alert" id={id}>
      <Sentence text={message} />
    </p>
  );
}
