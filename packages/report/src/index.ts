export { readBrowserFile } from './browser-file.ts';
export { chartCount } from './groups/packing.ts';
export { renderReport } from './render-report.ts';
