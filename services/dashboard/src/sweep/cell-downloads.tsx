import type { JSX } from 'preact';
import { Fault } from '../fault.tsx';
import { saveFile } from '../save-file.ts';
import { useAction, useLoad } from '../use-farm.ts';

/** A button for each table that the study has of this cell. */
export function CellDownloads({ id, cell }: { id: string; cell: number }): JSX.Element | null {
  const path = `sweeps/${id}/cells/${cell}/tables`;
  const { value } = useLoad<{ tables: string[] }>(path);
  const { run, busy, error } = useAction();
  if (!value?.tables.length) return null;
  return (
    <>
      <div class="row" aria-busy={busy}>
        {value.tables.map((table) => (
          <button
            key={table}
            class="download"
            aria-label={`Download ${table}.csv of this cell`}
            onClick={() =>
              run((client) =>
                saveFile(client, `/v1/${path}/${encodeURIComponent(table)}`, `cell-${cell}-${table}.csv`),
              )
            }
          >
            {table}.csv
          </button>
        ))}
      </div>
      <Fault message={error?.message} />
    </>
  );
}
