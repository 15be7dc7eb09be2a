export { timeAxis } from './axes.ts';
export { barChart, shareChart } from './bar-chart.ts';
export { defaultCharts, metricChart } from './default-charts.ts';
export { heatmap, scaleOf } from './heatmap.ts';
export { tableChart } from './table-chart.ts';
export { panelsOf } from './vega-lite.ts';
export { xyChart } from './xy-chart.ts';
export type { Band, ChartAxis, Rule, Series } from './xy-types.ts';
