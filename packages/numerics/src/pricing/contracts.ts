// Any contract under any model, by the fastest method that fits both.
import { affineOf, isAffine } from './affine/coefficients.ts';
import { affineValues } from './affine/pricer.ts';
import { jumpSwing } from './affine/riccati.ts';
import {
  atStart,
  type Carry,
  type ContractValue,
  type Dynamics,
  type PricingTask,
  type Terms,
} from './dynamics.ts';
import { americanValues, averageValues, forwardValues } from './grid/pricer.ts';
import { expectedJumps, jumpRule, landings } from './jumps.ts';
import { pathValues } from './paths/pricer.ts';
import { traitsOf } from './traits.ts';

export type PricingMethod = 'fourier' | 'grid' | 'paths';

/** As a share of the spot. */
export const DEFAULT_TOLERANCE = 1e-4;

// A grid takes several steps for each jump, and a path draws each one.
const MOST_JUMPS = 1000;

const WORTHLESS: ContractValue = { price: 0, priceError: 0, delta: 0, gamma: 0 };

function fitsGrid(dynamics: Dynamics, maturity: number): boolean {
  const { start, jumps } = dynamics;
  return (
    start.length === 1 ||
    (start.length === 2 && (jumps.length === 0 || traitsOf(dynamics, maturity).hasPlainJumps))
  );
}

/** Null where there is none. */
export function methodFor(dynamics: Dynamics, terms: Omit<Terms, 'type'>): PricingMethod | null {
  const { maturity, exercise, knockOut, knockIn, fixings = 1 } = terms;
  const isAmerican = exercise === 'american';
  const hasBarrier = (knockOut ?? knockIn) !== undefined;
  if (fixings === 1 && !isAmerican && !hasBarrier && isAffine(dynamics)) return 'fourier';
  // Any other average would be one more state.
  const addsNoState =
    fixings === 1 || (!isAmerican && !hasBarrier && traitsOf(dynamics, maturity).isScaleFree);
  if (addsNoState && fitsGrid(dynamics, maturity)) return 'grid';
  return isAmerican ? null : 'paths';
}

/** A quadrature's outermost points must add next to nothing. */
function hasMeanJumps(dynamics: Dynamics, method: PricingMethod): boolean {
  if (method === 'fourier') return Number.isFinite(jumpSwing(affineOf(dynamics), 1, 0));
  return dynamics.jumps.every((jump) => {
    const rule = jumpRule(jump, 32);
    const parts = landings(jump, rule, dynamics.start, 0).map((price, q) => price * rule.weights[q]);
    const outermost =
      jump.draws[0] === 'normal' ? [parts[0], parts.at(-1)] : jump.draws.map(() => parts.at(-1));
    return outermost.every((part = 0) => part < 1e-5 * dynamics.start[0]);
  });
}

/** A sentence, or null if the contract can be priced. */
export function whyUnpriced(dynamics: Dynamics, terms: Terms): string | null {
  const { exercise, knockOut, knockIn, fixings = 1 } = terms;
  if (knockOut !== undefined && knockIn !== undefined)
    return 'A contract has one barrier: knockOut or knockIn.';
  if (exercise === 'american' && fixings > 1)
    return 'There is no method for an American option on an average.';
  const { drift, covariance, rates } = dynamics.coefficientsAt(atStart(dynamics, 1), terms.maturity / 1000);
  if (![...drift.slice(1), ...covariance.flat(), ...rates].every(([value]) => Number.isFinite(value)))
    return "The model's coefficients have no value at the spot and the hidden states' starts.";
  if (rates.some(([rate]) => rate < 0)) return 'The rate of jumps is negative.';
  const method = methodFor(dynamics, terms);
  if (!method)
    return 'There is no method for American exercise under this model: it needs at most two states, and jumps of the price alone.';
  if (method !== 'fourier' && expectedJumps(dynamics, terms.maturity) > MOST_JUMPS)
    return `The model has more than ${MOST_JUMPS} jumps before this maturity, which is too many for this contract.`;
  return hasMeanJumps(dynamics, method)
    ? null
    : 'The jumps upwards are so large that their mean cannot be found.';
}

function valuesOf(task: PricingTask, strikes: readonly number[]): ContractValue[] {
  const { dynamics, terms, tolerance } = task;
  const { knockIn, knockOut, ...plain } = terms;
  const [spot] = dynamics.start;
  if (knockOut === spot) return strikes.map(() => WORTHLESS);
  if (knockIn === spot) return valuesOf({ ...task, terms: plain }, strikes);
  if (terms.exercise === 'american') return americanValues(task, strikes);
  if (knockIn !== undefined) {
    // Where the whole option has a faster method, the slower one gets most of the tolerance.
    const share = methodFor(dynamics, plain) === methodFor(dynamics, terms) ? 0.5 : 0.2;
    const whole = valuesOf({ ...task, terms: plain, tolerance: share * tolerance }, strikes);
    const out = valuesOf(
      { ...task, terms: { ...plain, knockOut: knockIn }, tolerance: (1 - share) * tolerance },
      strikes,
    );
    return whole.map(({ price, priceError, delta, gamma }, i) => ({
      price: price - out[i].price,
      priceError: priceError + out[i].priceError,
      delta: delta - out[i].delta,
      gamma: gamma - out[i].gamma,
    }));
  }
  const method = methodFor(dynamics, terms);
  if (method === 'fourier') return affineValues(task, strikes);
  if (method === 'paths') return pathValues(task, strikes);
  return ((terms.fixings ?? 1) > 1 ? averageValues : forwardValues)(task, strikes);
}

/**
 * One contract at several strikes, none of whose values depends on the others. `tolerance` is a share of the spot.
 * A value is NaN where the model has none in floating point. Throws a RangeError where `whyUnpriced` has a reason.
 */
export function priceContracts(
  dynamics: Dynamics,
  carry: Carry,
  terms: Terms,
  strikes: ArrayLike<number>,
  tolerance = DEFAULT_TOLERANCE,
): ContractValue[] {
  const reason = whyUnpriced(dynamics, terms);
  if (reason) throw new RangeError(reason);
  const task = { dynamics, carry, terms, tolerance: tolerance * dynamics.start[0] };
  // An extrapolation can overshoot 0 by its own error.
  return valuesOf(task, Array.from(strikes)).map((value) => ({ ...value, price: Math.max(value.price, 0) }));
}
