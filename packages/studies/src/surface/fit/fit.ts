import type { OptionSurface } from '@calfarm/market-data';
import { HestonCalibration, type HestonFit, type HestonModel, Random, pow } from '@calfarm/numerics';
import { CellError, type Context } from '@calfarm/sweep';
import type { Cell } from './params.ts';
import { expiriesOf, type Expiry } from './quotes.ts';

export interface Market {
  expiries: Expiry[];
  calibration: HestonCalibration;
}

export function marketOf({ data, memo }: Context<OptionSurface>): Market {
  return memo('market', 'only', () => {
    const expiries = expiriesOf(data);
    return { expiries, calibration: new HestonCalibration(expiries) };
  });
}

function varianceAtTheMoney({ logStrikes, volatilities }: Expiry): number {
  const nearest = logStrikes.reduce((best, k, i) => (Math.abs(k) < Math.abs(logStrikes[best]) ? i : best), 0);
  return volatilities[nearest] ** 2;
}

/** The variances are drawn around the first and last expiry's, and the rest from what markets show. */
function drawStart(expiries: Expiry[], random: Random): HestonModel {
  const logUniform = (low: number, high: number): number => low * pow(high / low, random.uniform());
  return {
    v0: varianceAtTheMoney(expiries[0]) * logUniform(0.5, 2),
    kappa: logUniform(0.2, 20),
    theta: varianceAtTheMoney(expiries[expiries.length - 1]) * logUniform(0.3, 3),
    xi: logUniform(0.2, 3),
    rho: random.between(-0.9, 0.5),
  };
}

export function fitCell({ feller, restart }: Cell, context: Context<OptionSurface>): HestonFit {
  const { expiries, calibration } = marketOf(context);
  const fit = calibration.fit(drawStart(expiries, new Random('heston-surface', context.seed, restart)), {
    feller,
  });
  if (fit.sumOfSquares === Infinity)
    throw new CellError("The quotes have no model prices at this restart's start.");
  return fit;
}
