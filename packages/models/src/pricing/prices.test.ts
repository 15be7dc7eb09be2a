import {
  americanPrice,
  BatesPricer,
  blackScholesPrice,
  normalCdf,
  QuadraticVolPricer,
  Random,
} from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_MODELS } from '../language/built-in.ts';
import { CompiledModel } from './compiled-model.ts';

const MARKET = { spot: 100, rate: 0.05, dividend: 0.02 };
const STRIKES = [85, 100, 115];
const HESTON = { v0: 0.04, kappa: 1.5, theta: 0.05, xi: 0.6, rho: -0.7 };
const JUMPS = { jumpRate: 0.8, jumpMean: -0.12, jumpVol: 0.15 };
const NO_JUMPS = { jumpRate: 0, jumpMean: 0, jumpVol: 0 };

/** A barrier that no path reaches leaves a plain option, but takes it from the Fourier pricer. */
const UNREACHED = { knockOut: 1e9 };

const models = new Map();

/** A built-in model's name, or lines of equations whose parameters are the values'. */
function price(model, values, contract, strikes = STRIKES) {
  const parameters = Object.fromEntries(Object.keys(values).map((name) => [name, [0.01, 0.5]]));
  if (!models.has(model))
    models.set(
      model,
      new CompiledModel(Array.isArray(model) ? { equations: model.join('\n'), parameters } : model),
    );
  return models.get(model).price(values, { ...MARKET, maturity: 1, type: 'call', ...contract }, strikes);
}

const optionOf = (
  strike,
  { spot = 100, maturity = 1, type = 'call', rate = 0.05, dividend = 0.02 } = {},
) => ({
  type,
  strike,
  maturity,
  spot,
  forward: spot * Math.exp((rate - dividend) * maturity),
  discount: Math.exp(-rate * maturity),
});

const bates = new BatesPricer();
const fourier = (values, contract) => (strike, spot) =>
  bates.price({ ...NO_JUMPS, ...values }, optionOf(strike, { ...contract, spot }));

/** Each price is within its estimated error of `exact(strike, spot)`, that is within the tolerance, and the Greeks agree. */
function expectRight(values, exact, { strikes = STRIKES, tolerance = 0.01, greeks = 1 } = {}) {
  values.forEach(({ price, priceError, delta, gamma }, i) => {
    const [down, value, up] = [99.9, 100, 100.1].map((spot) => exact(strikes[i], spot));
    expect(Math.abs(price - value)).toBeLessThanOrEqual(priceError);
    expect(priceError).toBeLessThanOrEqual(tolerance);
    if (!greeks) return;
    expect(Math.abs(delta - (up - down) / 0.2)).toBeLessThan(2e-3 * greeks);
    const bend = (up - 2 * value + down) / 0.01;
    expect(Math.abs(gamma - bend)).toBeLessThan(greeks * (2e-4 + 0.02 * Math.abs(bend)));
  });
}

function expectAlike(values, others) {
  values.forEach(({ price, priceError }, i) => {
    expect(Math.abs(price - others[i].price)).toBeLessThanOrEqual(priceError + others[i].priceError);
    expect(priceError + others[i].priceError).toBeLessThan(0.2);
  });
}

/** By reflection at the barrier (Reiner and Rubinstein, "Breaking Down the Barriers"). */
function knockedOut(sigma, { knockOut: barrier, type = 'call', maturity = 1 }) {
  const deviation = sigma * Math.sqrt(maturity);
  const sign = type === 'call' ? 1 : -1;
  return (strike, spot) => {
    const low = Math.max(barrier < 100 ? barrier : 0, sign > 0 ? strike : 0);
    const high = Math.min(barrier > 100 ? barrier : Infinity, sign > 0 ? Infinity : strike);
    const inside = (from) => {
      const { forward, discount } = optionOf(strike, { spot: from, maturity });
      const chance = (shift) =>
        normalCdf(Math.log(forward / low) / deviation + shift) -
        normalCdf(Math.log(forward / high) / deviation + shift);
      return sign * discount * (forward * chance(deviation / 2) - strike * chance(-deviation / 2));
    };
    return low < high
      ? inside(spot) - (barrier / spot) ** (0.06 / sigma ** 2 - 1) * inside(barrier ** 2 / spot)
      : 0;
  };
}

const VARIANCE = ['dv = kappa*(theta - v)*dt + xi*sqrt(v)*dW2', 'dW1*dW2 = rho*dt'];
const TWO_VARIANCES = [
  'dS = S*(sqrt(v)*dW1 + sqrt(w)*dW3)',
  ...VARIANCE,
  'dw = kappa*(theta - w)*dt + xi*sqrt(w)*dW4',
  'dW3*dW4 = rho*dt',
];
const halves = (values) => ({
  ...values,
  v0: values.v0 / 4,
  w0: (3 * values.v0) / 4,
  theta: values.theta / 2,
});

