import type { Plan } from '@calfarm/core';
import type { Chunk } from './chunk.ts';
import { chunkAsCsv } from './csv.ts';
import { chunkAsNdjson } from './rows.ts';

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
