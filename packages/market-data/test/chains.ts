import { blackScholesPrice } from '@calfarm/numerics';
import { expect } from 'vitest';
import { readSurface } from '../src/index.ts';
import { bytes, lines } from './files.ts';

export const read = (file, options?) => readSurface(bytes(file), options);
export const near = (values, digits = 6) => Array.from(values, (value) => expect.closeTo(value, digits));

/** A call and a put at five strikes of each expiry, all at one volatility. */
export function quotes({
  day = '2024-01-05',
  expiries = ['2024-04-05', '2025-01-03'],
  spot = 100,
  rate = 0.05,
  dividend = 0.01,
  volatility = 0.3,
  price = blackScholesPrice,
  percents = [80, 90, 100, 110, 120],
} = {}) {
  return expiries.flatMap((expiry) => {
    const maturity = (Date.parse(expiry) - Date.parse(day)) / 86_400_000 / 365;
    const [forward, discount] = [spot * Math.exp((rate - dividend) * maturity), Math.exp(-rate * maturity)];
    return percents.flatMap((percent) =>
      ['call', 'put'].map((type) => {
        const option = { type, strike: (spot * percent) / 100, maturity, forward, discount, spot };
        return { ...option, day, expiry, letter: type[0].toUpperCase(), mid: price(option, volatility) };
      }),
    );
  });
}

export const table = (header, all, row) => lines(header, ...all.map((quote) => row(quote).join()));

export const occName = (root, { expiry, letter, strike }) =>
  `${root}${expiry.slice(2).replaceAll('-', '')}${letter}${String(strike * 1000).padStart(8, '0')}`;

/** What reading them should give. */
export function surfaceOf(all, digits = 6) {
  const kept = all.filter(({ type, strike, forward }) => (type === 'call') === strike >= forward);
  const column = (key) =>
    near(
      kept.map((quote) => quote[key]),
      digits,
    );
  return {
    maturity: column('maturity'),
    strike: column('strike'),
    forward: column('forward'),
    price: column('mid'),
  };
}

/** A surface with plain arrays, to match against. */
export const plain = (surface) =>
  Object.fromEntries(
    Object.entries(surface).map(([key, value]) => [key, value instanceof Float64Array ? [...value] : value]),
  );
