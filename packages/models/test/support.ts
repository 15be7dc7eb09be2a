import { Random } from '@calfarm/numerics';
import { BUILT_IN_MODELS, HistoryModel, parseModel, Simulation, startName } from '../src/index.ts';

/** A built-in model by name, or one from its lines, with wide bounds for the parameters in `values`. */
export function modelOf(text, values = {}) {
  if (BUILT_IN_MODELS[text]) {
    const { equations, parameters } = BUILT_IN_MODELS[text];
    return parseModel(text, { equations, parameters });
  }
  const bounds = (name) => (name === 'rho' ? [-0.99, 0.99] : [-1000, 1000]);
  const parameters = Object.fromEntries(Object.keys(values).map((name) => [name, bounds(name)]));
  return parseModel('mine', { equations: text, parameters });
}

export function simulate(model, values, { start, rows, step = 1 / 252, seed = 1 }) {
  const all = { ...values, [startName(model.states[0])]: start };
  return { prices: new Simulation(model).run(all, { rows, step }, new Random('history', seed))[0], step };
}

export function likelihoodOf(model, values, history) {
  const { exact, known } = new HistoryModel(model).open(history);
  const all = { ...values, ...known };
  exact.refine(all);
  const rows = exact.logDensities(all).slice();
  return { rows, total: rows.reduce((sum, each) => sum + each), residuals: () => exact.residuals(all) };
}

export const sumOverMoves = ({ prices }, logDensity) =>
  prices.subarray(1).reduce((sum, to, row) => sum + logDensity(prices[row], to, row), 0);

export const logNormal = (x, mean, variance) =>
  -((x - mean) ** 2) / (2 * variance) - Math.log(2 * Math.PI * variance) / 2;

export function logSumExp(terms) {
  const top = Math.max(...terms);
  return top + Math.log(terms.reduce((sum, term) => sum + Math.exp(term - top), 0));
}

export function logGamma(x) {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + 1 / (12 * x) - 1 / (360 * x ** 3);
}

/** The noncentral χ² density, as a Poisson mixture of gamma densities. */
export function cirLogDensity({ kappa, theta, sigma }, step, from, to) {
  const c = (2 * kappa) / (sigma ** 2 * -Math.expm1(-kappa * step));
  const u = c * from * Math.exp(-kappa * step);
  const v = c * to;
  const shape = (2 * kappa * theta) / sigma ** 2;
  const centre = Math.sqrt(u * v + shape ** 2 / 4) - shape / 2;
  const reach = 8 * Math.sqrt(centre) + 20;
  const terms = [];
  for (let n = Math.max(Math.floor(centre - reach), 0); n < centre + reach; n++)
    terms.push(n * Math.log(u) + (n + shape - 1) * Math.log(v) - logGamma(n + 1) - logGamma(n + shape));
  return Math.log(c) - u - v + logSumExp(terms);
}

/** A density from its characteristic function, which gives [log modulus, angle], by the trapezoid rule. */
export function invert(characteristic, x, spacing, count) {
  let sum = 0.5;
  for (let k = 1; k < count; k++) {
    const [logModulus, angle] = characteristic(k * spacing);
    sum += Math.exp(logModulus) * Math.cos(angle - k * spacing * x);
  }
  return (sum * spacing) / Math.PI;
}
