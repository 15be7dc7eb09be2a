// Rows of results, as a table or one at a time.
import { type Columns, columnTexts, type ResultRow } from '@calfarm/analysis';
import { clip } from '@calfarm/core';
import type { ComponentChildren, JSX } from 'preact';
import { PaperTable } from './paper-table.tsx';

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
  /** What a row has in the first column. By default its place. */
  placeOf?(position: number): ComponentChildren;
}

export function CellTable({ rows, placeOf = (i) => i + 1, ...columns }: CellTableProps): JSX.Element {
  const names = filledColumns(rows).filter((name) => name !== 'data');
  const texts = names.map((name) => textsOf(rows, name, columns));
  const classOf = (name: string): string | undefined =>
    name === 'error' ? 'text' : name === columns.objective ? 'objective' : undefined;
  return (
    <>
      <div class="card table" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>#</th>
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
                <th scope="row">{placeOf(position)}</th>
                {names.map((name, column) => (
                  <td class={classOf(name)}>{texts[column][position]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <PaperTable
        header={['#', ...names]}
        rows={rows.map((_, i) => [String(i + 1), ...texts.map((column) => column[i])])}
        leading={1}
      />
    </>
  );
}
