// American quotes.
import {
  americanImpliedVolatilities,
  type AmericanOption,
  blackScholesPrice,
  impliedVolatility,
} from '@calfarm/numerics';
import { DataError } from '@calfarm/tables';
import type { Style } from './column-kinds.ts';
import type { Diagnostics } from './diagnostics.ts';
import type { SurfaceOptions } from './options.ts';
import { type QuoteRow, TYPES } from './quote-row.ts';
import { usualStyle } from './roots.ts';
import { FORWARD_PAIRS, nearestTheMoney, type Pair, parityForward } from './slices.ts';

export const styleOf = (row: QuoteRow, { exercise }: SurfaceOptions): Style =>
  exercise ?? row.style ?? usualStyle(row);

export function reportExercise(
  { root, symbol, style }: QuoteRow,
  hasRate: boolean,
  options: SurfaceOptions,
  diagnostics: Diagnostics,
): void {
  const isGuess = (options.exercise ?? style) === undefined;
  const claim = isGuess ? `Options on ${root || symbol} are likely American` : 'The options are American';
  const otherwise = ' If they are not American, set `exercise` to european.';
  if (hasRate) {
    diagnostics.notes.push(
      `${claim}, so the volatilities and forwards allow for early exercise.${isGuess ? otherwise : ''}`,
    );
    return;
  }
  diagnostics.refusal = new DataError(
    `${claim}, and early exercise hides the interest rate from put-call parity, so they cannot be fitted without one. Set \`rate\`, such as 0.04.${otherwise}`,
    'rate',
  );
}

/** NaN for a price outside the no-arbitrage bounds. */
export function volatilitiesOf(options: AmericanOption[], prices: number[], isAmerican: boolean): number[] {
  const volatilities = isAmerican
    ? americanImpliedVolatilities(options, prices)
    : options.map((option, i) => impliedVolatility(option, prices[i]));
  return volatilities.map((volatility) => volatility ?? NaN);
}

const MOST_TURNS = 25;
const LAST_MOVE = 1e-5;

/** All that the options of one expiry share. */
export type Carry = Omit<AmericanOption, 'type' | 'strike'>;

/** The European prices at the American volatilities, of the pairs that have both. */
export function europeanPairs(pairs: Pair[], carry: Carry): Pair[] {
  const [calls, puts] = TYPES.map((type) => {
    const options = pairs.map(({ strike }) => ({ ...carry, type, strike }));
    const volatilities = volatilitiesOf(
      options,
      pairs.map((pair) => pair[type]),
      true,
    );
    return options.map((option, i) => blackScholesPrice(option, volatilities[i]));
  });
  return pairs
    .map(({ strike }, i) => ({ strike, call: calls[i], put: puts[i] }))
    .filter(({ call, put }) => call + put > 0);
}

/** Parity holds for those European prices, which rest on the forward. So they take turns. */
export function americanForward(pairs: Pair[], start: number, carryAt: (forward: number) => Carry): Carry {
  const near = nearestTheMoney(pairs, FORWARD_PAIRS);
  let forward = start;
  for (let turn = 0, moved = Infinity; turn < MOST_TURNS && moved > LAST_MOVE; turn++) {
    const carry = carryAt(forward);
    const next = parityForward(europeanPairs(near, carry), carry.discount) || forward;
    moved = Math.abs(next / forward - 1);
    forward = next;
  }
  return carryAt(forward);
}
