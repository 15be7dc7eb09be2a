// What a summary says in words.
import type { SweepSummary } from '@calfarm/analysis';
import { clip, formatCount, formatNumber } from '@calfarm/core';
import type { JSX } from 'preact';

// A study's findings, which can be any JSON, as small tables of names and values.

const MOST = { blocks: 24, entries: 24, items: 6, characters: 200 };
// More figures than this are folded away.
const MOST_UNFOLDED = 20;

interface Block {
  /** Its path in the findings. */
  title: string;
  entries: [name: string, text: string][];
}

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Null for what needs a block of its own. */
function textOf(value: unknown): string | null {
  if (!isNested(value)) return typeof value === 'number' ? formatNumber(value) : String(value ?? '');
  if (!Array.isArray(value)) return null;
  if (value.length > MOST.items) return `${formatCount(value.length)} entries`;
  return value.some(isNested) ? null : value.map((item) => textOf(item) || 'n/a').join(', ');
}

function blocksOf(findings: object, title = ''): Block[] {
  const own: Block = { title, entries: [] };
  const inner = Object.entries(findings).flatMap(([name, value]) => {
    const text = textOf(value);
    if (text) own.entries.push([name, text]);
    if (text !== null) return [];
    const path = Array.isArray(findings)
      ? `${title} ${Number(name) + 1}`
      : title
        ? `${title} · ${name}`
        : name;
    return blocksOf(value as object, path);
  });
  return own.entries.length > 0 ? [own, ...inner] : inner;
}

export function Findings({ findings }: { findings: object }): JSX.Element | null {
  const blocks = blocksOf(findings);
  if (blocks.length === 0) return null;
  const count = blocks.reduce((total, { entries }) => total + entries.length, 0);
  const isCut = blocks.length > MOST.blocks || blocks.some(({ entries }) => entries.length > MOST.entries);
  return (
    <details open={count <= MOST_UNFOLDED}>
      <summary>{formatCount(count, 'finding')}</summary>
      <div class="findings">
        {blocks.slice(0, MOST.blocks).map(({ title, entries }) => (
          <table>
            {title && <caption>{clip(title, MOST.characters)}</caption>}
            <tbody>
              {entries.slice(0, MOST.entries).map(([name, text]) => (
                <tr>
                  <th scope="row">{clip(name, MOST.characters)}</th>
                  <td>{clip(text, MOST.characters)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        ))}
      </div>
      {isCut && <p class="soft small">summary.json has the rest.</p>}
    </details>
  );
}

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

export function DataNotes({ notes = [] }: { notes?: string[] }): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <section class="stack">
      <h2>How the data was read</h2>
      <div class="card small">
        <Sentences sentences={notes} />
      </div>
    </section>
  );
}
