import { intrinsicValue } from '../../options/black-scholes.ts';
import type { Strip } from '../../options/smiles.ts';
import type { ContractValue, Dynamics, PricingTask } from '../dynamics.ts';
import { FourierPricer } from '../fourier/pricer.ts';
import { type Affine, affineOf } from './coefficients.ts';
import { affineModel, hestonFactors } from './transform.ts';

/** Of a time value, as a share of the forward, where Riccati's equations are solved in steps. */
export const STEPPED_NOISE = 1e-9;

// What the closed forms leave, likewise.
const ROUNDING = 1e-11;

// The step of the differences behind delta and gamma, as a share of the time value at the money.
const STEP = 5e-3;

// A pricer owns a kernel's memory, so one of each fineness serves all models.
const pricers: FourierPricer<string>[] = [];
let current: Affine;

/** The values of unit options, and whether they come from closed forms. */
export function affineTimeValues(
  dynamics: Dynamics,
  fineness = 2,
): { at(strip: Strip): Float64Array; isClosed: boolean } {
  const affine = affineOf(dynamics);
  const isClosed = hestonFactors(affine) !== null;
  const create = (): FourierPricer<string> =>
    new FourierPricer(
      affineModel({ parameters: [], bounds: {} }, () => current, fineness),
      isClosed ? undefined : STEPPED_NOISE / 100,
    );
  const pricer = (pricers[isClosed ? 0 : fineness] ??= create());
  return {
    isClosed,
    at(strip) {
      current = affine;
      return pricer.timeValues({}, strip);
    },
  };
}

/** European options. The model is free of scale, so a moved spot is a moved strike. */
export function affineValues(
  { dynamics, carry, terms }: PricingTask,
  strikes: readonly number[],
): ContractValue[] {
  const { maturity, type } = terms;
  const { forward, discount } = carry(maturity);
  const [spot] = dynamics.start;
  const { at, isClosed } = affineTimeValues(dynamics);
  const step = Math.max(STEP * at({ maturity, logStrikes: [0] })[0], 1e-7);
  const moves = [1 - step, 1, 1 + step];
  const logStrikes = strikes.flatMap((strike) => moves.map((move) => Math.log(strike / (forward * move))));
  const values = at({ maturity, logStrikes });
  const rough = isClosed ? values : affineTimeValues(dynamics, 1).at({ maturity, logStrikes });

  return strikes.map((strike, i) => {
    // The out-of-the-money option keeps its digits, and parity gives the other.
    const outside = strike >= forward ? 'call' : 'put';
    const [down, value, up] = moves.map(
      (move, j) =>
        intrinsicValue({ type: outside, strike, maturity, forward: forward * move, discount }) +
        discount * forward * move * values[3 * i + j],
    );
    const parity = type === outside ? 0 : ((type === 'call' ? 1 : -1) * discount * forward) / spot;
    const noise = Math.abs(values[3 * i + 1] - rough[3 * i + 1]) + (isClosed ? ROUNDING : STEPPED_NOISE);
    return {
      price: intrinsicValue({ type, strike, maturity, forward, discount }) + value,
      priceError: discount * Math.max(forward, strike) * noise,
      delta: parity + (up - down) / (2 * step * spot),
      gamma: (up - 2 * value + down) / (step * spot) ** 2,
    };
  });
}