describe('an affine model', () => {
  it("has Bates's prices, however it is written", () => {
    const scaled = [
      'dS = 2*S*sqrt(v)*dW1 + (S/exp(J) - S)*dN',
      ...VARIANCE,
      'N ~ poisson(jumpRate)',
      'J ~ normal(-jumpMean, jumpVol)',
    ];
    const values = { ...HESTON, ...JUMPS, v0: 0.01, theta: 0.0125, xi: 0.3 };
    expectRight(price(scaled, values), fourier({ ...HESTON, ...JUMPS }), { tolerance: 1e-8, greeks: 0.02 });
    expectRight(price(TWO_VARIANCES, halves(HESTON), { type: 'put' }), fourier(HESTON, { type: 'put' }), {
      tolerance: 1e-8,
    });
  });

  it("solves Riccati's equations where they have no closed form", () => {
    expectRight(price('heston', { ...HESTON, kappa: 0 }), fourier({ ...HESTON, kappa: 0 }), {
      tolerance: 1e-4,
    });
  });

  it('agrees with paths where the variance jumps too, and raises the rate of jumps', () => {
    const model = [
      'dS = sqrt(v)*S*dW1 + S*(exp(J - Z) - 1)*dN',
      `${VARIANCE[0]} + Z*dN`,
      VARIANCE[1],
      'N ~ poisson(jumpRate + 5*v)',
      'J ~ normal(jumpMean, jumpVol)',
      'Z ~ exponential(rise)',
    ];
    const values = { ...HESTON, ...JUMPS, xi: 0.3, rise: 0.05 };
    expectAlike(
      price(model, values, { type: 'put' }),
      price(model, values, { ...UNREACHED, type: 'put', tolerance: 2e-3 }),
    );
  });

  it('needs nothing that only the drift uses', () => {
    const model = new CompiledModel({
      equations: 'dS = r*S*dt + sigma*S*dW1\ndr = kappa*(theta - r)*dt + xi*dW2\ndW1*dW2 = rho*dt',
      parameters: { sigma: [0.1, 1], kappa: [0, 1], theta: [0, 1], xi: [0, 1], rho: [-1, 1] },
    });
    const [{ price }] = model.price({ sigma: 0.2 }, { ...MARKET, maturity: 1, type: 'call' }, [100]);
    expect(price).toBeCloseTo(blackScholesPrice(optionOf(100), 0.2), 9);
    expect(() => model.price({}, { ...MARKET, maturity: 1, type: 'call' }, [100])).toThrow(
      'a value for sigma',
    );
  });
});

