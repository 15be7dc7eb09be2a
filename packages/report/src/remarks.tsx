// What a summary says in words.
import type { SweepSummary } from '@calfarm/analysis';
import { formatCount } from '@calfarm/core';
import type { JSX } from 'preact';
import { clip } from './clip.ts';
import { Findings } from './findings.tsx';

const MOST_SENTENCES = 20;
const UNFOLDED_SENTENCES = 3;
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

/** A long list shows its start, and the rest at a click. */
function FoldedSentences({ sentences }: { sentences: string[] }): JSX.Element | null {
  if (sentences.length === 0) return null;
  if (sentences.length <= UNFOLDED_SENTENCES + 1) return <Sentences sentences={sentences} />;
  return (
    <>
      <Sentences sentences={sentences.slice(0, UNFOLDED_SENTENCES)} />
      <details>
        <summary>{formatCount(sentences.length - UNFOLDED_SENTENCES)} more</summary>
        <Sentences sentences={sentences.slice(UNFOLDED_SENTENCES)} />
      </details>
    </>
  );
}

/** Of one group, or of the whole sweep. */
export function Remarks({ of }: { of: NonNullable<SweepSummary['across']> }): JSX.Element {
  const [answer = '', ...reasons] = of.verdict;
  return (
    <>
      <div class="card verdict stack">
        <h2 class="label">Verdict</h2>
        <p class="answer">{clip(answer, LONGEST_SENTENCE)}</p>
        <FoldedSentences sentences={reasons} />
        <Findings findings={of.findings} />
      </div>
      <Warnings warnings={of.warnings} />
    </>
  );
}

export function LeftOut({ leftOut = [] }: Pick<SweepSummary, 'leftOut'>): JSX.Element | null {
  if (leftOut.length === 0) return null;
  return (
    <div class="card warnings stack tight">
      <h2 class="label">{formatCount(leftOut.length)} left out</h2>
      <FoldedSentences sentences={leftOut.map(({ data, reason }) => `${data}: ${reason}`)} />
    </div>
  );
}
