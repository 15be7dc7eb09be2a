// Which methods can price a model. Its coefficients are tried at many points, so the way it is written does not matter.
import { Random } from '../methods/random/random.ts';
import type { Dynamics } from './dynamics.ts';

export const PROBES = 192;

const SAME = 1e-9;

export const agree = (a: number, b: number, size = 0): boolean =>
  Math.abs(a - b) <= SAME * Math.max(Math.abs(a), Math.abs(b), size);

const spreads: Float64Array[] = [];

/** Fixed numbers from −7 to 7, most of them near 0. */
function spread(column: number): Float64Array {
  const draw = (random: Random): Float64Array =>
    Float64Array.from({ length: PROBES }, () => 0.05 * Math.sinh(random.between(-5.6, 5.6)));
  return (spreads[column] ??= draw(new Random('probes', column)));
}

/** States from a thousandth to a thousand times their start. */
export const probeStates = ({ start }: Dynamics): Float64Array[] =>
  start.map((value, i) => spread(i).map((power) => (value || 0.1) * Math.exp(power)));

export const probeDraws = ({ start }: Dynamics, count: number): Float64Array[] =>
  Array.from({ length: count }, (_, d) => spread(start.length + d).map((value) => Math.abs(value) / 4));

export interface Traits {
  /** A price twice as high has moves twice as large, and the hidden states do not feel it. */
  isScaleFree: boolean;
  /** Jumps move the price alone, by sizes that the hidden states have no part in. */
  hasPlainJumps: boolean;
  /** Jumps move the price by shares of itself that no state has a part in. */
  hasProportionalJumps: boolean;
}

export function traitsOf(dynamics: Dynamics, maturity: number): Traits {
  const far = probeStates(dynamics);
  const atStart = dynamics.start.map((value) => new Float64Array(PROBES).fill(value));
  const atSpot = [atStart[0], ...far.slice(1)];
  const times = dynamics.dependsOnTime ? [0.01, 0.3, 0.6, 0.99].map((share) => share * maturity) : [0];
  const perPrice = (values: Float64Array, [prices]: Float64Array[]): Float64Array =>
    values.map((value, p) => value / prices[p]);
  const alike = (
    read: (states: Float64Array[], time: number) => Float64Array[],
    other: Float64Array[],
  ): boolean =>
    times.every((time) => {
      const these = read(far, time).map((values) => values.slice());
      return read(other, time).every((values, i) => values.every((value, p) => agree(value, these[i][p])));
    });

  const scaled = (states: Float64Array[], time: number): Float64Array[] => {
    const { drift, covariance, rates } = dynamics.coefficientsAt(states, time);
    const withPrice = covariance.map(([entry]) => perPrice(entry, states));
    const hidden = [...drift.slice(1), ...covariance.flatMap((row) => row.slice(1))];
    return [perPrice(withPrice[0], states), ...withPrice.slice(1), ...hidden, ...rates];
  };
  const jumps = dynamics.jumps.map((jump) => {
    const draws = probeDraws(dynamics, jump.draws.length);
    const sizes = (states: Float64Array[], time: number): Float64Array[] => {
      const [own, ...hidden] = jump.sizesAt(states, draws, time);
      return [perPrice(own, states), ...hidden];
    };
    const ofPrice = (states: Float64Array[], time: number): Float64Array[] => sizes(states, time).slice(0, 1);
    const movesHidden = times.some((time) => sizes(far, time).some((each, i) => i > 0 && each.some(Boolean)));
    return {
      isScaleFree: alike(sizes, atSpot),
      isPlain: !movesHidden && alike(ofPrice, [far[0], ...atStart.slice(1)]),
      isProportional: alike(ofPrice, atStart),
    };
  });
  return {
    isScaleFree: alike(scaled, atSpot) && jumps.every(({ isScaleFree }) => isScaleFree),
    hasPlainJumps: jumps.every(({ isPlain }) => isPlain),
    hasProportionalJumps: jumps.every(({ isProportional }) => isProportional),
  };
}
