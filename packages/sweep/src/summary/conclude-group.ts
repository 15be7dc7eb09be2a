import { type Chart, defaultCharts } from '@calfarm/charts';
import { messageOf } from '../errors.ts';
import type { OpenGroup } from '../evaluate/open-group.ts';
import { rowMaker } from '../results/rows.ts';
import type { Digest } from './digest.ts';
import { edgeWarnings, failureWarnings, plainVerdict } from './general-remarks.ts';
import { cellParams, groupResults, rankedSlots } from './group-results.ts';
import { MAX_CHARTED_GROUPS, type GroupOutcome } from './summary.ts';

export function chartCell(open: OpenGroup, offset: number): Chart[] {
  return open.study.cellCharts?.(cellParams(open, offset), open.context) ?? [];
}

export function concludeGroup(open: OpenGroup, digest: Digest): GroupOutcome {
  const { plan, group, study, context } = open;
  const results = groupResults(open, digest);
  const slots = rankedSlots(open, digest);
  const makeRow = rowMaker(plan, group);
  const top = slots.map((slot) => makeRow(digest.top.offsets[slot], digest.top, slot));

  // Hours of results are not thrown away for a fault in what is said about them.
  const faults: string[] = [];
  const attempt = <T>(what: string, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      faults.push(`The study could not make its ${what}: ${messageOf(error)}`);
      return undefined;
    }
  };
  const conclusion = attempt('findings', () => study.conclude?.(results, context)) ?? {};
  const charted = group < MAX_CHARTED_GROUPS && slots.length > 0;
  const charts = charted ? attempt('charts', () => conclusion.charts ?? defaultCharts(results)) : [];
  const cellCharts = charted ? attempt('curves', () => chartCell(open, digest.top.offsets[slots[0]])) : [];

  const warnings = [
    ...(conclusion.warnings ?? []),
    ...edgeWarnings(results, study),
    ...failureWarnings(results, digest.firstFailure),
    ...(context.data?.warnings ?? []),
    ...faults,
  ];
  const summary = {
    data: plan.groups[group].label,
    failedCells: digest.failedCells,
    defaults: plan.groups[group].defaults,
    best: results.best && top[0],
    bestIndex: results.best?.index ?? null,
    top,
    verdict: conclusion.verdict?.length ? conclusion.verdict : [plainVerdict(results)],
    findings: conclusion.findings ?? {},
    warnings: [...new Set(warnings)],
    notes: context.data?.notes ?? [],
  };
  // Through JSON now, so that a local run holds exactly what a farm would read back.
  return JSON.parse(
    JSON.stringify({ summary, charts: charts ?? [], cellCharts: cellCharts ?? [] }),
  ) as GroupOutcome;
}
