// Seeded daily markets whose truth is known. Each moves by about 1.2% a day, a third of its variance overnight.
import { Random } from '@calfarm/numerics';
import { formatTime } from '@calfarm/tables';

const DAILY = 0.012;
const DAY = 86_400_000;
const MONDAY = Date.UTC(2010, 0, 4);

/** Gives the log price after each share of a day in turn. */
type Market = (random: Random, symbol?: number) => (share: number) => number;

/** A log price whose drift and volatility, a day, are drawn before each step. */
const walk =
  (draw: (random: Random) => (share: number) => { drift: number; volatility: number }): Market =>
  (random) => {
    const next = draw(random);
    let level = 0;
    return (share) => {
      const { drift, volatility } = next(share);
      return (level +=
        (drift - (volatility * volatility) / 2) * share + volatility * Math.sqrt(share) * random.normal());
    };
  };

/** An Ornstein-Uhlenbeck process of variance 1, with its half-life in days. */
function wander(random: Random, halfLife: number): (share: number) => number {
  let value = random.normal();
  return (share) => {
    const kept = Math.exp((-Math.LN2 * share) / halfLife);
    return (value = kept * value + Math.sqrt(1 - kept * kept) * random.normal());
  };
}

const flat = walk(() => () => ({ drift: 0, volatility: DAILY }));

const trending = (annualDrift: number): Market =>
  walk((random) => {
    const trend = wander(random, 126);
    return (share) => ({ drift: (annualDrift / 252) * trend(share), volatility: DAILY });
  });

const reverting =
  (halfLife: number): Market =>
  (random) => {
    const gap = wander(random, halfLife);
    return (share) => DAILY * Math.sqrt(halfLife / (2 * Math.LN2)) * gap(share);
  };

const clustered = walk((random) => {
  const mood = wander(random, 20);
  return (share) => {
    const jump = random.uniform() < 0.01 ? 4 : 1;
    return { drift: 0.1 / 252, volatility: jump * DAILY * Math.exp(0.5 * mood(share) - 0.32) };
  };
});

/** No rule can time the first five. */
export const MARKETS = {
  flat,
  rising: walk(() => () => ({ drift: 0.2 / 252, volatility: DAILY })),
  clustered,
  // Each ten symbols share half of their variance.
  correlated(random, symbol = 0) {
    const common = clustered(new Random('sector', Math.floor(symbol / 10)));
    const own = clustered(random);
    return (share) => Math.SQRT1_2 * (common(share) + own(share));
  },
  // Each price is a bid or an ask, as in Roll, "A Simple Implicit Measure of the Effective Bid-Ask Spread".
  noisy(random) {
    const middle = flat(random);
    return (share) => middle(share) + (random.uniform() < 0.5 ? -0.01 : 0.01);
  },
  weakTrend: trending(0.25),
  strongTrend: trending(0.5),
  slowReversion: reverting(10),
  fastReversion: reverting(3),
} satisfies Record<string, Market>;

/** The lines of a long table of weekdays, without its header. */
export function marketLines(symbol: string, next: ReturnType<Market>, rows: number, digits = 8): string[] {
  const price = (share: number): string => (100 * Math.exp(next(share))).toPrecision(digits);
  return Array.from({ length: rows }, (_, row) => {
    const date = formatTime(MONDAY + DAY * (row + 2 * Math.floor(row / 5)));
    return `${date},${symbol},${price(1 / 3)},${price(2 / 3)}`;
  });
}

export const HEADER = 'date,symbol,open,close';

export function marketFile(kind: keyof typeof MARKETS, symbols: number, rows: number): string[] {
  const one = (i: number): string[] => marketLines(`S${i}`, MARKETS[kind](new Random(kind, i), i), rows);
  return [HEADER, ...Array.from({ length: symbols }, (_, i) => one(i + 1)).flat()];
}
