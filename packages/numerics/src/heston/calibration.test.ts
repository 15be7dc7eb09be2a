import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fourierSmile } from '../pricing/fourier/pricer.ts';
import { HestonCalibration } from './calibration.ts';
import { fellerRatio, HESTON_PARAMETERS } from './model.ts';
import { HESTON, HestonPricer } from './pricer.ts';

const START = { v0: 0.1, kappa: 1, theta: 0.1, xi: 0.5, rho: -0.5 };
const EXTREME = { v0: 0.2, kappa: 15, theta: 0.075, xi: 3.3, rho: -0.5 };
const pricer = new HestonPricer();

function calibrationTo(model, maturities = [7 / 365, 0.25, 1, 3]) {
  const logStrikes = [-0.4, -0.2, -0.1, 0, 0.1, 0.3];
  return new HestonCalibration(
    maturities.map((maturity) => ({
      maturity,
      logStrikes,
      volatilities: fourierSmile(pricer, model, { maturity, logStrikes }),
    })),
  );
}

const between = (low, high) => fc.integer({ min: 0, max: 100 }).map((i) => low + ((high - low) * i) / 100);

describe('HestonCalibration', () => {
  it('recovers the model behind exact quotes', () => {
    const models = fc.record({
      v0: between(0.01, 0.4),
      kappa: between(0.3, 15),
      theta: between(0.01, 0.3),
      xi: between(0.2, 3),
      rho: between(-0.95, 0.6),
    });
    fc.assert(
      fc.property(models, (model) => {
        const fit = calibrationTo(model).fit(START);
        expect(fit).toMatchObject({ converged: true, onBound: [] });
        for (const name of HESTON_PARAMETERS) expect(fit.model[name]).toBeCloseTo(model[name], 4);
      }),
      { numRuns: 15 },
    );
  });

  it('ends on the Feller condition when the quotes break it, at a point that no feasible move improves', () => {
    const calibration = calibrationTo(EXTREME);
    const { model, sumOfSquares, onBound } = calibration.fit(START, { feller: true });
    expect(onBound).toEqual(['xi']);
    expect(fellerRatio(model)).toBeGreaterThanOrEqual(1);
    expect(fellerRatio(model)).toBeCloseTo(1, 9);
    for (const name of ['v0', 'kappa', 'theta', 'rho']) {
      for (const factor of [0.999, 1.001]) {
        const moved = { ...model, [name]: model[name] * factor };
        const { residuals } = calibration.errors({ ...moved, xi: Math.sqrt(2 * moved.kappa * moved.theta) });
        expect(Math.hypot(...residuals) ** 2).toBeGreaterThan(sumOfSquares);
      }
    }
  });

  it.each([
    [{ rho: -0.6 }, 'xi'],
    [{ kappa: 4 }, 'xi'],
    [{ xi: 3 }, 'theta'],
    [{ xi: 3, theta: 0.1 }, 'kappa'],
  ])('holds %o, and keeps the Feller condition through %s', (fixed, tied) => {
    const calibration = calibrationTo(EXTREME);
    const { model, sumOfSquares, onBound } = calibration.fit(START, { feller: true, fixed });
    expect({ model, onBound }).toMatchObject({ model: fixed, onBound: [tied] });
    expect(fellerRatio(model)).toBeGreaterThanOrEqual(1);
    for (const name of HESTON_PARAMETERS.filter((name) => !(name in fixed) && name !== tied)) {
      for (const factor of [0.999, 1.001]) {
        const moved = { ...model, [name]: model[name] * factor };
        moved[tied] *= fellerRatio(moved) ** (tied === 'xi' ? 0.5 : -1);
        expect(Math.hypot(...calibration.errors(moved).residuals) ** 2).toBeGreaterThan(sumOfSquares);
      }
    }
  });

  it('counts a quote of weight 2 as four quotes, and one of weight 0 as none', () => {
    const smile = { maturity: 0.5, logStrikes: [-0.2, 0, 0.2], volatilities: [0.3, 0.2, 0.9] };
    const copies = { maturity: 0.5, logStrikes: [-0.2, 0, 0, 0, 0], volatilities: [0.3, 0.2, 0.2, 0.2, 0.2] };
    const [weighted, repeated] = [{ ...smile, weights: [1, 2, 0] }, copies].map((quotes) =>
      new HestonCalibration([quotes]).fit(START, { fixed: { ...START, v0: undefined } }),
    );
    expect(weighted.model.v0).toBeCloseTo(repeated.model.v0, 8);
    expect(weighted.sumOfSquares).toBeCloseTo(repeated.sumOfSquares, 12);
  });

  it('stays finite and within bounds on any one expiry, however small its prices', () => {
    const volatilities = fc.array(between(0.005, 3), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(
        volatilities,
        fc.constantFrom(1e-4, 1 / 365, 30),
        fc.boolean(),
        (volatilities, maturity, feller) => {
          const fit = new HestonCalibration([
            { maturity, logStrikes: [-1, -0.3, 0, 0.5, 1], volatilities },
          ]).fit(START, { feller });
          expect(fit.sumOfSquares).toBeLessThan(Infinity);
          for (const name of HESTON_PARAMETERS) {
            expect(fit.model[name]).toBeGreaterThanOrEqual(HESTON.bounds[name][0]);
            expect(fit.model[name]).toBeLessThanOrEqual(HESTON.bounds[name][1]);
          }
        },
      ),
      { numRuns: 8 },
    );
  });

  it('gives as sensitivity how far the fit moves when the quotes do', () => {
    const maturities = [0.1, 0.5, 2];
    const logStrikes = [-0.2, 0, 0.2];
    const nudge = 1e-5;
    const smiles = maturities.map((maturity) => ({
      maturity,
      logStrikes,
      volatilities: fourierSmile(pricer, EXTREME, { maturity, logStrikes }),
    }));
    const moves = smiles.flatMap((smile, i) =>
      logStrikes.map((_, j) => {
        const volatilities = smile.volatilities.with(j, smile.volatilities[j] + nudge);
        return new HestonCalibration(smiles.with(i, { ...smile, volatilities })).fit(EXTREME).model;
      }),
    );
    const sensitivities = new HestonCalibration(smiles).sensitivities(EXTREME);
    for (const name of HESTON_PARAMETERS) {
      expect(
        Math.hypot(...moves.map((model) => (model[name] - EXTREME[name]) / nudge)) / sensitivities[name],
      ).toBeCloseTo(1, 2);
    }
  });
});
