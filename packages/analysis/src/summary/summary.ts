import {
  type Chart,
  type Faults,
  type LeftOut,
  type Metric,
  type Params,
  parseJson,
  type Spec,
  textBytes,
} from '@calfarm/core';
import type { ResultRow } from '../results/rows.ts';

/** summary.json. Nothing in it varies between runs of the same spec. */
export interface SweepSummary {
  formatVersion: 1;
  study: string;
  /** With every default filled in that all cells share. Files appear by name and hash. */
  spec: Spec;
  cells: number;
  failedCells: number;
  /** Those of them at which the study threw or was stopped, if there are any. */
  faults?: Faults;
  objective: string | null;
  /** What holds of the whole sweep, if it has several groups. */
  across?: Pick<GroupSummary, 'verdict' | 'findings' | 'warnings'>;
  leftOut?: LeftOut[];
  groups: GroupSummary[];
  provenance: {
    calfarm: string;
    studyVersion: number;
    /** Of an own study's code. */
    fingerprint?: string;
    /** Of a study in Python, the versions of that and of the packages that it imports. */
    environment?: Record<string, string>;
    data: { name: string; sha256: string }[];
  };
}

export interface GroupSummary {
  /** The group's label. Null without data. */
  data: string | null;
  failedCells: number;
  /** Those of them at which the study threw or was stopped, if there are any. */
  faults?: Faults;
  /** The defaults that this group's data gave. */
  defaults: Params;
  best: ResultRow | null;
  /** The best cell's number from 0, which without `keep` is its row in results.csv. */
  bestIndex: number | null;
  /** The ten best. Without an objective, the first ten. */
  top: ResultRow[];
  /** Their numbers, where the cells are not the whole grid. */
  topIndexes?: number[];
  /** Plain sentences, the most important first. */
  verdict: string[];
  findings: Record<string, unknown>;
  /** The study's own columns of groups.csv. */
  columns?: ResultRow;
  /** Its place among several groups, from 1. */
  rank?: number;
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
  /** In the order of the summary's groups. Among many, only the best few have charts. */
  groups: GroupCharts[];
  across?: { charts: Chart[] };
}

const indented = (value: unknown): string => JSON.stringify(value, null, 2);
// No string has a line break, so this is the summary's own key.
const GROUPS_KEY = '\n  "groups": [';

/** Made group by group: one string of them all would take several times its size in memory. */
export function summaryJson(summary: SweepSummary): Uint8Array {
  const [before, after] = indented({ ...summary, groups: [] }).split(GROUPS_KEY);
  const twoDeep = (group: GroupSummary): string =>
    indented([[group]]).slice('[\n  ['.length, -'\n  ]\n]'.length);
  return Buffer.concat([
    Buffer.from(before + GROUPS_KEY),
    ...summary.groups.map((group, i) => Buffer.from((i > 0 ? ',' : '') + twoDeep(group))),
    Buffer.from(`\n  ${after}\n`),
  ]);
}

/** A report as it is stored: summary.json, and the rest as JSON. */
export type StoredReport = Record<'summary' | 'charts', Uint8Array>;

export function encodeReport({ summary, ...rest }: ReportData): StoredReport {
  return { summary: summaryJson(summary), charts: textBytes(JSON.stringify(rest)) };
}

/** The report as one JSON object, in pieces. A large one would take long to parse. */
export const reportJson = ({ summary, charts }: StoredReport): Uint8Array[] => [
  textBytes('{"summary":'),
  summary,
  textBytes(','),
  charts.subarray('{'.length),
];

export const decodeReport = ({ summary, charts }: StoredReport): ReportData => ({
  summary: parseJson<SweepSummary>(summary),
  ...parseJson<Omit<ReportData, 'summary'>>(charts),
});
