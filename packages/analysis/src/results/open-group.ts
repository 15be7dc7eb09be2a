import type { Condition, Grid, GroupContext, Plan, Study } from '@calfarm/core';
import type { Selection } from '@calfarm/search';
import type { KnownCells } from '../results/known-cells.ts';
import type { ChunkLayout } from './chunk.ts';

/** What the groups of a sweep share on a thread. */
export interface OpenSweep {
  plan: Plan;
  study: Study;
  grid: Grid;
  layout: ChunkLayout;
  selection: Selection | null;
  /** Over the study's parameters and then its metrics. */
  requirement: Condition | null;
}

/** All that it takes to evaluate one group's cells. */
export interface OpenGroup extends OpenSweep {
  group: number;
  context: GroupContext;
  known?: KnownCells;
  /** Throws if the study has written into the group's data. */
  refuseChangedData(): void;
}
