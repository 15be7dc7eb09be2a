// Early exercise needs the value itself, so it is solved backward from the payoff.
import { applyStencil } from '../../methods/special/lagrange.ts';
import { payoffOf, type PricingTask } from '../dynamics.ts';
import { hiddenStencil } from './forward.ts';
import type { Layout } from './layout.ts';
import { Scheme, stencilAt } from './scheme.ts';

/** Today's value at each price of the level's mesh, with the hidden state at its start. */
export function americanValues(
  task: PricingTask,
  layout: Layout,
  level: number,
  strike: number,
): Float64Array {
  const { dynamics, carry, terms } = task;
  const { maturity, type, knockIn } = terms;
  const mesh = layout.meshAt(level);
  const { prices, hidden } = mesh;
  const scheme = new Scheme(dynamics, carry, mesh, false);
  const { width } = scheme;
  const { values, source, floor } = scheme.fields;
  const stops = (dynamics.knots ?? [])
    .map((knot) => maturity - knot)
    .filter((left) => left > 1e-4 * maturity);
  const times = layout.timesAt(level, [...stops.reverse(), maturity], true).map((left) => maturity - left);
  const { discount } = carry(maturity);

  // The payoffs of the nearest nodes as strikes, interpolated, as `PriceLaw` does.
  const isInside = strike > prices[0] && strike < prices[prices.length - 1];
  const around = stencilAt(prices, strike);
  const payoff = prices.map((price) =>
    isInside
      ? around.weights.reduce(
          (sum, weight, n) => sum + weight * payoffOf(type, price, prices[around.first + n]),
          0,
        )
      : payoffOf(type, price, strike),
  );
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

  const rows = hiddenStencil(mesh, dynamics);
  return prices.map(
    (_, i) =>
      discount *
      applyStencil(
        rows,
        hidden.map((_, j) => values[j * width + i]),
      ),
  );
}
