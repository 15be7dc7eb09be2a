// Dupire's local volatility, in terms of total implied variance (Gatheral, "The Volatility Surface", chapter 1).
import type { Strip } from '../options/smiles.ts';
import type { Carry, Dynamics } from './dynamics.ts';

/** The implied volatilities of several strips, end to end. */
type Surface = (strips: Strip[]) => Float64Array;

/**
 * At each strip's points, end to end. NaN where the surface allows arbitrage. `step` is that of the differences, as a
 * share of the maturity and of the standard deviation at the money.
 */
export function localVolatilities(surface: Surface, strips: readonly Strip[], step: number): Float64Array {
  const atTheMoney = surface(strips.map(({ maturity }) => ({ maturity, logStrikes: [0] })));
  const widths = strips.map(({ maturity }, s) => 4 * step * atTheMoney[s] * Math.sqrt(maturity));
  const moves = [
    [1, 0],
    [1, -1],
    [1, 1],
    [1 - step, 0],
    [1 + step, 0],
  ];
  const volatilities = surface(
    strips.flatMap(({ maturity, logStrikes }, s) =>
      moves.map(([time, side]) => ({
        maturity: maturity * time,
        logStrikes: Array.from(logStrikes, (k) => k + side * widths[s]),
      })),
    ),
  );
  let next = 0;
  const local = strips.flatMap(({ maturity, logStrikes }, s) => {
    const [total, below, above, earlier, later] = moves.map(([time]) =>
      volatilities.slice(next, (next += logStrikes.length)).map((vol) => vol * vol * maturity * time),
    );
    return Array.from(logStrikes, (k, i) => {
      const w = total[i];
      const slope = (above[i] - below[i]) / (2 * widths[s]);
      const bend = (above[i] - 2 * w + below[i]) / widths[s] ** 2;
      const density = (1 - (k * slope) / (2 * w)) ** 2 - ((slope * slope) / 4) * (1 / w + 1 / 4) + bend / 2;
      const growth = (later[i] - earlier[i]) / (2 * step * maturity);
      return density > 0 && growth > -1e-9 ? Math.sqrt(Math.max(growth, 0) / density) : NaN;
    });
  });
  return Float64Array.from(local);
}

// Each time has a table of so many local volatilities, even in asinh(log strike / deviation) up to ±FARTHEST.
const TABLE_CELLS = 512;
const FARTHEST = 5;
const EXACT_STEP = 1e-4;

// Where a surface's density all but vanishes, its local volatility is cut to this multiple of that at the money.
const HIGHEST = 50;

/** The model of one state that has a smooth surface's European prices. `knots` are the surface's expiries. */
export function localVolatilityModel(surface: Surface, carry: Carry, knots: readonly number[]): Dynamics {
  const tables = new Map<number, { forward: number; deviation: number; variances: Float64Array }>();
  const tableAt = (maturity: number): NonNullable<ReturnType<typeof tables.get>> => {
    const [atTheMoney] = surface([{ maturity, logStrikes: [0] }]);
    const deviation = atTheMoney * Math.sqrt(maturity);
    const logStrikes = Array.from(
      { length: TABLE_CELLS + 1 },
      (_, i) => deviation * Math.sinh(FARTHEST * ((2 * i) / TABLE_CELLS - 1)),
    );
    const variances = localVolatilities(surface, [{ maturity, logStrikes }], EXACT_STEP).map(
      (vol) => (vol < HIGHEST * atTheMoney ? vol : HIGHEST * atTheMoney) ** 2,
    );
    return { forward: carry(maturity).forward, deviation, variances };
  };
  return {
    start: [carry(0).forward],
    dependsOnTime: true,
    knots,
    jumps: [],
    coefficientsAt([prices], time) {
      const table = tables.get(time) ?? tableAt(Math.max(time, 1e-8));
      tables.set(time, table);
      const { forward, deviation, variances } = table;
      const variance = prices.map((price) => {
        const share = Math.asinh(Math.log(price / forward) / deviation) / (2 * FARTHEST) + 0.5;
        const place = TABLE_CELLS * Math.min(Math.max(share, 0), 1 - 1e-9);
        const i = Math.floor(place);
        return price * price * (variances[i] + (place - i) * (variances[i + 1] - variances[i]));
      });
      return { drift: [variance], covariance: [[variance]], rates: [] };
    },
  };
}
