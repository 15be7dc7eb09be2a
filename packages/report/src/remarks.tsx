// What a group's summary says in words.
import { formatCount } from '@calfarm/cells';
import type { GroupSummary } from '@calfarm/sweep/browser';
import type { JSX } from 'preact';
import { clip } from './clip.ts';

const MOST_SENTENCES = 20;
const LONGEST_SENTENCE = 1500;

function bounded(sentences: string[]): string[] {
  const shown = sentences.slice(0, MOST_SENTENCES).map((sentence) => clip(sentence, LONGEST_SENTENCE));
  const more = sentences.length - shown.length;
  return more > 0 ? [...shown, `summary.json has ${formatCount(more)} more.`] : shown;
}

/** A `key` between backticks is set as code. */
export function Sentence({ text }: { text: string }): JSX.Element {
  return <>{text.split(/`(\w+)`/).map((part, i) => (i % 2 ? <code>{part}</code> : part))}</>;
}

export function Sentences({ sentences }: { sentences: string[] }): JSX.Element {
  return (
    <ul class="sentences">
      {bounded(sentences).map((sentence) => (
        <li>
          <Sentence text={sentence} />
        </li>
      ))}
    </ul>
  );
}

export function Warnings({ warnings }: { warnings: string[] }): JSX.Element | null {
  if (warnings.length === 0) return null;
  return (
    <div class="card warnings stack tight">
      <h2 class="label">{warnings.length === 1 ? 'Warning' : 'Warnings'}</h2>
      <Sentences sentences={warnings} />
    </div>
  );
}

export function Remarks({ group }: { group: GroupSummary }): JSX.Element {
  return (
    <>
      <div class="card verdict stack">
        <h2 class="label">Verdict</h2>
        {bounded(group.verdict).map((sentence) => (
          <p>{sentence}</p>
        ))}
      </div>
      <Warnings warnings={group.warnings} />
    </>
  );
}
