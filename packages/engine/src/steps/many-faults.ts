// A sweep goes on after a fault in a cell. After many, the rest would probably fail alike.
import { CellLimitError, formatCount, type Plan } from '@calfarm/core';

/** Each costs a process, and perhaps all the time that a cell may take. */
export const MOST_STOPS = 20;
const MOST_FAULTS = { least: 20, share: 0.1, most: 10_000 };

export interface FaultCounts {
  cells: number;
  /** Those of them that were stopped, and did not throw. */
  stops: number;
}

export const addFaults = (a?: FaultCounts, b?: FaultCounts): FaultCounts => ({
  cells: (a?.cells ?? 0) + (b?.cells ?? 0),
  stops: (a?.stops ?? 0) + (b?.stops ?? 0),
});

export const tooManyFaults = (cells: number, example: string): CellLimitError =>
  new CellLimitError(`Stopped early, as ${formatCount(cells)} cells have failed. One is ${example}`);

export function refuseManyFaults(plan: Plan, { cells, stops }: FaultCounts, example: string): void {
  const { least, share, most } = MOST_FAULTS;
  if (stops > MOST_STOPS || cells > Math.max(least, Math.min(share * plan.cells, most)))
    throw tooManyFaults(cells, example);
}
