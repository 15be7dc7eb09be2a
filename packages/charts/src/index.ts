export { barChart } from './bar-chart.ts';
export type { Chart, TextTable } from './chart.ts';
export { defaultCharts, metricChart } from './default-charts.ts';
export { heatmap } from './heatmap.ts';
export { panelsOf } from './panels.ts';
export { tableChart } from './table-chart.ts';
export { timeAxis } from './time-axis.ts';
export { xyChart } from './xy-chart.ts';
export type { Band, Rule, Series } from './xy-types.ts';
