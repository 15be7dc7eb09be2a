import type { TopLevelSpec } from 'vega-lite';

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
