// What is in a sweep's folder. Each name says all that the bytes depend on.
import { type CellRange, VERSION } from '@calfarm/core';

export const BLOB_NAMES = {
  chunk: ({ first, end }: CellRange) => `chunk-${first}-${end}`,
  /** Of a piece of a large group. */
  digest: ({ first, end }: CellRange) => `digest-${first}-${end}`,
  /** Of a piece of whole groups, or of one group that was computed in parts. */
  outcomes: ({ first, end }: CellRange) => `outcomes-${first}-${end}`,
  /** The rows that `keep` chose of such a group. */
  kept: (group: number) => `kept-${group}`,
  /** The cells of the round that starts at a cell. */
  picks: (first: number) => `picks-${first}`,
  /** What a group's search knows. This alone is written over, and so says which round it belongs to. */
  search: (group: number) => `search-${group}`,
  summary: 'summary',
  /** The rest of the report. */
  charts: 'charts',
  /** These follow from the two above, which stand in where they are missing. */
  brief: 'brief',
  page: `page-${VERSION.replace(/[^a-z\d]/gi, '-')}`,
};
