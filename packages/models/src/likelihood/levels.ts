// What is slow to work out for each move's state is worked out at a few levels, and interpolated.
import { mean } from '@calfarm/numerics';
import { extent } from 'd3-array';
import { cubicWeights } from './likelihood.ts';

/** A level of the state, with the moves that use its law, and their weights. */
export interface Level {
  state: number;
  rows: number[];
  weights: number[];
}

/** Even levels for cubic interpolation to each of the states. */
export function levelsOver(states: Float64Array, most: number, inLogs: boolean): Level[] {
  const places = inLogs ? states.map(Math.log) : states;
  const [low, high] = extent(places) as number[];
  const count = high > low ? most : 1;
  const levels = Array.from({ length: count }, (_, k): Level => {
    const place = count > 1 ? low + ((high - low) * k) / (count - 1) : mean(places);
    return { state: inLogs ? Math.exp(place) : place, rows: [], weights: [] };
  });
  places.forEach((place, row) => {
    const position = count > 1 ? ((place - low) / (high - low)) * (count - 1) : 0;
    const first = Math.max(Math.min(Math.floor(position) - 1, count - 4), 0);
    (count > 1 ? cubicWeights(position - first) : [1]).forEach((weight, k) => {
      levels[first + k].rows.push(row);
      levels[first + k].weights.push(weight);
    });
  });
  return levels;
}
