// All options of a surface on the same paths.
import { type Strip, unitOption } from '../../options/smiles.ts';
import { type Carry, type Dynamics, payoffOf } from '../dynamics.ts';
import { BLOCK } from './noise.ts';
import { timesThrough, Walker } from './walker.ts';

export interface PathEffort {
  times: number[];
  blocks: number;
  /** Names the draws. */
  stream: string;
}

export const pathTimes = (dynamics: Dynamics, maturities: readonly number[], perYear: number): number[] => {
  // The first maturity may be short, and needs some steps of its own.
  const stops = maturities.flatMap((stop, i) => (i > 0 ? [stop] : [1, 2, 3, 4].map((k) => (stop * k) / 4)));
  return timesThrough(dynamics, stops, perYear, 2);
};

/** The values of unit options, by strip. All share their paths, and two walks take out Euler's bias. */
export function pathTimeValues(
  dynamics: Dynamics,
  carry: Carry,
  strips: readonly Strip[],
  { times, blocks, stream }: PathEffort,
): Float64Array[] {
  const walker = new Walker(dynamics, carry, times);
  walker.noise.restart(stream);
  const values = strips.map(({ logStrikes }) => new Float64Array(logStrikes.length));
  const options = strips.map(({ maturity, logStrikes }) =>
    Array.from(logStrikes, (k) => unitOption(maturity, k)),
  );
  for (let block = 0; block < blocks; block++) {
    walker.noise.advance();
    for (const [stride, weight] of [
      [1, 2],
      [2, -1],
    ]) {
      const visit = (index: number, prices: Float64Array): void =>
        strips.forEach(({ maturity }, s) => {
          if (maturity !== times[index]) return;
          const { forward } = carry(maturity);
          options[s].forEach(({ type, strike }, i) => {
            let sum = 0;
            for (let p = 0; p < BLOCK; p++) sum += payoffOf(type, prices[p], strike * forward);
            values[s][i] += (weight * sum) / (forward * blocks * BLOCK);
          });
        });
      walker.walk({ stride, spot: dynamics.start[0], visit });
    }
  }
  return values;
}
