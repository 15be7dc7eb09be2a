// A table as it is printed. Paper does not scroll, so columns that do not fit go on in another table below.
import type { TextTable } from '@calfarm/core';
import type { JSX } from 'preact';

// In digits, at the printed sizes of page.css on A4 or Letter. A longer text than `cell` wraps. `letter` is one of a heading.
const WIDTHS = { sheet: 102, cell: 28, gap: 1.5, letter: 0.85 };

interface PaperTableProps extends TextTable {
  /** How many columns name a row, and so begin every part. */
  leading: number;
}

/** The columns of each part, by their numbers. */
function partsOf(widths: number[], leading: number): number[][] {
  const widthOf = (part: number[]): number => part.reduce((sum, i) => sum + widths[i] + WIDTHS.gap, 0);
  const columns = [...widths.keys()];
  const parts = [columns.slice(0, leading)];
  for (const column of columns.slice(leading)) {
    const last = parts[parts.length - 1];
    if (widthOf([...last, column]) <= WIDTHS.sheet) last.push(column);
    else parts.push([...columns.slice(0, leading), column]);
  }
  return parts;
}

/** It is printed in place of the table before it, and never shows on a screen. */
export function PaperTable({ header, rows, leading }: PaperTableProps): JSX.Element {
  const lengths = header.map((name, i) =>
    Math.max(WIDTHS.letter * name.length, ...rows.map((row) => row[i]?.length ?? 0)),
  );
  const widths = lengths.map((length) => Math.min(length, WIDTHS.cell));
  const classOf = (i: number): string | undefined =>
    lengths[i] > WIDTHS.cell ? 'text wraps' : i < leading ? 'text' : undefined;
  return (
    <div class="paper">
      {partsOf(widths, leading).map((columns) => (
        <table>
          <thead>
            <tr>
              {columns.map((i) => (
                <th class={classOf(i)}>{header[i]}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr>
                {columns.map((i) => (
                  <td class={classOf(i)}>{row[i]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </div>
  );
}
