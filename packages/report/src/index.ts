export { readBrowserFile } from './browser-file.ts';
export { renderReport } from './render-report.ts';