describe('a grid', () => {
  const random = new Random('grids');
  const logUniform = (low, high) => low * (high / low) ** random.uniform();
  const drawContract = () => {
    const maturity = logUniform(0.03, 4);
    const strikes = [-1.2, 0, 0.8].map((z) => 100 * Math.exp(0.25 * z * Math.sqrt(maturity)));
    return { contract: { maturity, type: random.uniform() < 0.5 ? 'put' : 'call' }, strikes };
  };

  it('has an error that covers the true one, under Heston and Bates drawn at random', () => {
    for (let trial = 0; trial < 14; trial++) {
      const { contract, strikes } = drawContract();
      const values = {
        v0: logUniform(0.01, 0.3),
        kappa: logUniform(0.3, 10),
        theta: logUniform(0.02, 0.2),
        xi: logUniform(0.1, 1.2),
        rho: random.between(-0.9, 0.5),
        ...(trial < 2 && JUMPS),
      };
      const found = price(trial < 2 ? 'bates' : 'heston', values, { ...contract, ...UNREACHED }, strikes);
      expectRight(found, fourier(values, contract), { strikes });
    }
  });

  it('covers the true error of barriers and American puts under a lognormal price', () => {
    for (let trial = 0; trial < 20; trial++) {
      const { contract, strikes } = drawContract();
      const sigma = logUniform(0.08, 0.8);
      const distance = sigma * Math.sqrt(contract.maturity) * random.between(0.2, 1.5);
      const out = { ...contract, knockOut: 100 * Math.exp(trial % 2 ? distance : -distance) };
      expectRight(price('gbm', { sigma }, out, strikes), knockedOut(sigma, out), { strikes });
      const put = { ...contract, type: 'put', exercise: 'american' };
      const exact = (strike) => americanPrice(optionOf(strike, put), sigma);
      expectRight(price('gbm', { sigma }, put, strikes), exact, { strikes, greeks: 0 });
    }
  });

  it('adds up in and out to the plain option, and keeps parity', () => {
    const values = { a0: 1, beta: 0.7, nu: 0.6, rho: -0.5 };
    const [call, put, out, into] = [{}, { type: 'put' }, { knockOut: 80 }, { knockIn: 80 }].map((contract) =>
      price('sabr', values, contract),
    );
    STRIKES.forEach((strike, i) => {
      expect(out[i].price + into[i].price).toBeCloseTo(call[i].price, 2);
      expect(into[i].price).toBeGreaterThan(0.01);
      const { forward, discount } = optionOf(strike);
      expect(call[i].price - put[i].price).toBeCloseTo(discount * (forward - strike), 3);
    });
    expect(price('sabr', values, { knockOut: 100 })[0].price).toBe(0);
    expect(price('sabr', values, { knockIn: 100 })).toEqual(call);
  });

  it('absorbs at 0, as the reflected normal price shows', () => {
    const call = (strike, spot) => {
      const above = (from) =>
        (from - strike) * normalCdf((from - strike) / 70) +
        (70 * Math.exp(-(((from - strike) / 70) ** 2) / 2)) / Math.sqrt(2 * Math.PI);
      return above(spot) - above(-spot);
    };
    expectRight(price('cev', { sigma: 70, beta: 0 }, { rate: 0, dividend: 0 }), call);
  });

  it("gives qv-price's values, also for a strict local martingale", () => {
    for (const [s, maturity] of [
      [2, 1],
      [6, 5],
    ]) {
      const values = { sigma0: 0.3, q: 0.5, s };
      const pricer = new QuadraticVolPricer({
        model: { ...values, x0: 100 },
        spot: 100,
        rate: 0.05,
        maturity,
      });
      const exact = STRIKES.map((strike) => ({ ...pricer.value('call', strike), priceError: 2e-4 }));
      expectAlike(price('quadratic-vol', values, { maturity, dividend: 0 }), exact);
    }
  });

  it.each([
    ['(1 + t)^2', 4, 124 / 3],
    ['1 + 3*min(max(1000*(t - 0.37), 0), 1)', 4, 4 + 3 * (4 - 0.3705)],
    ['1 + 100*max(0, 1 - abs(t - 0.2)/0.01)', 0.5, 1.5],
    ['100*max(t - 0.45, 0)', 0.5, 0.125],
  ])('follows a variance of %s', (shape, maturity, integral) => {
    const exact = (strike, spot) =>
      blackScholesPrice(optionOf(strike, { spot, maturity }), 0.2 * Math.sqrt(integral / maturity));
    expectRight(price([`dS = sigma*sqrt(${shape})*S*dW`], { sigma: 0.2 }, { maturity }), exact);
  });

  it("keeps above 0 a state whose drift repels it from there: Heston's volatility", () => {
    const lines = ['dS = y*S*dW1', 'dy = ((kappa*theta - xi^2/4)/y - kappa*y)/2*dt + xi/2*dW2', VARIANCE[1]];
    const values = { kappa: 2, theta: 0.09, xi: 0.4, rho: -0.7 };
    const contract = { maturity: 0.5 };
    expectRight(price(lines, { ...values, y0: 0.1 }, contract), fourier({ ...values, v0: 0.01 }, contract));
  });

  it("agrees with Kou's characteristic function", () => {
    const values = { sigma: 0.16, jumpRate: 4, upShare: 0.4, upMean: 0.1, downMean: 0.2 };
    expectAlike(price('kou', values), price('kou', values, UNREACHED));
  });

  it('stays stable where the volatility has a root and grows without bound', () => {
    const model = ['u = S/S0 - 1', 'dS = sqrt(v)*S0*(1 + q*u + s*u^2/2)*dW1', ...VARIANCE];
    const values = { v0: 0.2, kappa: 24, theta: 0.07, xi: 2.9, rho: -0.9, q: -0.8, s: -1.6 };
    const put = { type: 'put', rate: 0, dividend: 0 };
    // Without interest a put is never exercised early, so the backward solver must agree.
    expectAlike(
      price(model, values, put, [100]),
      price(model, values, { ...put, exercise: 'american' }, [100]),
    );
  });
});

