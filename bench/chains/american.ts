import { americanImpliedVolatilities, type AmericanOption } from '@calfarm/numerics';
import { fastestWithin, formatSeconds, type Ratio, runPeer } from '../comparison.ts';

interface Trial {
  engine: string;
  error: number;
  seconds: number;
}

const MARKET = { spot: 100, rate: 0.05, dividend: 0.015 };
const TOLERANCE = 2e-4;

/** The out-of-the-money quotes of a fund's chain, within two deviations of the forward. */
const quotes = [21, 45, 90, 180, 270, 365, 545, 730, 1000].flatMap((days) =>
  Array.from({ length: 20 }, (_, i) => {
    const maturity = days / 365;
    const forward = MARKET.spot * Math.exp((MARKET.rate - MARKET.dividend) * maturity);
    const deviations = (i - 9.5) / 5;
    const strike = forward * Math.exp(0.2 * deviations * Math.sqrt(maturity));
    const option: AmericanOption = {
      type: strike < forward ? 'put' : 'call',
      spot: MARKET.spot,
      strike,
      maturity,
      forward,
      discount: Math.exp(-MARKET.rate * maturity),
    };
    return { ...option, days, volatility: 0.2 - 0.03 * deviations + 0.005 * deviations * deviations };
  }),
);

/** Against QuantLib's fastest engine that is accurate enough, and against the scheme that it ships as its fast one. */
export function americanVolatilities(): Ratio[] {
  const { prices, trials } = runPeer<{ prices: number[]; trials: Trial[] }>('chains/american_peer.py', {
    ...MARKET,
    quotes,
    tolerance: TOLERANCE,
  });
  const solve = (): (number | null)[] => americanImpliedVolatilities(quotes, prices);
  const seconds = fastestWithin(1, solve);
  const error = Math.max(
    ...solve().map((volatility, i) => Math.abs((volatility ?? NaN) - quotes[i].volatility)),
  );
  if (!(error <= TOLERANCE)) throw new Error(`An American volatility is off by ${100 * error} points.`);
  const accurate = trials.filter((trial) => trial.error <= TOLERANCE).sort((a, b) => a.seconds - b.seconds);
  const shipped = accurate.slice(1).filter(({ engine }) => engine.includes('fast scheme'));
  const each = (total: number): string => formatSeconds(total / quotes.length);
  return [accurate[0], ...shipped].map((peer) => ({
    what: `American volatilities of ${quotes.length} quotes, to 0.02 points`,
    against: `QuantLib (${peer.engine})`,
    ratio: peer.seconds / seconds,
    goal: { atLeast: 20 },
    detail: `${each(seconds)} against ${each(peer.seconds)} a quote; largest errors ${(100 * error).toFixed(4)} and ${(100 * peer.error).toFixed(4)} points`,
  }));
}
