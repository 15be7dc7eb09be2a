// What the dashboard shares with the report. Nothing that is reached from here may need Node.
export { metricChart } from './charts/default-charts.ts';
export { panelsOf } from './charts/panels.ts';
export { formatCount, formatDuration, formatNumber, formatValue } from './format.ts';
export { Grid } from './grid/grid.ts';
export { CellFigures, CellTable } from './report/cells.tsx';
export { ChartList, type Panel } from './report/chart-list.tsx';
export { Remarks, Sentence, Sentences, Warnings } from './report/remarks.tsx';
export { specAsYaml } from './report/spec-yaml.ts';
export type { ResultRow } from './results/rows.ts';
export type { Spec } from './spec/spec.ts';
export type { MappingSchema, StudyDescription } from './study/describe-study.ts';
export { starterOf } from './study/starter.ts';
export type { Axis, Tiles } from './study/results.ts';
export type { AxisSpec, Metric, Value } from './study/study.ts';
export type { GroupSummary, ReportData } from './summary/summary.ts';
