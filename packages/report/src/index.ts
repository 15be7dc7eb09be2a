export { chartCount } from './groups/packing.ts';
export { readBrowserFile, renderReport } from './render-report.ts';
