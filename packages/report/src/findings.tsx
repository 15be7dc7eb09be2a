// A study's findings, which can be any JSON, as small tables of names and values.
import { formatCount, formatNumber } from '@calfarm/core';
import type { JSX } from 'preact';
import { clip } from './clip.ts';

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
