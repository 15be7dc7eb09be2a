// Early exercise and averages need the value itself, so they are solved backward from the payoff.
import { applyStencil } from '../../methods/special/lagrange.ts';
import type { OptionType } from '../../options/black-scholes.ts';
import { type Dynamics, fixingDates, payoffOf, type PricingTask } from '../dynamics.ts';
import { hiddenStencil } from './forward.ts';
import type { Layout } from './layout.ts';
import { Scheme, stencilAt } from './scheme.ts';

/** Today's value at each price of the level's mesh, with the hidden state at its start. */
export type BackwardSolver = (layout: Layout, level: number, strike: number) => Float64Array;

/** The payoffs of the nearest nodes as strikes, interpolated, as `PriceLaw` does. */
function smoothedPayoff(prices: Float64Array, type: OptionType, strike: number): Float64Array {
  if (!(strike > prices[0] && strike < prices[prices.length - 1]))
    return prices.map((price) => payoffOf(type, price, strike));
  const { first, weights } = stencilAt(prices, strike);
  return prices.map((price) =>
    weights.reduce((sum, weight, n) => sum + weight * payoffOf(type, price, prices[first + n]), 0),
  );
}

/** The model's knots as times before the maturity, rising. */
const knotsBefore = ({ knots = [] }: Dynamics, maturity: number): number[] =>
  knots
    .map((knot) => maturity - knot)
    .filter((left) => left > 1e-4 * maturity)
    .reverse();

function atHiddenStart({ mesh, dynamics, fields, width }: Scheme): Float64Array {
  const rows = hiddenStencil(mesh, dynamics);
  const column = (i: number): Float64Array => mesh.hidden.map((_, j) => fields.values[j * width + i]);
  return mesh.prices.map((_, i) => applyStencil(rows, column(i)));
}

export const americanSolver =
  ({ dynamics, carry, terms }: PricingTask): BackwardSolver =>
  (layout, level, strike) => {
    const { maturity, type, knockIn } = terms;
    const mesh = layout.meshAt(level);
    const { prices, hidden } = mesh;
    const scheme = new Scheme(dynamics, carry, mesh, false);
    const { width } = scheme;
    const { values, source, floor } = scheme.fields;
    const stops = [...knotsBefore(dynamics, maturity), maturity];
    const times = layout.timesAt(level, stops, true).map((left) => maturity - left);
    const { discount } = carry(maturity);

    const payoff = smoothedPayoff(prices, type, strike);
    const exercised = prices.map((price) => payoffOf(type, price, strike));
    hidden.forEach((_, j) => {
      values.set(payoff, j * width);
      floor.set(exercised, j * width);
    });

    const history = knockIn === undefined ? null : [values.slice()];
    for (let k = 1; k < times.length; k++) {
      // The push of a much shorter step says nothing of this one's.
      if (times[k - 1] - times[k] > 4 * (times[k - 2] - times[k - 1])) source.fill(0);
      scheme.step(times[k], times[k - 1]);
      scheme.exercise(times[k], times[k - 1], carry(times[k]).discount / discount);
      history?.push(values.slice());
    }

    // Until it is knocked in, it cannot be exercised. At the barrier and beyond it is the option just solved.
    if (history && knockIn !== undefined) {
      const way = Math.sign(knockIn - dynamics.start[0]);
      const knocked = [...values.keys()].filter((k) => way * (prices[k % width] - knockIn) >= 0);
      values.fill(0);
      source.fill(0);
      for (const node of knocked) values[node] = history[0][node];
      for (let k = 1; k < times.length; k++) {
        for (const node of knocked)
          source[node] = (history[k][node] - values[node]) / (times[k - 1] - times[k]);
        scheme.step(times[k], times[k - 1], knocked);
      }
    }

    return atHiddenStart(scheme).map((value) => discount * value);
  };

/**
 * An undiscounted put on the mean of the fixings, in a model that is free of scale. The fixings so far only lower the
 * strike, so the value depends on one ratio: what the others should add to the mean, over what is left of the strike.
 * The mesh holds that ratio times the strike. It moves like a price without drift, and steps at each fixing (Andreasen,
 * "The Pricing of Discretely Sampled Asian and Lookback Options: A Change of Numeraire Approach").
 */
export const averageSolver =
  ({ dynamics, carry, terms }: PricingTask): BackwardSolver =>
  (layout, level, strike) => {
    const { maturity } = terms;
    const mesh = layout.meshAt(level);
    const { prices, hidden } = mesh;
    const scheme = new Scheme(dynamics, () => carry(0), mesh, false);
    const rows = Array.from(hidden, (_, j) => scheme.fields.values.subarray(j * scheme.width));
    const payoff = smoothedPayoff(prices, 'put', strike);
    for (const row of rows) row.set(payoff);

    const dates = fixingDates(terms).slice(0, -1);
    const forwards = new Map(dates.map((date) => [maturity - date, carry(date).forward]));
    const stops = new Set([...forwards.keys(), ...knotsBefore(dynamics, maturity), maturity]);
    const times = layout.timesAt(
      level,
      [...stops].sort((a, b) => a - b),
    );
    const before = new Float64Array(prices.length);
    let toCome = carry(maturity).forward;
    for (let k = 1; k < times.length; k++) {
      scheme.step(maturity - times[k], maturity - times[k - 1]);
      const forward = forwards.get(times[k]);
      if (forward === undefined) continue;
      toCome += forward;
      const share = forward / toCome;
      const kept = prices.map((price) => Math.max(1 - (share * price) / strike, 0));
      const after = prices.map((price, i) => (price * (1 - share)) / kept[i]);
      const stencils = Array.from(after, (price) =>
        price > prices[0] && price < prices[prices.length - 1] ? stencilAt(prices, price) : null,
      );
      for (const row of rows) {
        stencils.forEach((stencil, i) => {
          before[i] = kept[i] * (stencil ? applyStencil(stencil, row) : payoffOf('put', after[i], strike));
        });
        row.set(before);
      }
    }
    return atHiddenStart(scheme);
  };
