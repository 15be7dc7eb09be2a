import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blackScholesPrice } from '../options/black-scholes.ts';
import { unitOption } from '../options/smiles.ts';
import { fourierSmile } from '../pricing/fourier/pricer.ts';
import { BatesCalibration } from './calibration.ts';
import { BATES_PARAMETERS } from './model.ts';
import { BatesPricer, HestonPricer } from './pricer.ts';

const MODEL = {
  v0: 0.04,
  kappa: 1.5,
  theta: 0.06,
  xi: 0.6,
  rho: -0.7,
  jumpRate: 0.4,
  jumpMean: -0.2,
  jumpVol: 0.15,
};
const pricer = new BatesPricer();

/** Merton's sum of Black prices over the number of jumps, for a variance that stays at v0. */
function mertonValue({ v0, jumpRate, jumpMean, jumpVol }, maturity, k) {
  const jumps = jumpRate * maturity;
  const logGrowth = jumpMean + jumpVol ** 2 / 2;
  let sum = 0;
  let chance = Math.exp(-jumps);
  for (let n = 0; n < 400; chance *= jumps / ++n) {
    const forward = Math.exp(n * logGrowth - jumps * Math.expm1(logGrowth));
    const volatility = Math.sqrt(v0 + (n * jumpVol ** 2) / maturity);
    sum += chance * blackScholesPrice({ ...unitOption(maturity, k), forward }, volatility);
  }
  return sum;
}

describe('BatesPricer', () => {
  // QuantLib 1.29's BatesEngine at a tolerance of 1e-13: spot 100, rate 3%, dividend 1%, one year.
  it.each([
    [70, 32.629431892249684],
    [100, 10.823806397291932],
    [130, 0.9679077258307967],
  ])("has QuantLib's call at %d", (strike, price) => {
    const market = { maturity: 1, forward: 100 * Math.exp(0.02), discount: Math.exp(-0.03) };
    expect(pricer.price(MODEL, { type: 'call', strike, ...market })).toBeCloseTo(price, 9);
  });

  it("is Merton's series when the variance is constant, even for many jumps of one size", () => {
    const models = fc.record({
      v0: fc.constantFrom(0.001, 0.04, 0.5),
      jumpRate: fc.constantFrom(0.01, 1, 20),
      jumpMean: fc.constantFrom(-0.5, -0.05, 0, 0.2),
      jumpVol: fc.constantFrom(0, 0.01, 0.3),
    });
    const logStrikes = [-1, -0.2, 0, 0.1, 0.7];
    fc.assert(
      fc.property(models, fc.constantFrom(0.01, 0.25, 2), (jumps, maturity) => {
        const model = { ...jumps, kappa: 1, theta: jumps.v0, xi: 0, rho: 0 };
        pricer.timeValues(model, { maturity, logStrikes }).forEach((value, i) => {
          expect(value).toBeCloseTo(mertonValue(model, maturity, logStrikes[i]), 11);
        });
      }),
      { numRuns: 60 },
    );
  });

  it('keeps the digits of a price far from the money', () => {
    const model = { ...MODEL, theta: MODEL.v0, xi: 0 };
    for (const k of [-4, 2]) {
      const [value] = pricer.timeValues(model, { maturity: 0.1, logStrikes: [k] });
      expect(value).toBeLessThan(1e-12);
      expect(value / mertonValue(model, 0.1, k)).toBeCloseTo(1, 6);
    }
  });

  it('is Heston without jumps', () => {
    const strip = { maturity: 0.02, logStrikes: [-2, -0.1, 0, 0.1, 1] };
    expect(pricer.timeValues({ ...MODEL, jumpRate: 0 }, strip)).toEqual(
      new HestonPricer().timeValues(MODEL, strip),
    );
  });

  it('has the derivatives that differences give', () => {
    const strip = { maturity: 0.5, logStrikes: [-0.4, 0, 0.3] };
    const step = 1e-5;
    const gradients = new Float64Array(3 * 8);
    pricer.timeValues(MODEL, strip, gradients);
    BATES_PARAMETERS.forEach((name, p) => {
      const [down, up] = [-step, step].map((move) =>
        pricer.timeValues({ ...MODEL, [name]: MODEL[name] + move }, strip),
      );
      up.forEach((value, i) => expect(gradients[8 * i + p]).toBeCloseTo((value - down[i]) / (2 * step), 7));
    });
  });
});

describe('BatesCalibration', () => {
  const logStrikes = [-0.4, -0.2, -0.1, 0, 0.1, 0.2];
  const smiles = [0.05, 0.25, 1, 2].map((maturity) => ({
    maturity,
    logStrikes,
    volatilities: fourierSmile(pricer, MODEL, { maturity, logStrikes }),
  }));
  const START = {
    v0: 0.1,
    kappa: 1,
    theta: 0.1,
    xi: 0.5,
    rho: -0.5,
    jumpRate: 1,
    jumpMean: -0.1,
    jumpVol: 0.1,
  };

  it('recovers the model behind exact quotes', () => {
    const fit = new BatesCalibration(smiles).fit(START);
    expect(fit).toMatchObject({ converged: true, onBound: [] });
    for (const name of BATES_PARAMETERS) expect(fit.model[name]).toBeCloseTo(MODEL[name], 4);
  });

  it('only measures the error when everything is fixed', () => {
    const fit = new BatesCalibration(smiles).fit(START, { fixed: MODEL });
    expect(fit).toMatchObject({ model: MODEL, iterations: 0, sumOfSquares: expect.closeTo(0, 12) });
  });
});
