import { describe, expect, it } from 'vitest';
import { drawnMarks } from '../test/drawn-marks.ts';
import { defaultCharts } from './default-charts.ts';
import { heatmap } from './heatmap.ts';

const axis = (name, scale, values) => ({ name, scale, size: values.length, at: (i) => values[i] });
const noise = axis('noise', 'log', [0.1, 1, 10]);
const lookback = axis('lookback', 'linear', [10, 20, 30, 40, 50, 60, 70]);
const type = axis('type', 'list', ['call', 'put']);

/** `gain` rises with the cell's index and is 0 at the second; `flat` never changes. */
function resultsOver(x, y, reduction = null) {
  const cells = Array.from({ length: x.size * (y?.size ?? 1) }, (_, index) => {
    const column = index % x.size;
    const row = Math.floor(index / x.size);
    const params = { [x.name]: x.at(column), ...(y && { [y.name]: y.at(row) }) };
    return {
      column,
      row,
      cell: { index, params, metrics: { flat: 1, gain: (index - 1) / 10 }, error: null },
    };
  });
  return {
    tiles: { x, y, columns: x.size, rows: y?.size ?? 1, cells, reduction },
    metrics: {
      flat: { description: 'Flat.' },
      gain: { description: 'Gain.', best: 'highest', percent: true },
    },
    objective: 'gain',
    best: cells.at(-1).cell,
    statistics: (metric) => ({ count: cells.length, min: 1, max: metric === 'flat' ? 1 : 2 }),
  };
}

describe('heatmap', () => {
  const results = resultsOver(noise, lookback, 'Each tile shows its best cell.');
  const chart = heatmap(results, {
    title: 'Map',
    caption: 'Gain.',
    metrics: ['gain', 'flat'],
    centred: true,
  });

  it('has a panel a metric, with even tiles on a log axis that name their cells', async () => {
    const panels = await drawnMarks(chart);
    expect(panels).toHaveLength(2);
    const tiles = panels[0]('rect');
    expect(tiles.map(({ datum }) => datum.cell)).toEqual([...Array(21).keys()]);
    for (const { width } of tiles) expect(width).toBeCloseTo(400 / 3, 1);
    expect(tiles[5].tooltip).toEqual({ noise: '10', lookback: '20', gain: '40%', flat: '1' });
  });

  it('rings the best cell, and gives zero a pale yellow', async () => {
    const [marks] = await drawnMarks(chart);
    const best = marks('rect').at(-1);
    const ring = marks('symbol')[0];
    expect(ring.x).toBeCloseTo(best.x + best.width / 2, 1);
    expect(ring.y).toBeCloseTo(best.y + best.height / 2, 1);
    expect(marks('rect')[1].fill).toBe('rgb(250, 248, 193)');
  });

  it('says how cells were reduced', () => expect(chart.caption).toBe('Gain. Each tile shows its best cell.'));

  it('is null over one axis', () => {
    expect(heatmap(resultsOver(noise, null), { title: 'Map', metrics: ['gain'] })).toBeNull();
  });
});

describe('defaultCharts', () => {
  it.each([
    ['a line over one axis', noise, null, { line: 3, rect: 0 }],
    ['points over text', type, null, { line: 0, rect: 0 }],
    ['a line for each value of a short axis', lookback, type, { line: 14, rect: 0 }],
    ['a map over two long axes', { ...lookback, name: 'window' }, lookback, { line: 0, rect: 49 }],
    ['the same lines when the short axis is the inner one', type, lookback, { line: 14, rect: 0 }],
    ['a map over two axes of text', type, axis('style', 'list', ['a', 'b']), { line: 0, rect: 4 }],
  ])('draws %s, for the metrics that vary', async (_, x, y, counts) => {
    const charts = defaultCharts(resultsOver(x, y));
    expect(charts.map(({ caption }) => caption)).toEqual(['Gain.']);
    const [marks] = await drawnMarks(charts[0]);
    expect({ line: marks('line').length, rect: marks('rect').length }).toEqual(counts);
  });

  it('ends a description with a full stop, and speaks of points on a line', () => {
    const results = resultsOver(noise, type, 'Each tile covers every tile size.');
    results.metrics = { gain: { description: 'Sharpe' } };
    results.tiles.pointReduction = 'Each point covers every tile size.';
    expect(defaultCharts(results)[0].caption).toBe('Sharpe. Each point covers every tile size.');
  });

  it('has none when nothing is swept', () => {
    expect(defaultCharts({ ...resultsOver(noise, null), tiles: null })).toEqual([]);
  });
});

it('spreads errors of very different sizes on a log scale', async () => {
  const results = resultsOver(noise);
  results.metrics.gain.best = 'lowest';
  results.tiles.cells.forEach(({ cell }, i) => (cell.metrics.gain = 10 ** i));
  const [marks] = await drawnMarks(defaultCharts(results)[0]);
  const [low, middle, high] = marks('line').map(({ y }) => y);
  expect(middle).toBeCloseTo((low + high) / 2, 6);
});
