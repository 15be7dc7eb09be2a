// The page may set these variables for its theme. The fallbacks suit a white background.
const SERIES = ['#2563c9', '#d9660b', '#12876f', '#b8397f', '#7652c7', '#8a7a12', '#1794b8', '#c23a32'];

export const GRID = 'var(--grid, #eceef2)';
export const INK = 'var(--ink, #1b2230)';
export const MUTED = 'var(--chart-muted, #8b94a3)';
export const PAPER = 'var(--surface, #ffffff)';
export const SERIES_COLOURS = SERIES.map((colour, i) => `var(--series-${i + 1}, ${colour})`);
