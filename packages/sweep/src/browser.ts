// What pages use. Nothing that is reached from here may need Node.
export { InputError, messageOf } from './errors.ts';
export { Grid } from './grid/grid.ts';
export { lengthOf } from './length-of.ts';
export { type Columns, columnTexts, groupColumnTexts } from './results/column-texts.ts';
export {
  type GroupRow,
  groupsOverview,
  type GroupsOverview,
  type SweepOverview,
} from './results/groups-overview.ts';
export { groupsTable } from './results/groups-table.ts';
export type { ResultRow } from './results/rows.ts';
export type { Spec } from './spec/spec.ts';
export type { MappingSchema, StudyDescription } from './study/describe-study.ts';
export { isStudy } from './study/is-study.ts';
export { starterOf } from './study/starter.ts';
export type { AxisSpec } from './study/study.ts';
export type { GroupCharts, GroupSummary, ReportData, SweepSummary } from './summary/summary.ts';
