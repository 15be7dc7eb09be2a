import {
  BatesCalibration,
  type BatesModel,
  HestonCalibration,
  type HestonModel,
  HestonPricer,
  type VarianceCalibration,
} from '@calfarm/numerics';
import { fastestSeconds, formatSeconds, type Ratio, runPeer } from '../comparison.ts';
import { daxLikeMarket, flatExpiry, type Market, readMarket, smileOf } from './markets.ts';

interface PeerBest<Outcome> {
  engine: string;
  seconds: number;
  outcome: Outcome;
}

const PEER = 'heston-pricing/peer.py';

export const START: HestonModel = { v0: 0.1, kappa: 1, theta: 0.1, xi: 0.5, rho: -0.5 };
const BATES_START: BatesModel = { ...START, jumpRate: 0.5, jumpMean: -0.1, jumpVol: 0.1 };

// Fang and Oosterlee's example, "A Novel Pricing Method for European Options Based on Fourier-Cosine Series Expansions".
const STRIP_MODEL: HestonModel = { v0: 0.0175, kappa: 1.5768, theta: 0.0398, xi: 0.5751, rho: -0.5711 };

// QuantLib counts as equally accurate with a sum of squares this share above ours, or prices this share of spot off.
const SSE_SLACK = 1e-4;
const PRICE_SLACK = 1e-10;

export function compareCalibration<Name extends string>(
  label: string,
  market: Market,
  calibration: Pick<VarianceCalibration<Name>, 'fit' | 'quoteCount'>,
  start: Record<Name, number>,
  goal = 25,
): Ratio {
  const sse = 1e4 * calibration.fit(start).sumOfSquares;
  const seconds = fastestSeconds(50, () => calibration.fit(start));
  const peer = runPeer<PeerBest<number>>(PEER, {
    kind: 'calibration',
    market,
    model: start,
    greatestSse: sse * (1 + SSE_SLACK),
  });
  return {
    what: `${label} calibration to ${market.name}, ${calibration.quoteCount} quotes`,
    against: `QuantLib (${peer.engine})`,
    ratio: peer.seconds / seconds,
    goal: { atLeast: goal },
    detail: `${formatSeconds(seconds)} against ${formatSeconds(peer.seconds)}; SSE ${sse.toFixed(3)} and ${peer.outcome.toFixed(3)}`,
  };
}

function compareStrip(): Ratio {
  const spot = 100;
  const expiry = flatExpiry(
    spot,
    365,
    Array.from({ length: 100 }, (_, i) => 50 + i),
  );
  const { forward, discount, strikes } = expiry;
  const pricer = new HestonPricer();
  const priceCalls = (): Float64Array =>
    pricer
      .timeValues(STRIP_MODEL, smileOf(expiry))
      .map((value, i) => discount * (forward * value + Math.max(forward - strikes[i], 0)));
  const seconds = fastestSeconds(2000, priceCalls);
  const peer = runPeer<PeerBest<number[]> & { exact: number[] }>(PEER, {
    kind: 'strip',
    market: { spot, expiries: [expiry] },
    model: STRIP_MODEL,
    tolerance: PRICE_SLACK * spot,
  });
  const errorOf = (prices: ArrayLike<number>): string =>
    (Math.max(...peer.exact.map((exact, i) => Math.abs(prices[i] - exact))) / spot).toExponential(0);
  return {
    what: 'Heston prices of 100 strikes',
    against: `QuantLib (${peer.engine})`,
    ratio: peer.seconds / seconds,
    goal: { atLeast: 10 },
    detail: `${formatSeconds(seconds)} against ${formatSeconds(peer.seconds)}; largest errors ${errorOf(priceCalls())} and ${errorOf(peer.outcome)} of spot`,
  };
}

/** CALFARM_BENCH_SURFACE names a plain-form surface to calibrate in place of the generated one. */
export async function marketToFit(model: 'heston' | 'bates'): Promise<Market> {
  const file = process.env.CALFARM_BENCH_SURFACE;
  return file ? readMarket(file) : daxLikeMarket(model);
}

export async function hestonPricing(): Promise<Ratio[]> {
  const market = await marketToFit('heston');
  const calibration = new HestonCalibration(market.expiries.map(smileOf));
  return [compareCalibration('Heston', market, calibration, START), compareStrip()];
}

export async function batesFit(): Promise<Ratio[]> {
  const market = await marketToFit('bates');
  const calibration = new BatesCalibration(market.expiries.map(smileOf));
  return [compareCalibration('Bates', market, calibration, BATES_START)];
}
