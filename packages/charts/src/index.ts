export { barChart } from './bar-chart.ts';
export { defaultCharts, metricChart } from './default-charts.ts';
export { heatmap, scaleOf } from './heatmap.ts';
export { panelsOf } from './panels.ts';
export { shareChart } from './share-chart.ts';
export { tableChart } from './table-chart.ts';
export { timeAxis } from './time-axis.ts';
export { xyChart } from './xy-chart.ts';
export type { Band, ChartAxis, Rule, Series } from './xy-types.ts';
