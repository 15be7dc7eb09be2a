import type { Cell } from '../cells/cell.ts';

const PER_YEAR: Record<string, number> = { d: 365, w: 365 / 7, m: 12, y: 1 };

/** The years in a tenor like 30D, 2W, 3M or 1Y. NaN for anything else. */
export function tenorYears(cell: Cell): number {
  const match = /^(\d+(?:\.\d+)?) ?(d|days?|w|wk|weeks?|m|mo|months?|y|yr|years?)$/i.exec(String(cell));
  return match ? Number(match[1]) / PER_YEAR[match[2][0].toLowerCase()] : NaN;
}
