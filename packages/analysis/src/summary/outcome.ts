// What is kept of a concluded group until the sweep's last step.
import type { Plan } from '@calfarm/core';
import type { GroupCharts, GroupSummary } from './summary.ts';

// A sweep of more groups than this has charts of the best few only, which are drawn once all are ranked.
const MAX_CHARTED_GROUPS = 24;
const CHARTED_AMONG_MANY = 8;

export interface Outcome {
  /** Higher is listed first. */
  rank: number;
  /** Whether the study's `conclude` has charts of its own. */
  drawsCharts: boolean;
  /** A GroupReport, as a farm would read it back. Bytes pass through the store untouched; format 2 has text. */
  json: Uint8Array | string;
  /** Packed. */
  carry: Uint8Array | null;
}

export interface GroupReport extends GroupCharts {
  summary: GroupSummary;
}

export const hasManyGroups = ({ groups }: { groups: unknown[] }): boolean =>
  groups.length > MAX_CHARTED_GROUPS;

/** The groups' numbers, best first. */
export const rankGroups = (outcomes: readonly Outcome[]): number[] =>
  [...outcomes.keys()].sort((a, b) => outcomes[b].rank - outcomes[a].rank || a - b);

export const groupsToChart = (plan: Plan, outcomes: readonly Outcome[]): number[] =>
  hasManyGroups(plan) ? rankGroups(outcomes).slice(0, CHARTED_AMONG_MANY) : [];
