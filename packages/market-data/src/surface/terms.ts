// Each expiry's discount factor and forward.
import { dividendsValue } from '@calfarm/numerics';
import { count, median } from '@calfarm/tables';
import type { Style } from './column-kinds.ts';
import { Diagnostics } from './diagnostics.ts';
import type { SurfaceOptions } from './options.ts';
import { carriedForward, statedDiscount } from './plain-form.ts';
import type { Quote } from './ranges.ts';
import { parityForward, type Slice, sliceChain } from './slices.ts';
import type { Snapshot } from './snapshot.ts';

export type Terms = Pick<Quote, 'maturity' | 'forward' | 'discount'>;

interface Context extends Pick<Snapshot, 'spot' | 'dividends'> {
  /** Of each slice. */
  styles: Style[];
  options: SurfaceOptions;
}

/** A short expiry's slope is too noisy to give a rate, but any discount near 1 prices it well. */
const isPlausible = (discount: number, years: number): boolean =>
  discount < Math.exp(0.02 * years) + 0.001 && discount > Math.exp(-0.5 * years) - 0.001;

const rateOf = (discount: number, maturity: number): number => -Math.log(discount) / maturity;

/** Beyond this maturity parity gives a rate well, and neighbouring expiries' rates differ by less than UNEVEN. */
const LONG = 0.25;
const UNEVEN = 0.02;

/** NaN where it is implausible, or far from what the expiries around it give, as stale quotes make it. */
function parityDiscounts(slices: Slice[]): number[] {
  const plausible = slices.filter(({ slope, maturity }) => isPlausible(slope, maturity));
  const long = plausible.filter(({ maturity }) => maturity > LONG);
  const rates = long.map(({ slope, maturity }) => rateOf(slope, maturity));
  const stale = long.filter((_, i) => {
    const first = Math.max(Math.min(i - 1, long.length - 3), 0);
    return long.length >= 3 && Math.abs(rates[i] - median(rates.slice(first, first + 3))) > UNEVEN;
  });
  return slices.map((slice) => (plausible.includes(slice) && !stale.includes(slice) ? slice.slope : NaN));
}

export function findTerms(
  slices: Slice[],
  { spot, dividends, styles, options }: Context,
  diagnostics: Diagnostics,
): Terms[] {
  const implied = parityDiscounts(slices);
  const usualRate = median(
    implied.map((discount, i) => rateOf(discount, slices[i].maturity)).filter(Number.isFinite),
  );
  const sources = new Map<string, number>();
  const first = (candidates: [source: string, value: number][]): number => {
    const [source, value] = candidates.find(([, each]) => each > 0) ?? ['', NaN];
    if (source) sources.set(source, (sources.get(source) ?? 0) + 1);
    return value;
  };
  const terms = slices.map(({ maturity, markets: [{ row }], pairs }, i) => {
    const stated: [string, number] = ['discount comes from the stated rate', statedDiscount(row, options)];
    const parity: [string, number] = ['discount comes from put-call parity', implied[i]];
    // Early exercise steepens parity's slope, which then understates the rate.
    const discount = first([
      ...(styles[i] === 'american' || options.rate !== undefined ? [stated, parity] : [parity, stated]),
      ["discount comes from the other expiries' rate", Math.exp(-usualRate * maturity)],
      [
        'discount is taken as 1, for want of `rate`',
        row.forward > 0 || (styles[i] === 'american' && pairs.length > 0) ? 1 : NaN,
      ],
    ]);
    const carried = carriedForward(
      { spot, dividends, fileYield: row.dividend || 0 },
      { maturity, discount },
      options,
    );
    const hasRate = !Number.isNaN(stated[1]);
    const forward = first([
      ['forward comes from put-call parity', parityForward(pairs, discount)],
      ["forward is the file's", row.forward],
      ['forward comes from the spot, rate and dividend', hasRate ? carried : NaN],
    ]);
    return { maturity, forward, discount };
  });
  for (const [source, expiries] of sources)
    diagnostics.notes.push(`For ${count(expiries, 'expiry', 'expiries')}, the ${source}.`);
  warnOfUnevenRates(
    terms.filter(({ discount }, i) => discount === implied[i] && styles[i] === 'european'),
    diagnostics,
  );
  return terms;
}

function warnOfUnevenRates(fromParity: Terms[], diagnostics: Diagnostics): void {
  const rates = fromParity
    .filter(({ maturity }) => maturity > LONG)
    .map(({ discount, maturity }) => 100 * rateOf(discount, maturity));
  const low = Math.min(...rates);
  const high = Math.max(...rates);
  if (high - low <= 100 * UNEVEN) return;
  diagnostics.warnings.push(
    `Beyond three months, put-call parity gives interest rates from ${low.toFixed(1)}% to ${high.toFixed(1)}%, so some quotes may be stale. Set \`rate\` to use one for all expiries.`,
  );
}

/** The stated spot, or the one that the nearest forward implies where the file has none or one that is far from it. */
export function spotOf(
  { spot: stated, dividends }: Snapshot,
  terms: Terms[],
  { spot: given, dividend = 0 }: SurfaceOptions,
  diagnostics: Diagnostics,
): number {
  const nearest = terms.find(({ forward, discount }) => forward * discount > 0);
  if (!nearest) return stated;
  const { forward, discount, maturity } = nearest;
  const cash = dividendsValue(dividends, nearest);
  const implied = Number((forward * discount * Math.exp(dividend * maturity) + cash).toPrecision(8));
  if (Number.isNaN(stated)) {
    diagnostics.notes.push(
      'The file gives no spot, so it is taken as the nearest forward, discounted. Set `spot` for another.',
    );
    return implied;
  }
  if (Math.abs(Math.log((forward + cash) / stated)) <= 0.05 + 0.2 * maturity) return stated;
  const remedy =
    given === undefined ? 'So that is used, discounted. Set `spot` for another.' : 'Check `spot`.';
  diagnostics.warnings.push(
    `The spot, ${stated}, is far from the nearest forward, ${forward.toPrecision(6)}. ${remedy}`,
  );
  return given ?? implied;
}

/** Roughly the interest rate that a day's discounts, forwards or prices imply, dividends aside. NaN if none do. */
export function marketRate({ rows, spot }: Snapshot): number {
  const stated = rows.map(({ discount, forward, maturity }) => rateOf(discount || spot / forward, maturity));
  const implied = (): number[] =>
    sliceChain(rows, new Diagnostics()).map(({ pairs, slope, maturity }) =>
      rateOf(spot / parityForward(pairs, slope) || slope, maturity),
    );
  return median((stated.some(Number.isFinite) ? stated : implied()).filter(Number.isFinite));
}
