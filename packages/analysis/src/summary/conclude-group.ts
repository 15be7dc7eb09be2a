import { defaultCharts } from '@calfarm/charts';
import {
  type Chart,
  type Conclusion,
  type Faults,
  type GroupResults,
  messageOf,
  nameCell,
  pack,
  textBytes,
} from '@calfarm/core';
import { filledSlots, tableOf } from '../digest/cell-table.ts';
import type { Digest } from '../digest/digest.ts';
import { cellParams, groupResults, rowAt, topSlots } from '../digest/group-results.ts';
import { scoresOf } from '../digest/ranking.ts';
import { chooseMapAxes } from '../digest/tile-layout.ts';
import { overviewCharts } from '../overview/charts.ts';
import { type Overview, overviewFindings, overviewOf } from '../overview/overview.ts';
import { type Chunk, positionsAt } from '../results/chunk.ts';
import type { OpenGroup } from '../results/open-group.ts';
import { rowMaker } from '../results/rows.ts';
import {
  edgeWarnings,
  failureWarnings,
  plainVerdict,
  unmetVerdict,
  yearWarnings,
} from './general-remarks.ts';
import { type GroupReport, hasManyGroups, type Outcome } from './outcome.ts';
import type { GroupCharts } from './summary.ts';

/** Hours of results are not thrown away for a fault in what is said about them. */
export function attempt<T>(faults: string[], what: string, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    faults.push(`The study could not make its ${what}: ${messageOf(error)}`);
    return undefined;
  }
}

export function chartCell(open: OpenGroup, positions: readonly number[]): Chart[] {
  return open.study.cellCharts?.(cellParams(open, positions), open.context) ?? [];
}

function drawGroup(
  open: OpenGroup,
  digest: Digest,
  { results, overview }: { results: GroupResults; overview: Overview | null },
  own: Conclusion['charts'],
  faults: string[],
): GroupCharts {
  const { leaders } = digest;
  const { shortfalls } = scoresOf(open, leaders);
  if (shortfalls[0] === Infinity) return { charts: [], cellCharts: [] };
  // Of a search over many axes, a map of the two longest would say little.
  const unmapped = !own && open.plan.spec.search && overview?.importance && overview.swept.length > 2;
  const charts = attempt(faults, 'charts', () => [
    ...(typeof own === 'function' ? own() : (own ?? (unmapped ? [] : defaultCharts(results)))),
  ]);
  const mapped = unmapped ? [] : chooseMapAxes(open.grid, open.plan.mapAxes);
  const general = overview ? overviewCharts(open, digest, results, overview, mapped) : [];
  const best = positionsAt(open.grid, open.layout, leaders, 0, leaders.offsets[0]);
  const cellCharts = shortfalls[0] === 0 ? attempt(faults, 'curves', () => chartCell(open, best)) : [];
  return { charts: [...(charts ?? []), ...general], cellCharts: cellCharts ?? [] };
}

/** The charts of a group that was concluded without them, as JSON. */
export function chartGroup(open: OpenGroup, digest: Digest, drawsCharts: boolean): string {
  const [results, faults] = [groupResults(open, digest), []];
  const own = drawsCharts
    ? attempt(faults, 'findings', () => open.study.conclude?.(results, open.context))
    : null;
  return JSON.stringify({
    ...drawGroup(open, digest, { results, overview: overviewOf(open, digest) }, own?.charts, faults),
    faults,
  });
}

/** The rows that `keep` asks for, in their usual order, with their indexes as a last column. */
function keptRows({ plan, group, layout }: OpenGroup, { leaders }: Digest, keep: number): Chunk {
  const slots = filledSlots(leaders).slice(0, keep);
  const table = tableOf(
    leaders,
    slots.sort((a, b) => leaders.offsets[a] - leaders.offsets[b]),
    layout.columns + 1,
  );
  const indexes = table.offsets.map((offset) => group * plan.cellsPerGroup + offset);
  table.values.set(indexes, layout.columns * table.cells);
  return table;
}

function faultsOf({ plan, group }: OpenGroup, { faults }: Digest): Faults | undefined {
  if (!faults) return undefined;
  const cell = nameCell(plan, group * plan.cellsPerGroup + faults.offset, faults.positions);
  return { cells: faults.cells, first: `${cell}. ${faults.error}` };
}

export function concludeGroup(open: OpenGroup, digest: Digest): { outcome: Outcome; kept: Chunk | null } {
  const { plan, group, study, context } = open;
  const { leaders } = digest;
  const results = groupResults(open, digest);
  const makeRow = rowMaker(plan);
  const indexAt = (slot: number): number => group * plan.cellsPerGroup + leaders.offsets[slot];
  const slots = topSlots(open, digest);
  const top = slots.map((slot) => makeRow(indexAt(slot), leaders, slot));
  const { scores, shortfalls } = scoresOf(open, leaders);
  const isUnmet = shortfalls[0] > 0 && shortfalls[0] < Infinity;

  const faults: string[] = [];
  // What a study says of cells without a best one would be about the wrong cause.
  if (isUnmet) results.nearest = rowAt(open, leaders, 0);
  const asked = !isUnmet || study.across?.countsUnmet;
  const said = (asked ? attempt(faults, 'findings', () => study.conclude?.(results, context)) : null) ?? {};
  const conclusion: Conclusion = isUnmet
    ? { findings: said.findings, columns: said.columns, carry: said.carry }
    : said;
  const carry =
    conclusion.carry === undefined ? null : attempt(faults, 'findings', () => pack(conclusion.carry));
  const overview = overviewOf(open, digest);
  const charts = hasManyGroups(plan)
    ? { charts: [], cellCharts: [] }
    : drawGroup(open, digest, { results, overview }, conclusion.charts, faults);
  const warnings = [
    ...(conclusion.warnings ?? []),
    ...edgeWarnings(results, study),
    ...failureWarnings(results, digest.firstFailure),
    ...(context.data?.warnings ?? []),
    ...yearWarnings(plan.groups[group].defaults, context.data),
    ...faults,
  ];
  const plain = results.nearest ? unmetVerdict(open, results.nearest) : plainVerdict(results, plan.spec);
  const summary: GroupReport['summary'] = {
    data: plan.groups[group].label,
    failedCells: digest.failedCells,
    faults: faultsOf(open, digest),
    defaults: plan.groups[group].defaults,
    best: results.best && top[0],
    bestIndex: results.best?.index ?? null,
    top,
    ...(plan.selection && { topIndexes: slots.map(indexAt) }),
    verdict: conclusion.verdict?.length ? conclusion.verdict : [plain],
    findings: { ...overviewFindings(open, overview), ...conclusion.findings },
    columns: conclusion.columns,
    warnings: [...new Set(warnings)],
    notes: [...(context.data?.notes ?? []), ...(conclusion.notes ?? [])],
  };
  const rank = conclusion.rank ?? (top.length > 0 ? scores[0] : NaN);
  const outcome = {
    rank: Number.isNaN(rank) ? -Infinity : rank,
    drawsCharts: conclusion.charts !== undefined,
    json: textBytes(JSON.stringify({ summary, ...charts })),
    carry: carry ?? null,
  };
  return { outcome, kept: plan.spec.keep ? keptRows(open, digest, plan.spec.keep) : null };
}
