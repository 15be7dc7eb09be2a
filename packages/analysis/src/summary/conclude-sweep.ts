// The last step: it only joins what was found of each group.
import {
  type AcrossConclusion,
  dataSources,
  describeFaults,
  type Faults,
  formatCount,
  formatMetric,
  formatValue,
  parseJson,
  type Plan,
  unpack,
  VERSION,
} from '@calfarm/core';
import type { OpenSweep } from '../results/open-group.ts';
import { attempt } from './conclude-group.ts';
import { type GroupReport, type Outcome, rankGroups } from './outcome.ts';
import type { GroupCharts, GroupSummary, ReportData, SweepSummary } from './summary.ts';

function plainVerdict({ plan, grid }: OpenSweep, groups: GroupSummary[]): string {
  const [{ objective }, count] = [plan.spec, formatCount(groups.length, 'group')];
  if (!objective) return `Computed ${count}. No metric is an objective, so none is best.`;
  const metric = plan.metrics[objective];
  const score = ({ best }: GroupSummary): number =>
    best ? (metric.best === 'lowest' ? -1 : 1) * Number(best[objective]) : -Infinity;
  const { data, best } = groups.reduce((leader, group) => (score(group) > score(leader) ? group : leader));
  if (!best) return `None of the ${count} has a best cell.`;
  const where = grid.axes.map(({ name }) => `${name} ${formatValue(best[name] ?? '')}`).join(', ');
  const value = formatMetric(best[objective] as number, metric);
  return `Of ${count}, ${data} has the ${metric.best} ${objective}: ${value}${where && `, at ${where}`}.`;
}

function askStudy(
  sweep: OpenSweep,
  groups: GroupSummary[],
  outcomes: Outcome[],
  faults: string[],
): AcrossConclusion {
  const { plan, study, grid } = sweep;
  const ask = (): AcrossConclusion => {
    const concluded = groups.map(({ data, best, bestIndex, verdict, findings, columns = {} }, i) => {
      const { carry } = outcomes[i];
      return { data, best, bestIndex, verdict, findings, columns, carry: carry ? unpack(carry) : undefined };
    });
    const { objective, seed, search } = plan.spec;
    const method = search?.method ?? 'grid';
    const about = {
      cells: plan.cellsPerGroup,
      axes: grid.axes,
      metrics: plan.metrics,
      objective,
      seed,
      search: method,
    };
    return JSON.parse(JSON.stringify(study.across?.(concluded, about))) as AcrossConclusion;
  };
  return (study.across && attempt(faults, 'findings across groups', ask)) ?? {};
}

function faultsOf(groups: GroupSummary[]): Faults | undefined {
  const all = groups.flatMap(({ faults }) => faults ?? []);
  return all[0] && { ...all[0], cells: all.reduce((total, { cells }) => total + cells, 0) };
}

function describeSweep(plan: Plan, groups: GroupSummary[], across: SweepSummary['across']): SweepSummary {
  const { spec, studyVersion, fingerprint, environment, leftOut } = plan;
  const sharedDefaults = Object.entries(groups[0].defaults).filter(([name, value]) =>
    groups.every(({ defaults }) => defaults[name] === value),
  );
  const faults = faultsOf(groups);
  if (faults && across) across.verdict.unshift(describeFaults(faults, plan.cells));
  for (const group of groups)
    if (group.faults) group.verdict.unshift(describeFaults(group.faults, plan.cellsPerGroup));
  const files = new Map(
    [...dataSources(spec), ...Object.values(spec.inputs ?? {})].map(({ name, dataset }) => [
      dataset + name,
      { name, sha256: dataset },
    ]),
  );
  return {
    formatVersion: 1,
    study: spec.study,
    spec: { ...spec, params: { ...spec.params, ...Object.fromEntries(sharedDefaults) } },
    cells: plan.cells,
    failedCells: groups.reduce((total, { failedCells }) => total + failedCells, 0),
    ...(faults && { faults }),
    objective: spec.objective,
    ...(across && { across }),
    ...(leftOut.length > 0 && { leftOut }),
    groups,
    provenance: {
      calfarm: VERSION,
      studyVersion,
      ...(fingerprint && { fingerprint }),
      ...(environment && { environment }),
      data: [...files.values()],
    },
  };
}

/** `lateCharts` has what `chartGroup` gave. */
export function concludeSweep(
  sweep: OpenSweep,
  outcomes: Outcome[],
  lateCharts: Map<number, string>,
): ReportData {
  const { plan } = sweep;
  const reports = outcomes.map(({ json }) => parseJson<GroupReport>(json));
  for (const [group, json] of lateCharts) {
    const { faults, ...charts } = JSON.parse(json) as GroupCharts & { faults: string[] };
    const { summary } = Object.assign(reports[group], charts);
    summary.warnings = [...new Set([...summary.warnings, ...faults])];
  }
  const [groups, faults] = [reports.map(({ summary }) => summary), []];
  const conclusion = askStudy(sweep, groups, outcomes, faults);
  groups.forEach((group, i) => Object.assign(group, conclusion.groups?.[i]));
  const report = {
    metrics: plan.metrics,
    groups: reports.map(({ charts, cellCharts }) => ({ charts, cellCharts })),
  };
  if (groups.length === 1) {
    groups[0].warnings.push(...faults);
    return { summary: describeSweep(plan, groups, undefined), ...report };
  }
  rankGroups(outcomes).forEach((group, place) => (groups[group].rank = place + 1));
  const across = {
    verdict: conclusion.verdict?.length ? conclusion.verdict : [plainVerdict(sweep, groups)],
    findings: conclusion.findings ?? {},
    warnings: [...(conclusion.warnings ?? []), ...faults],
  };
  return {
    summary: describeSweep(plan, groups, across),
    ...report,
    across: { charts: conclusion.charts ?? [] },
  };
}