describe('early exercise', () => {
  // Clarke and Parrott's example, with the values of Ikonen and Toivanen, "Efficient Numerical Methods for Pricing
  // American Options under Stochastic Volatility".
  it('has the published values under Heston', () => {
    const values = { v0: 0.0625, kappa: 5, theta: 0.16, xi: 0.9, rho: 0.1 };
    const put = { type: 'put', exercise: 'american', maturity: 0.25, rate: 0.1, dividend: 0 };
    [2, 1.1076, 0.52, 0.2137, 0.082].forEach((published, i) =>
      expect(price('heston', values, { ...put, spot: 8 + i }, [10])[0].price).toBeCloseTo(published, 3),
    );
  });

  it('has the Greeks of the lognormal put, and the same values where each strike is solved alone', () => {
    const put = { type: 'put', exercise: 'american' };
    const exact = (strike, spot) => americanPrice(optionOf(strike, { type: 'put', spot }), 0.25);
    const strikes = [90, 110];
    const alone = price('cev', { sigma: 0.25, beta: 1 + 1e-8 }, put, strikes);
    expectRight(alone, exact, { strikes, greeks: 0 });
    price('gbm', { sigma: 0.25 }, put, strikes).forEach(({ delta, gamma }, i) => {
      const [down, value, up] = [99, 100, 101].map((spot) => exact(strikes[i], spot));
      for (const each of [delta, alone[i].delta]) expect(each).toBeCloseTo((up - down) / 2, 3);
      for (const each of [gamma, alone[i].gamma]) expect(each).toBeCloseTo(up - 2 * value + down, 3);
    });
  });

  it('has a gamma that steps to 0 at the exercise boundary, without ripples', () => {
    const put = { type: 'put', exercise: 'american', dividend: 0 };
    const found = price(
      'heston',
      { v0: 0.04, kappa: 2, theta: 0.04, xi: 0.4, rho: -0.6 },
      put,
      [115, 116, 117, 118, 120, 121],
    );
    expect(found.map(({ gamma }) => Math.round(20 * gamma))).toEqual([1, 1, 1, 1, 0, 0]);
  });

  it('adds nothing to a call without dividends, also with jumps and a barrier', () => {
    const values = { sigma: 0.2, ...JUMPS };
    for (const barrier of [{}, { knockOut: 80 }, { knockIn: 80 }, { knockIn: 125 }]) {
      const call = { dividend: 0, ...barrier };
      expectAlike(
        price('merton', values, { ...call, exercise: 'american' }, [100]),
        price('merton', values, call, [100]),
      );
    }
  });

  it("adds nothing to Bates's call without dividends", () => {
    const values = { ...HESTON, ...JUMPS };
    expectRight(
      price('bates', values, { dividend: 0, exercise: 'american' }),
      fourier(values, { dividend: 0 }),
    );
  });

  it('has an error that covers the true one near the exercise boundary', () => {
    const strikes = Array.from({ length: 25 }, (_, i) => 130 + 2 * i);
    const put = { type: 'put', maturity: 7.5, dividend: 0 };
    const exact = (strike) => americanPrice(optionOf(strike, put), 0.3);
    expectRight(price('gbm', { sigma: 0.3 }, { ...put, exercise: 'american' }, strikes), exact, {
      strikes,
      greeks: 0,
    });
  });

  it('is refused where there is no method', () => {
    expect(() => price(TWO_VARIANCES, halves(HESTON), { exercise: 'american' })).toThrow(
      'at most two states',
    );
    expect(() => price('heston', HESTON, { exercise: 'american', fixings: 2 })).toThrow('on an average');
  });
});

describe('an average', () => {
  it('of two fixings is one integral, on a grid and on paths', () => {
    const exact = (strike, spot) => {
      let sum = 0;
      for (let z = -8; z <= 8; z += 0.02) {
        const first = spot * Math.exp((0.03 - 0.3 ** 2 / 2) / 2 + 0.3 * Math.sqrt(0.5) * z);
        const rest = optionOf(2 * strike - first, { spot: first, maturity: 0.5 });
        const value =
          rest.strike > 0 ? blackScholesPrice(rest, 0.3) : rest.discount * (rest.forward - rest.strike);
        sum += (0.02 * Math.exp((-z * z) / 2) * value) / Math.sqrt(8 * Math.PI);
      }
      return Math.exp(-0.025) * sum;
    };
    expectRight(price('gbm', { sigma: 0.3 }, { fixings: 2 }), exact, { tolerance: 0.005, greeks: 0.1 });
    expectRight(price('cev', { sigma: 0.3, beta: 1 + 1e-8 }, { fixings: 2 }), exact, { greeks: 2 });
  });

  // The value is in QuantLib's test of Vecer's engine.
  it('of many fixings tends to the published value of a continuous one', () => {
    const contract = { spot: 2, dividend: 0, tolerance: 1e-5 };
    const [fewer, more] = [100, 200].map(
      (fixings) => price('gbm', { sigma: 0.5 }, { ...contract, fixings }, [2])[0].price,
    );
    expect(2 * more - fewer).toBeCloseTo(0.246416, 4);
  });

  it('has the same value on a grid and on paths under jumps', () => {
    const values = { sigma: 0.2, ...JUMPS };
    const put = { type: 'put', fixings: 6, tolerance: 5e-4 };
    expectAlike(price('merton', values, put), price('merton', values, { ...put, ...UNREACHED }));
  });
});

