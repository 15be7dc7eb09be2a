// A model's implied volatilities on a whole surface at once.
import { impliedSmile, type Strip, unitOption } from '../options/smiles.ts';
import { affineTimeValues, STEPPED_NOISE } from './affine/pricer.ts';
import { methodFor, type PricingMethod } from './contracts.ts';
import type { Carry, Dynamics } from './dynamics.ts';
import { priceLaws } from './grid/forward.ts';
import { planLayout } from './grid/layout.ts';
import { extrapolate, isAffordable, LEVELS } from './grid/pricer.ts';
import { pathTimes, pathTimeValues } from './paths/surface.ts';

/** The volatilities of all strips, end to end. */
export type Smiles = (dynamics: Dynamics) => Float64Array;

/** By position among all strips' options: the time value below which a price is not to be trusted. */
type Noise = (position: number) => number;

// Time values, as shares of the forward, below which a method gives only noise.
const NOISE = { grid: 1e-9, paths: 1e-7 };

const TRUSTED_SHARE = 0.003;

// The root mean square change of the volatilities at which a grid is fine enough: a fiftieth of a point.
const SETTLED = 2e-4;

// Blocks of paths, and steps a year of the coarser walk.
const PATHS = { rough: { blocks: 8, steps: 8 }, accurate: { blocks: 256, steps: 24 } };

/** Lifts values smoothly above their noise, where they could be negative, and gives their volatilities. */
export function noisySmile(
  strip: Strip,
  values: Float64Array,
  noiseAt: (i: number) => number,
  gradients?: Float64Array,
): Float64Array {
  const size = (gradients?.length ?? 0) / values.length;
  for (let i = 0; i < values.length; i++) {
    const noise = noiseAt(i);
    if (noise === 0) continue;
    const root = Math.sqrt(values[i] ** 2 + 4 * noise * noise);
    values[i] = values[i] > 0 ? (root + values[i]) / 2 : (2 * noise * noise) / (root - values[i]);
    if (gradients) for (let p = i * size; p < (i + 1) * size; p++) gradients[p] *= values[i] / root;
  }
  return impliedSmile(strip, values, gradients);
}

function joined(strips: readonly Strip[], values: Float64Array[], noise: Noise): Float64Array {
  const all = new Float64Array(values.reduce((count, { length }) => count + length, 0));
  let first = 0;
  for (const [s, strip] of strips.entries()) {
    const smile = noisySmile(strip, values[s], (i) => noise(first + i));
    all.set(smile, first);
    first += smile.length;
  }
  return all;
}

const maturitiesOf = (strips: readonly Strip[]): number[] =>
  [...new Set(strips.map(({ maturity }) => maturity))].sort((a, b) => a - b);

/** On grids laid out for one model, which serve those near it too. */
function gridsFor(
  near: Dynamics,
  carry: Carry,
  strips: readonly Strip[],
  noise: Noise,
): { at(level: number): Smiles; affords(level: number): boolean } {
  const maturities = maturitiesOf(strips);
  const layout = planLayout(near, carry, {
    shortest: maturities[0],
    longest: maturities[maturities.length - 1],
    centre: near.start[0],
  });
  return {
    affords: (level) => isAffordable(near, layout, level, maturities),
    at: (level) => (dynamics) => {
      const [laws] = priceLaws(dynamics, carry, layout, { level, maturities, orders: 1 });
      const values = strips.map(({ maturity, logStrikes }) => {
        const law = laws[maturities.indexOf(maturity)];
        const { forward } = carry(maturity);
        return new Float64Array(logStrikes).map((k) => {
          const { type, strike } = unitOption(maturity, k);
          return law.value(type, strike * forward) / forward;
        });
      });
      return joined(strips, values, noise);
    },
  };
}

function onPaths(
  near: Dynamics,
  carry: Carry,
  strips: readonly Strip[],
  { blocks, steps, stream }: { blocks: number; steps: number; stream: string },
  noise: Noise,
): Smiles {
  const effort = { times: pathTimes(near, maturitiesOf(strips), steps), blocks, stream };
  return (dynamics) => joined(strips, pathTimeValues(dynamics, carry, strips, effort), noise);
}

/**
 * Quick, and smooth in the parameters of the models that are near this one. `expected` are about the time values to
 * come. A rough price far below its own is mostly error, and is kept from steering a search.
 */
export function roughSmiles(
  near: Dynamics,
  carry: Carry,
  strips: readonly Strip[],
  { method, expected, isFiner }: { method: 'grid' | 'paths'; expected: Float64Array; isFiner: boolean },
): Smiles {
  const noise: Noise = (position) => Math.max(TRUSTED_SHARE * expected[position], 10 * NOISE[method]);
  if (method === 'paths') return onPaths(near, carry, strips, { ...PATHS.rough, stream: 'search' }, noise);
  return gridsFor(near, carry, strips, noise).at(LEVELS[near.start.length][isFiner ? 2 : 0]);
}

/** The volatilities of all strips, end to end. `stream` names the draws, where there are any. */
export function impliedSmiles(
  dynamics: Dynamics,
  carry: Carry,
  strips: readonly Strip[],
  { method, stream = 'report' }: { method?: PricingMethod | null; stream?: string } = {},
): Float64Array {
  method ??= methodFor(dynamics, { maturity: Math.max(...maturitiesOf(strips)) });
  if (method === 'paths')
    return onPaths(dynamics, carry, strips, { ...PATHS.accurate, stream }, () => NOISE.paths)(dynamics);
  if (method === 'fourier') {
    const { at, isClosed } = affineTimeValues(dynamics);
    return joined(strips, strips.map(at), () => (isClosed ? 0 : STEPPED_NOISE));
  }
  const grids = gridsFor(dynamics, carry, strips, () => NOISE.grid);
  const levels = LEVELS[dynamics.start.length].slice(0, 6);
  let coarse = grids.at(levels[0])(dynamics);
  let limit = coarse;
  for (let k = 1; k < levels.length && (k < 2 || grids.affords(levels[k])); k++) {
    const fine = grids.at(levels[k])(dynamics);
    const previous = limit;
    const before = coarse;
    // Where a price is lost in the noise, the levels differ by more than their order explains.
    limit = fine.map((vol, i) =>
      Math.abs(vol - before[i]) < 0.05 * vol ? extrapolate(before[i], vol, levels[k] / levels[k - 1]) : vol,
    );
    const change = limit.reduce((sum, vol, i) => sum + (vol - previous[i]) ** 2, 0) / limit.length;
    if (k > 1 && !(change > SETTLED ** 2)) break;
    coarse = fine;
  }
  return limit;
}
