import { parse, View } from 'vega';
import { expressionInterpreter } from 'vega-interpreter';
import { compile, type Config, type TopLevelSpec } from 'vega-lite';
import { Handler } from 'vega-tooltip';
import { GRID, INK, SERIES_COLOURS } from '../palette.ts';

// Colours are CSS variables, so a drawn chart follows the page into dark mode and onto paper.

const SOFT_INK = 'var(--soft-ink)';

// Rough pixels: what the y axis takes, a legend's symbol with its gaps, and a letter.
const WIDTHS = { axis: 55, symbol: 38, letter: 6 };

/** Vega does not wrap a legend, so it gets one row where that fits and otherwise as many columns as do. */
function legendColumns(names: string[], width: number): number {
  const entries = names.map(({ length }) => WIDTHS.symbol + WIDTHS.letter * length);
  const room = width - WIDTHS.axis;
  const fitsOneRow = entries.reduce((sum, entry) => sum + entry, 0) <= room;
  return Math.max(1, fitsOneRow ? entries.length : Math.floor(room / Math.max(...entries)));
}

function theme(width: number, legendNames: string[] = []): Config {
  const text = { labelColor: SOFT_INK, labelFontSize: 12, titleColor: SOFT_INK, titleFontSize: 12 };
  return {
    background: 'transparent',
    font: getComputedStyle(document.body).fontFamily,
    // Vega leaves no room for a label at the very top of a colour bar.
    padding: { top: 6, right: 2, bottom: 2, left: 2 },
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
      gridColor: GRID,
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
      columns: legendColumns(legendNames, width),
    },
  };
}

/** Draws one panel at the given size, into an element that is not yet on the page. */
export async function draw(spec: TopLevelSpec, width: number, height: number): Promise<View> {
  const sized = { height, ...spec, width, autosize: { type: 'fit', contains: 'padding' } };
  const compiled = compile(sized as TopLevelSpec, {
    config: theme(width, spec.usermeta?.legendNames as string[] | undefined),
  }).spec;
  // The interpreter walks expressions rather than compiling them, which a strict CSP forbids.
  const view = new View(parse(compiled, undefined, { ast: true }), {
    expr: expressionInterpreter,
    renderer: 'svg',
    container: document.createElement('div'),
    tooltip: new Handler({ disableDefaultStyle: true }).call,
  });
  // Fitting the size can change the ticks, and with them the room that an axis needs.
  return (await view.runAsync()).resize().runAsync();
}
