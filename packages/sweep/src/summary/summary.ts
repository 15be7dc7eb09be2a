import type { Metric, Params } from '@calfarm/cells';
import type { Chart } from '@calfarm/charts';
import type { Plan } from '../plan/plan.ts';
import type { ResultRow } from '../results/rows.ts';
import { dataSources, type Spec } from '../spec/spec.ts';
import { VERSION } from '../version.ts';

/** summary.json. Nothing in it varies between runs of the same spec. */
export interface SweepSummary {
  formatVersion: 1;
  study: string;
  /** With every default filled in that all cells share. Files appear by name and hash. */
  spec: Spec;
  cells: number;
  failedCells: number;
  objective: string | null;
  groups: GroupSummary[];
  provenance: {
    calfarm: string;
    studyVersion: number;
    data: { name: string; sha256: string }[];
  };
}

export interface GroupSummary {
  /** The group's label. Null without data. */
  data: string | null;
  failedCells: number;
  /** The defaults that this group's data gave. */
  defaults: Params;
  best: ResultRow | null;
  /** The best cell's row in results.csv, from 0. */
  bestIndex: number | null;
  /** The ten best. Without an objective, the first ten. */
  top: ResultRow[];
  /** Plain sentences, the most important first. */
  verdict: string[];
  findings: Record<string, unknown>;
  warnings: string[];
  /** How the data was read. */
  notes: string[];
}

export interface GroupCharts {
  charts: Chart[];
  /** The curves of the best cell, or without an objective of the first that has an answer. */
  cellCharts: Chart[];
}

/** What the report and the dashboard show of a finished sweep. */
export interface ReportData {
  summary: SweepSummary;
  metrics: Record<string, Metric>;
  /** In the order of the summary's groups. Only the first MAX_CHARTED_GROUPS have charts. */
  groups: GroupCharts[];
}

export const MAX_CHARTED_GROUPS = 24;

export interface GroupOutcome extends GroupCharts {
  summary: GroupSummary;
}

export function assembleReport(plan: Plan, outcomes: GroupOutcome[]): ReportData {
  const { spec, groups } = plan;
  const sharedDefaults = Object.entries(groups[0].defaults).filter(([name, value]) =>
    groups.every(({ defaults }) => defaults[name] === value),
  );
  const files = new Map(
    dataSources(spec).map(({ name, dataset }) => [dataset + name, { name, sha256: dataset }]),
  );
  const summary: SweepSummary = {
    formatVersion: 1,
    study: spec.study,
    spec: { ...spec, params: { ...spec.params, ...Object.fromEntries(sharedDefaults) } },
    cells: plan.cells,
    failedCells: outcomes.reduce((total, outcome) => total + outcome.summary.failedCells, 0),
    objective: spec.objective,
    groups: outcomes.map((outcome) => outcome.summary),
    provenance: { calfarm: VERSION, studyVersion: plan.studyVersion, data: [...files.values()] },
  };
  return {
    summary,
    metrics: plan.metrics,
    groups: outcomes.map(({ charts, cellCharts }) => ({ charts, cellCharts })),
  };
}

export function summaryJson(summary: SweepSummary): string {
  return `${JSON.stringify(summary, null, 2)}\n`;
}
