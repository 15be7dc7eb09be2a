import fs from 'node:fs';
import path from 'node:path';
import { readSurface } from '@calfarm/market-data';
import { BatesPricer, fourierSmile, type QuotedSmile, Random } from '@calfarm/numerics';

/** Maturities are whole days, since QuantLib counts in dates. */
export interface Expiry {
  days: number;
  forward: number;
  discount: number;
  strikes: number[];
  volatilities: number[];
}

export interface Market {
  name: string;
  spot: number;
  expiries: Expiry[];
}

const DAYS_PER_YEAR = 365;

export function smileOf({ days, forward, strikes, volatilities }: Expiry): QuotedSmile {
  return {
    maturity: days / DAYS_PER_YEAR,
    logStrikes: strikes.map((strike) => Math.log(strike / forward)),
    volatilities,
  };
}

export function flatExpiry(spot: number, days: number, strikes: number[]): Expiry {
  const discount = Math.exp((-0.035 * days) / DAYS_PER_YEAR);
  return { days, forward: spot / discount, discount, strikes, volatilities: [] };
}

/** Each model near its fit to the DAX, with noise as large as that fit's errors. */
const DAX_FITS = {
  heston: {
    v0: 0.2,
    kappa: 15,
    theta: 0.075,
    xi: 3.3,
    rho: -0.5,
    jumpRate: 0,
    jumpMean: 0,
    jumpVol: 0,
    noise: 0.013,
  },
  bates: {
    v0: 0.14,
    kappa: 9.5,
    theta: 0.03,
    xi: 0.87,
    rho: -0.54,
    jumpRate: 0.3,
    jumpMean: -0.27,
    jumpVol: 0.27,
    noise: 0.006,
  },
};

/** 13 strikes by 8 expiries. */
export function daxLikeMarket(name: keyof typeof DAX_FITS): Market {
  const { noise, ...model } = DAX_FITS[name];
  const spot = 4500;
  const strikes = Array.from({ length: 13 }, (_, i) => 3400 + 180 * i);
  const pricer = new BatesPricer();
  const random = new Random('dax-like');
  const expiries = [2, 6, 11, 24, 37, 49, 75, 100].map((weeks) => {
    const expiry = flatExpiry(spot, 7 * weeks, strikes);
    const volatilities = Array.from(
      fourierSmile(pricer, model, smileOf(expiry)),
      (vol) => vol + noise * random.normal(),
    );
    return { ...expiry, volatilities };
  });
  return { name: 'a DAX-like surface', spot, expiries };
}

export async function readMarket(file: string): Promise<Market> {
  const { spot, maturity, strike, forward, discount, impliedVol } = await readSurface(fs.readFileSync(file));
  if (!impliedVol) throw new Error(`${file} is a raw chain. The comparison needs the plain form.`);
  const expiries = new Map<number, Expiry>();
  maturity.forEach((years, i) => {
    const days = Math.max(1, Math.round(years * DAYS_PER_YEAR));
    const expiry = expiries.get(days) ?? {
      days,
      forward: forward[i],
      discount: discount[i],
      strikes: [],
      volatilities: [],
    };
    expiries.set(days, expiry);
    expiry.strikes.push(strike[i]);
    expiry.volatilities.push(impliedVol[i]);
  });
  return { name: path.basename(file), spot, expiries: [...expiries.values()] };
}