describe('paths', () => {
  it('agree with a grid on an average, where the variance often reaches 0', () => {
    const values = { ...HESTON, xi: 1 };
    const grid = price('heston', values, { fixings: 12 }, [110]);
    // Not quite free of scale, so it takes paths.
    const lines = ['dS = sqrt(v)*S^1.00000001*dW1', ...VARIANCE];
    const paths = price(lines, values, { fixings: 12, tolerance: 2e-4 }, [110]);
    expectAlike(paths, grid);
    expect(paths[0].delta).toBeCloseTo(grid[0].delta, 2);
  });

  it('do not lose the price where a hidden state oversteps its upper end', () => {
    const lines = [
      'dS = (0.1 + 0.4*y)*S*dW1',
      'dy = 2*(0.6 - y)*dt + xi*sqrt(y*(1 - y))*dW2',
      'dW1*dW2 = rho*dt',
    ];
    const values = { y0: 0.8, xi: 1, rho: -0.6 };
    const put = { type: 'put', fixings: 2, tolerance: 1e-3 };
    expectAlike(price(lines, values, { ...put, ...UNREACHED }, [100]), price(lines, values, put, [100]));
  });

  it('agree with a grid on a barrier, under two variances that sum to one', () => {
    const values = { ...HESTON, xi: 0.25 };
    const contract = { type: 'put', knockOut: 115, tolerance: 6e-4 };
    const found = price(TWO_VARIANCES, halves(values), contract);
    expectAlike(found, price('heston', values, contract));
    for (const { priceError } of found) expect(priceError).toBeLessThan(0.06);
  });

  it('agree with a grid under jumps that depend on the price, and a lognormal volatility', () => {
    const lines = [
      'dS = a*S^0.8*dW1 + J*sqrt(S)*dN',
      'da = nu*a*dW2',
      'dW1*dW2 = rho*dt',
      'N ~ poisson(2)',
      'J ~ normal(-1, 1)',
    ];
    const idle = [lines[0].replace('a*', 'a*b*'), ...lines.slice(1), 'db = 1e-9*b*dW3'];
    const values = { a0: 0.5, nu: 0.7, rho: -0.5 };
    const contract = { type: 'put', maturity: 0.25, knockOut: 120, tolerance: 0.01 };
    expectAlike(price(idle, { ...values, b0: 1 }, contract), price(lines, values, contract));
  });

  it('give a strike the same value alone', () => {
    const contract = { ...UNREACHED, fixings: 4, tolerance: 1e-3 };
    const values = { sigma: 0.2, ...JUMPS };
    expect(price('merton', values, contract, [115])[0]).toEqual(price('merton', values, contract)[2]);
  });
});

describe('a compiled model', () => {
  it('simulates with its own drift, the same for the same seed', () => {
    const model = new CompiledModel('heston');
    const simulate = () =>
      model.simulate({ ...HESTON, mu: 0.2 }, { start: 100, years: 1, steps: 20, paths: 4000, seed: [1] });
    const steps = simulate();
    const [prices, variances] = steps[20].map((values) => values.reduce((sum, value) => sum + value) / 4000);
    expect(Math.abs(prices - 100 * Math.exp(0.2))).toBeLessThan(1.5);
    expect(variances).toBeCloseTo(0.05 - 0.01 * Math.exp(-1.5), 2);
    expect(simulate()[20][0][7]).toBe(steps[20][0][7]);
  });

  it('prices under every built-in model', () => {
    const values = {
      ...HESTON,
      ...JUMPS,
      sigma: 0.2,
      sigma0: 0.2,
      a0: 0.2,
      beta: 1,
      gamma: 1,
      nu: 0.5,
      q: 0.5,
      s: 1,
    };
    for (const name of Object.keys(BUILT_IN_MODELS)) {
      const [{ price: value, priceError }] = price(
        name,
        { ...values, upShare: 0.3, upMean: 0.1, downMean: 0.1 },
        {},
        [100],
      );
      expect(value, name).toBeGreaterThan(2.89);
      expect(priceError, name).toBeLessThan(0.01);
    }
  });
});
