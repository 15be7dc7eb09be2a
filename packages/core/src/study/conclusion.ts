// What a study says of its results.
import type { TopLevelSpec } from 'vega-lite';
import type { GroupResults, Value } from '../cells.ts';

/** Of one group. */
export interface Conclusion {
  /** Goes into summary.json as it is. Use null, never NaN, for what is unknown. */
  findings?: Record<string, unknown>;
  /** Plain sentences, the most important first. They replace the default sentence on the best cell. */
  verdict?: string[];
  warnings?: string[];
  /** On how the data was used. They follow the notes of its reader. */
  notes?: string[];
  /**
   * They replace the default charts. Keep each under about 2,000 points.
   * A function is called only for the groups that are charted, which among many are few.
   */
  charts?: Chart[] | (() => Chart[]);
  /** The study's own columns of groups.csv. */
  columns?: Record<string, Value | null>;
  /** Among many groups, the higher are listed and charted first. By default it follows the best cell's objective. */
  rank?: number;
  /** Plain data and typed arrays for `across`, and for nothing else. */
  carry?: unknown;
}

/** A group as `across` sees it. */
export interface ConcludedGroup extends Required<Pick<Conclusion, 'findings' | 'verdict' | 'columns'>> {
  /** Its label. */
  data: string | null;
  /** The best cell's row of results.csv. */
  best: Record<string, Value | null> | null;
  bestIndex: number | null;
  carry: unknown;
}

/** What all groups of a sweep have in common. `cells` counts those of one. */
export type SweepShape = Pick<GroupResults, 'cells' | 'axes' | 'metrics' | 'objective' | 'search'> & {
  seed: number;
};

/** Of the whole sweep. With one group, only `groups` is used. */
export interface AcrossConclusion extends Pick<Conclusion, 'findings' | 'verdict' | 'warnings'> {
  charts?: Chart[];
  /** In the groups' order: what replaces each one's own, now that all are known. */
  groups?: Pick<Conclusion, 'findings' | 'verdict' | 'columns'>[];
}

/** A picture for the report and the dashboard. The spec carries its data; the page sets its width and theme. */
export interface Chart {
  title: string;
  caption?: string;
  spec: TopLevelSpec;
  /** Shown in place of the spec. */
  table?: TextTable;
}

export interface TextTable {
  header: string[];
  rows: string[][];
}
