import type { Metric, Params } from '../cells.ts';
import type { RangeSpec } from '../grid/axis.ts';
import { Grid } from '../grid/grid.ts';
import type { Spec } from '../spec/spec.ts';

/**
 * A checked sweep. It is plain JSON.
 * Cells are numbered through the groups in order: a cell's index counts in the sweep, and its offset in its group.
 */
export interface Plan {
  formatVersion: 2;
  /** The release that made it, from 0.5.1 on. */
  release?: string;
  spec: Spec;
  /** The log ranges, as they were given, that the spec has as lists of whole numbers. */
  roundedRanges?: Record<string, RangeSpec>;
  /** What the study's `sweepDefaults` gave for parameters that the spec leaves open. */
  defaults?: Params;
  studyVersion: number;
  /** Of an own study's code. Null for a built-in study, which its version identifies. */
  fingerprint: string | null;
  /** Of a study in Python. */
  environment?: Record<string, string>;
  /** Whether its code sees nothing outside itself, so that other sweeps may use its cells. From 0.6.0 on. */
  pure?: boolean;
  metrics: Record<string, Metric>;
  mapAxes: readonly string[];
  /** The spec's `where` and the study's. */
  where: string[];
  /** The hash of the input that says which cells of the grid are computed. Null for all. */
  selection: string | null;
  groups: GroupPlan[];
  leftOut: LeftOut[];
  cellsPerGroup: number;
  cells: number;
  cutting: Cutting;
  /** How many cells earlier sweeps have given it, and what one of those took. */
  known?: { cells: number; cellSeconds: number };
  /** On one core. Null when the study gives no cost. */
  estimatedSeconds: number | null;
}

/** As much of a plan as it takes to turn its chunks into rows. */
export interface ResultsShape extends Pick<Plan, 'spec' | 'metrics' | 'selection' | 'cellsPerGroup'> {
  groups: Pick<GroupPlan, 'label'>[];
}

export interface GroupPlan {
  /** Null without data. */
  label: string | null;
  /** The hashes of its encoded data: none, one, or one for each asset, and then one for each of the spec's `inputs`. */
  inputs: string[];
  /** The hash of the input that has the cells which earlier sweeps computed. */
  known?: string;
  /** The defaults that came from the data, where all the group's cells share them. */
  defaults: Params;
}

/** A symbol, day or file that could not be used, among others that could. */
export interface LeftOut {
  data: string;
  reason: string;
}

/** Where a sweep may be cut. It depends on nothing but the sweep. */
export interface Cutting {
  /** Within a group, a range starts at a multiple of this. */
  grain: number;
  /** The most cells of a chunk. A multiple of the grain. */
  chunkCells: number;
  /** Whether groups are small enough to be computed and concluded in one go. */
  wholeGroups: boolean;
  /** Whether groups are so large that each range is digested where it is computed. */
  digests: boolean;
}

/** Cells by index, up to but without `end`. A range lies in one group, or covers whole groups. */
export interface CellRange {
  first: number;
  end: number;
}

export function locateCell(
  { cellsPerGroup }: Pick<Plan, 'cellsPerGroup'>,
  index: number,
): { group: number; offset: number } {
  return { group: Math.floor(index / cellsPerGroup), offset: index % cellsPerGroup };
}

/** The cells of a round, in a search that has rounds. */
export const roundCells = ({ spec }: Plan): number | undefined => spec.search?.batch;

export const groupRange = ({ cellsPerGroup }: Plan, group: number): CellRange => ({
  first: group * cellsPerGroup,
  end: (group + 1) * cellsPerGroup,
});

/** The groups that a range reaches into. */
export function groupsIn(plan: Plan, { first, end }: CellRange): number[] {
  const { group } = locateCell(plan, first);
  return Array.from({ length: locateCell(plan, end - 1).group - group + 1 }, (_, i) => group + i);
}

/** The round that a cell is in. */
export function roundAt(plan: Plan, index: number): CellRange {
  const { group, offset } = locateCell(plan, index);
  const cells = roundCells(plan) ?? plan.cellsPerGroup;
  const first = index - (offset % cells);
  return { first, end: Math.min(first + cells, groupRange(plan, group).end) };
}

/** Names a cell in a message: `cell 12 (lookback 50, sigmaO 2)`. */
export function nameCell(plan: Plan, index: number, positions?: readonly number[]): string {
  const [{ group, offset }, grid] = [locateCell(plan, index), new Grid(plan.spec.params)];
  const swept = positions ? grid.sweptOn(positions) : plan.selection ? {} : grid.sweptAt(offset);
  const where = Object.entries(plan.groups.length > 1 ? { data: plan.groups[group].label, ...swept } : swept);
  return where.length > 0
    ? `cell ${index} (${where.map((pair) => pair.join(' ')).join(', ')})`
    : `cell ${index}`;
}

/** All that a cell's metrics depend on, beside its parameters' values and its data. A release may correct a result. */
const identityOf = ({ release, spec, defaults, studyVersion, fingerprint, metrics }: Plan): string =>
  JSON.stringify([
    release,
    spec.study,
    studyVersion,
    fingerprint,
    spec.seed,
    defaults,
    spec.models,
    Object.keys(spec.params),
    Object.keys(metrics),
  ]);

/** For each earlier group, the new groups that have its data. Empty if the code or the seed differs, or the code is not pure. */
export function matchGroups(plan: Plan, earlier: Plan): Map<number, number[]> {
  if (!plan.pure || !earlier.pure || identityOf(plan) !== identityOf(earlier)) return new Map();
  const byData = new Map<string, number[]>();
  plan.groups.forEach(({ inputs }, group) =>
    byData.set(inputs.join(), [...(byData.get(inputs.join()) ?? []), group]),
  );
  const matches = earlier.groups.map(
    ({ inputs }, group) => [group, byData.get(inputs.join()) ?? []] as const,
  );
  return new Map(matches.filter(([, groups]) => groups.length > 0));
}
