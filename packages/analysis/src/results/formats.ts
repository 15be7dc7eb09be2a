import type * as Tables from './parquet.ts';
import type { Plan } from '@calfarm/core';
import type { Chunk } from './chunk.ts';
import { chunkAsCsv } from './csv.ts';
import { chunkAsNdjson } from './rows.ts';

/** What results and groups can be written as. Each is also the files' extension. */
export const FILE_FORMATS = ['csv', 'parquet'] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

/** Loaded only for a sweep that asks for it. */
export const loadParquet = (): Promise<typeof Tables> => import('./parquet.ts');

export const PARQUET_TYPE = 'application/vnd.apache.parquet';

/** Each turns the chunk that starts at the cell `first` into its piece of a file, in a buffer of its own. */
export const ROW_FORMATS = {
  csv(plan, first, chunk) {
    const text = chunkAsCsv(plan, first, chunk);
    const copy = Buffer.allocUnsafeSlow(text.length);
    copy.set(text);
    return copy;
  },
  ndjson: chunkAsNdjson,
} satisfies Record<string, (plan: Plan, first: number, chunk: Chunk) => Uint8Array>;

export type RowFormat = keyof typeof ROW_FORMATS;
