// Colours are CSS variables, so a drawn chart follows the page into dark mode and onto paper.
import type { Config } from 'vega-lite';
import { INK, SERIES_COLOURS } from '../palette.ts';

const SOFT_INK = 'var(--soft-ink)';
const LEGEND_ENTRY_WIDTH = 150;

export function theme(width: number): Config {
  const text = { labelColor: SOFT_INK, labelFontSize: 12, titleColor: SOFT_INK, titleFontSize: 12 };
  return {
    background: 'transparent',
    font: getComputedStyle(document.body).fontFamily,
    padding: 2,
    view: { stroke: null },
    mark: { color: SERIES_COLOURS[0] },
    text: { color: INK, fontSize: 12 },
    range: { category: SERIES_COLOURS },
    title: { color: INK, fontSize: 13, fontWeight: 600, anchor: 'start', frame: 'group', offset: 8 },
    axis: {
      ...text,
      titleFontWeight: 500,
      titlePadding: 8,
      domain: false,
      gridColor: 'var(--grid)',
      tickColor: 'var(--line)',
      tickSize: 4,
      labelPadding: 4,
      labelLimit: 130,
      labelOverlap: 'greedy',
      labelSeparation: 4,
    },
    axisX: { tickCount: Math.max(3, Math.round(width / 95)), labelSeparation: 10 },
    axisY: { tickCount: 6 },
    legend: {
      ...text,
      titleFontWeight: 500,
      labelLimit: Math.min(280, width - 90),
      gradientThickness: 10,
      gradientVerticalMinLength: 160,
      offset: 10,
      columnPadding: 16,
      columns: Math.max(1, Math.floor(width / LEGEND_ENTRY_WIDTH)),
    },
  };
}
