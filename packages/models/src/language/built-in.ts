import type { ModelText } from '@calfarm/core';

type Parameters = ModelText['parameters'];

// Bounds are wide where a parameter has the units of the price.
const DRIFT: Parameters = { mu: [-5, 5] };
const REVERSION: Parameters = { kappa: [0.001, 500], theta: [0.000001, 1000000] };
const SCALE: Parameters = { sigma: [0.000001, 100000] };
const VARIANCE: Parameters = {
  v0: [0.0001, 4],
  kappa: [0.01, 100],
  theta: [0.0001, 4],
  xi: [0.01, 10],
  rho: [-0.99, 0.99],
};
const NORMAL_JUMPS: Parameters = { jumpRate: [0, 300], jumpMean: [-0.5, 0.5], jumpVol: [0.005, 0.5] };
const QUADRATIC: Parameters = { q: [-10, 10], s: [-50, 50] };

const ROOT_VARIANCE = ['dv = kappa*(theta - v)*dt + xi*sqrt(v)*dW2', 'dW1*dW2 = rho*dt'];
const GARCH_VARIANCE = ['dv = kappa*(theta - v)*dt + xi*v*dW2', 'dW1*dW2 = rho*dt'];
const JUMP_LAWS = ['N ~ poisson(jumpRate)', 'J ~ normal(jumpMean, jumpVol)'];

export interface BuiltInModel extends ModelText {
  description: string;
}

function model(description: string, lines: string[], parameters: Parameters): BuiltInModel {
  return { description, equations: `${lines.join('\n')}\n`, parameters };
}

export const BUILT_IN_MODELS: Readonly<Record<string, BuiltInModel>> = {
  gbm: model('Geometric Brownian motion: a lognormal price', ['dS = mu*S*dt + sigma*S*dW'], {
    ...DRIFT,
    sigma: [0.001, 5],
  }),
  ou: model('Ornstein-Uhlenbeck, or Vasicek: reverts to a level', ['dX = kappa*(theta - X)*dt + sigma*dW'], {
    ...REVERSION,
    theta: [-1000000, 1000000],
    ...SCALE,
  }),
  cir: model(
    'Cox, Ingersoll and Ross: reverts, and stays positive',
    ['dX = kappa*(theta - X)*dt + sigma*sqrt(X)*dW'],
    { ...REVERSION, ...SCALE },
  ),
  ckls: model(
    'Chan, Karolyi, Longstaff and Sanders: reverts, with any power of the level as its volatility',
    ['dX = kappa*(theta - X)*dt + sigma*X^gamma*dW'],
    { ...REVERSION, ...SCALE, gamma: [0, 2.5] },
  ),
  cev: model('Constant elasticity of variance', ['dS = mu*S*dt + sigma*S^beta*dW'], {
    ...DRIFT,
    ...SCALE,
    beta: [0, 2],
  }),
  'three-halves': model(
    'The 3/2 model of a rate or a variance: reverts faster when it is high',
    ['dX = kappa*X*(theta - X)*dt + sigma*X^1.5*dW'],
    { ...REVERSION, kappa: [0.000001, 10000], ...SCALE },
  ),
  merton: model(
    'Merton: a lognormal price with lognormal jumps',
    ['dS = mu*S*dt + sigma*S*dW + S*(exp(J) - 1)*dN', ...JUMP_LAWS],
    { ...DRIFT, sigma: [0.02, 5], ...NORMAL_JUMPS },
  ),
  kou: model(
    'Kou: a lognormal price with exponential jumps up and down',
    [
      'dS = mu*S*dt + sigma*S*dW + S*(exp(U) - 1)*dN1 + S*(exp(-D) - 1)*dN2',
      'N1 ~ poisson(jumpRate*upShare)',
      'N2 ~ poisson(jumpRate*(1 - upShare))',
      'U ~ exponential(upMean)',
      'D ~ exponential(downMean)',
    ],
    {
      ...DRIFT,
      sigma: [0.02, 5],
      jumpRate: [0, 300],
      upShare: [0, 1],
      upMean: [0.002, 0.5],
      downMean: [0.002, 0.5],
    },
  ),
  heston: model(
    'Heston: a hidden variance that follows a square-root process',
    ['dS = mu*S*dt + sqrt(v)*S*dW1', ...ROOT_VARIANCE],
    { ...DRIFT, ...VARIANCE },
  ),
  bates: model(
    'Bates: Heston with lognormal jumps',
    ['dS = mu*S*dt + sqrt(v)*S*dW1 + S*(exp(J) - 1)*dN', ...ROOT_VARIANCE, ...JUMP_LAWS],
    { ...DRIFT, ...VARIANCE, ...NORMAL_JUMPS },
  ),
  sabr: model(
    'SABR: constant elasticity with a hidden lognormal volatility',
    ['dF = a*F^beta*dW1', 'da = nu*a*dW2', 'dW1*dW2 = rho*dt'],
    { a0: [0.0001, 10000], beta: [0, 1], nu: [0.01, 5], rho: [-0.99, 0.99] },
  ),
  'garch-diffusion': model(
    'The limit of GARCH: a hidden variance whose shocks grow with its level',
    ['dS = mu*S*dt + sqrt(v)*S*dW1', ...GARCH_VARIANCE],
    { ...DRIFT, ...VARIANCE, xi: [0.01, 15] },
  ),
  'quadratic-vol': model(
    'A local volatility that is a quadratic in the price',
    ['u = S/S0 - 1', 'dS = mu*S*dt + sigma0*S0*(1 + q*u + s*u^2/2)*dW'],
    { ...DRIFT, sigma0: [0.001, 5], ...QUADRATIC },
  ),
  'quadratic-lsv': model(
    'Quadratic local volatility, scaled by the hidden variance of garch-diffusion',
    ['u = S/S0 - 1', 'dS = mu*S*dt + sqrt(v)*S0*(1 + q*u + s*u^2/2)*dW1', ...GARCH_VARIANCE],
    { ...DRIFT, ...VARIANCE, xi: [0.01, 15], ...QUADRATIC },
  ),
};
