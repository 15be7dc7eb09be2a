// Rows of results, as a table or one at a time.
import { type Columns, columnTexts, type ResultRow } from '@calfarm/analysis';
import { clip } from '@calfarm/core';
import type { ComponentChildren, JSX } from 'preact';

const LONGEST_TEXT = 120;

function textsOf(rows: ResultRow[], name: string, columns: Columns): string[] {
  return columnTexts(rows, name, columns).map((text) => clip(text, LONGEST_TEXT));
}

/** The columns that some row has a value in. */
function filledColumns(rows: ResultRow[]): string[] {
  return [...new Set(rows.flatMap(Object.keys))].filter((name) =>
    rows.some((row) => (row[name] ?? null) !== null),
  );
}

export function CellFigures({ row, ...columns }: Columns & { row: ResultRow }): JSX.Element {
  return (
    <dl class="figures">
      {filledColumns([row])
        .filter((name) => name !== 'data' && name !== 'error')
        .map((name) => (
          <div title={columns.metrics[name]?.description}>
            <dt>{name}</dt>
            <dd>{textsOf([row], name, columns)[0]}</dd>
          </div>
        ))}
    </dl>
  );
}

interface CellTableProps extends Columns {
  rows: ResultRow[];
  /** The first column: its heading, and what each row has in it. */
  lead: { heading: string; of(position: number): ComponentChildren };
}

export function CellTable({ rows, lead, ...columns }: CellTableProps): JSX.Element {
  const names = filledColumns(rows).filter((name) => name !== 'data');
  const texts = names.map((name) => textsOf(rows, name, columns));
  const classOf = (name: string): string | undefined =>
    name === 'error' ? 'text' : name === columns.objective ? 'objective' : undefined;
  return (
    <div class="card table" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>{lead.heading}</th>
            {names.map((name) => (
              <th class={classOf(name)} title={columns.metrics[name]?.description}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, position) => (
            <tr>
              <th scope="row">{lead.of(position)}</th>
              {names.map((name, column) => (
                <td class={classOf(name)}>{texts[column][position]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
