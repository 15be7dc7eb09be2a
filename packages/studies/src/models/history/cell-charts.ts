// One fit through time: its charts and its table.
import { timeAxis, xyChart } from '@calfarm/charts';
import type { Chart, StudyTable } from '@calfarm/core';
import { Simulation, startName, type Values } from '@calfarm/models';
import { normalCdf, Random } from '@calfarm/numerics';
import { formatTime } from '@calfarm/tables';
import { extent } from 'd3-array';
import type { FitCell } from './cell.ts';

const SIMULATED_PATHS = 5;
/** A longer history is drawn beside paths for its first rows only. */
const MOST_SIMULATED_ROWS = 20_000;
/** Prices that span more than this ratio get a logarithmic axis. */
const WIDE_RATIO = 5;

function pathsChart({ subject: { model }, history, context, first }: FitCell, values: Values): Chart {
  const { axis, values: times } = timeAxis(context.data);
  const prices = history.prices.subarray(0, MOST_SIMULATED_ROWS);
  const x = times.subarray(first, first + prices.length);
  const paths = new Simulation(model, SIMULATED_PATHS).run(
    { ...values, [startName(model.states[0])]: prices[0] },
    { rows: prices.length, step: history.step },
    new Random(context.seed, 'model-paths'),
  );
  const [low, high] = extent([prices, ...paths].flatMap((each) => extent(each) as number[])) as number[];
  return xyChart({
    title: `The data beside paths of ${model.name}`,
    caption: `${SIMULATED_PATHS} paths of the fitted model, from the same first price. The data should not stand out among them.`,
    x: axis,
    y: { title: model.states[0].name, scale: low > 0 && high > WIDE_RATIO * low ? 'log' : 'linear' },
    series: [{ name: 'Data', x, y: prices }, ...paths.map((y) => ({ name: 'Simulated', x, y, muted: true }))],
  });
}

export function cellCharts(cell: FitCell): Chart[] {
  const { values } = cell.fit();
  const { scores, hidden } = cell.explain(values);
  const { name, states } = cell.subject.model;
  const { axis, values: times } = timeAxis(cell.context.data);
  const x = times.subarray(cell.first + 1, cell.end);
  const residuals = xyChart({
    title: `The residuals of ${name}`,
    caption:
      "Each price's quantile under the model, given the earlier prices, as a normal score. About 3 in 1,000 should lie outside the shading, and those should not come together.",
    x: axis,
    y: { title: 'Score' },
    series: [{ name: 'Residual', x, y: scores }],
    rules: [{ y: [-3, 3] }],
  });
  const state =
    hidden &&
    xyChart({
      title: `The hidden state ${states[1].name} of ${name}`,
      caption: 'Its mean and its 90% band, given the prices up to each date and the fitted parameters.',
      x: axis,
      y: { title: states[1].name },
      series: [{ name: states[1].name, x, y: hidden.mean }],
      bands: [{ name: states[1].name, x, low: hidden.low, high: hidden.high }],
    });
  return [...(state ? [state] : []), residuals, pathsChart(cell, values)];
}

export function rowsTable(cell: FitCell): StudyTable {
  const { times, close } = cell.context.data;
  const hiddenColumns = cell.subject.model.states.length > 1 ? ['hidden', 'hiddenLow', 'hiddenHigh'] : [];
  function* rows(): Generator<(string | number)[]> {
    const { scores, logDensities, hidden } = cell.explain(cell.fit().values);
    for (const [i, score] of scores.entries()) {
      const row = cell.first + 1 + i;
      const state = hidden ? [hidden.mean[i], hidden.low[i], hidden.high[i]] : [];
      yield [
        times ? formatTime(times[row]) : row + 1,
        close[row],
        logDensities[i],
        normalCdf(score),
        score,
        ...state,
      ];
    }
  }
  return {
    columns: [times ? 'date' : 'row', 'price', 'logDensity', 'quantile', 'residual', ...hiddenColumns],
    rows: rows(),
  };
}
