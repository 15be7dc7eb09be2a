import { isMissing, type Cell } from './cell.ts';
import { isClockText, isDateText } from './date-text.ts';
import { roughNumber } from './number-text.ts';

export type Kind = 'number' | 'date' | 'clock' | 'text' | 'missing';

/** What a cell holds, judged alone. Dates written as bare numbers count as numbers. */
export function kindOf(cell: Cell): Kind {
  if (typeof cell === 'number') return 'number';
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return isDateText(cell) ? 'date' : 'text';
  if (!Number.isNaN(roughNumber(cell))) return 'number';
  if (isMissing(cell)) return 'missing';
  if (isClockText(cell)) return 'clock';
  return isDateText(cell) ? 'date' : 'text';
}

/** The commonest kind among the cells that hold something, from the first few of them. */
export function kindOfAll(cells: Cell[]): Kind {
  const counts = { missing: 0, date: 0, number: 0, clock: 0, text: 0 };
  for (const cell of cells) {
    const kind = kindOf(cell);
    if (kind !== 'missing' && ++counts[kind] === 8) break;
  }
  return (Object.keys(counts) as Kind[]).reduce((most, kind) => (counts[kind] > counts[most] ? kind : most));
}
