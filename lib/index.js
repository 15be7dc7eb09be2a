// Written by `npm run types`. Do not edit.
import { loadEntry } from '../build/cache.js';

export const {
  CellError,
  DataError,
  FarmClient,
  FarmError,
  InputError,
  Random,
  assessLuck,
  defaultCharts,
  defineStudy,
  formatNumber,
  formatPercent,
  heatmap,
  metricChart,
  periodsPerYear,
  readPrices,
  readSurface,
  requirePositive,
  runSweep,
  timeAxis,
  xyChart,
  z,
} = await loadEntry('library');
