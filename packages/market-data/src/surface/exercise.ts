// American quotes.
import {
  americanImpliedVolatilities,
  type AmericanOption,
  blackScholesPrice,
  impliedVolatility,
} from '@calfarm/numerics';
import type { Style } from './column-kinds.ts';
import type { Diagnostics } from './diagnostics.ts';
import type { SurfaceOptions } from './options.ts';
import { statedDiscount } from './plain-form.ts';
import { type QuoteRow, TYPES } from './quote-row.ts';
import { FORWARD_PAIRS, nearestTheMoney, type Pair, parityForward, type Slice } from './slices.ts';
import type { Terms } from './terms.ts';

/** Options on these indexes and coins are European, in their weekly, quarterly, morning and evening forms too. */
const EUROPEAN = new RegExp(
  `^[$^_.]?(?:${`SPX XSP NDX XND NQX MNX M?RUT RUI RLG RLV VIX DJX XEO MXEA MXEF NANOS SOX OSX XAU HGX BKX UTY M?BTX CBTX
    O?DAX OESX ESX FTSE UKX CAC AEX O?SMI IBEX MIB OMXS NIFTY NKY TOPIX KOSPI TXO XJO HSI HSCEI HHI BTC ETH`.replace(
    /\s+/g,
    '|',
  )})(?:[WPQ]|[AP]M)?$`,
);

/** Those on shares and funds are nearly all American. */
export function styleOf({ style, symbol, root, venue }: QuoteRow, { exercise }: SurfaceOptions): Style {
  const isIndex = venue === 'crypto' || EUROPEAN.test(symbol) || EUROPEAN.test(root);
  const isShare = !isIndex && /^[A-Z]{1,5}(\d|[./-][A-Z])?$/.test(root || symbol);
  return exercise ?? style ?? (isShare ? 'american' : 'european');
}

export function reportExercise(american: Slice[], options: SurfaceOptions, diagnostics: Diagnostics): void {
  const rows = american.map(({ markets: [{ row }] }) => row);
  if (rows.length === 0) return;
  const [{ root, symbol, style }] = rows;
  const isGuess = (options.exercise ?? style) === undefined;
  const claim = isGuess ? `Options on ${root || symbol} are likely American` : 'The options are American';
  const otherwise = isGuess ? ' If they are not, set `exercise` to european.' : '';
  if (rows.every((row) => statedDiscount(row, options) > 0)) {
    diagnostics.notes.push(
      `${claim}, so the volatilities and forwards allow for early exercise.${otherwise}`,
    );
    return;
  }
  diagnostics.warnings.push(
    `${claim}, and early exercise hides the interest rate from put-call parity. Without one they are read as European, which overstates the volatilities and understates the forwards of long expiries. Set \`rate\`, such as 0.04.${otherwise}`,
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

/** Parity holds for the European prices at the American volatilities, which rest on the forward. So they take turns. */
export function americanForward(pairs: Pair[], terms: Terms & { spot: number }): number {
  const near = nearestTheMoney(pairs, FORWARD_PAIRS);
  const { spot, maturity, discount } = terms;
  let { forward } = terms;
  for (let turn = 0, moved = Infinity; turn < MOST_TURNS && moved > LAST_MOVE; turn++) {
    const [calls, puts] = TYPES.map((type) => {
      const options = near.map(({ strike }) => ({ type, strike, spot, maturity, forward, discount }));
      const volatilities = volatilitiesOf(
        options,
        near.map((pair) => pair[type]),
        true,
      );
      return options.map((option, i) => blackScholesPrice(option, volatilities[i]));
    });
    const european = near.map(({ strike }, i) => ({ strike, call: calls[i], put: puts[i] }));
    const next =
      parityForward(
        european.filter(({ call, put }) => call + put > 0),
        discount,
      ) || forward;
    moved = Math.abs(next / forward - 1);
    forward = next;
  }
  return forward;
}
