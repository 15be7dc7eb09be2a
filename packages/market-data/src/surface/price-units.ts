import { DataError, median } from '@calfarm/tables';
import type { Diagnostics } from './diagnostics.ts';
import { pairsOf, type SurfaceOptions } from './options.ts';
import { type Slice, sliceOf } from './slices.ts';
import { type Snapshot, THOUSANDTHS, typical } from './snapshot.ts';

const slopeOf = (slices: Slice[]): number =>
  median(slices.filter(({ pairs }) => pairs.length >= 3).map(({ slope }) => slope));

/** In coin a call less a put is 1 − strike/forward, and a call is worth less than 1. */
function isInCoin(slices: Slice[], { rows, spot }: Snapshot): boolean {
  const slope = slopeOf(slices);
  const isCrypto = rows[0].venue === 'crypto';
  const level = spot || typical(rows, 'forward') || (isCrypto ? typical(rows, 'strike') : NaN);
  if (!Number.isNaN(slope)) return slope < 0.1 && Math.abs(Math.log(slope * level)) < 0.7;
  return (
    isCrypto && level > 100 && median(slices.flatMap(({ markets }) => markets.map(({ mid }) => mid))) < 0.5
  );
}

/** At each quote's own forward, which makes the prices undiscounted; else at the spot; else at parity's forward. */
function fromCoin({ markets, slope }: Slice, spot: number): Slice {
  return sliceOf(
    markets.map((market) => {
      const coin = market.row.forward || market.row.spot || spot || 1 / slope;
      return { ...market, bid: coin * market.bid, ask: coin * market.ask, mid: coin * market.mid };
    }),
  );
}

/** Parity's slope is a discount factor only if prices and strikes share a unit. */
export function inStrikeUnits(
  written: Slice[],
  snapshot: Snapshot,
  options: SurfaceOptions,
  diagnostics: Diagnostics,
): Slice[] {
  const { rows, spot } = snapshot;
  const stated = pairsOf(options.units).price;
  let slices = written;
  if (stated ? stated === 'coin' : isInCoin(written, snapshot)) {
    diagnostics.notes.push("The prices are in coin, and are turned into the strikes' currency.");
    slices = written.map((slice) => fromCoin(slice, spot));
  } else if (!(spot || typical(rows, 'forward')) && Math.abs(1000 * slopeOf(written) - 0.95) < 0.1) {
    diagnostics.notes.push(THOUSANDTHS);
    for (const row of rows) row.strike /= 1000;
    slices = written.map(({ markets }) => sliceOf(markets));
  }
  const slope = slopeOf(slices);
  if (Number.isNaN(slope) || (slope >= 0.1 && slope <= 10)) return slices;
  throw new DataError(
    `The prices are not in the strikes' unit: a call less a put falls by ${Number(slope.toPrecision(2))} for each 1 of strike, and should by about 1. If they are in coin, set \`units\` to price=coin. Convert prices that are in cents or per contract.`,
    'units',
  );
}
