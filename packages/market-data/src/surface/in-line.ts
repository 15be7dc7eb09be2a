// Out-of-the-money prices rise towards the money, and by parity go on rising across it. Stale or wrong quotes do not.
import { type AmericanOption, blackScholesPrice, intrinsicValue } from '@calfarm/numerics';
import { volatilitiesOf } from './exercise.ts';
import type { Market } from './slices.ts';

export type Option = Market & AmericanOption;

const volatilityOf = (option: Option, isAmerican: boolean): number =>
  volatilitiesOf([option], [option.mid], isAmerican)[0];

/** Of two quotes by rising strike. */
function areInLine(low: Option | undefined, high: Option | undefined, isAmerican: boolean): boolean {
  if (!low || !high) return true;
  if (low.type === high.type) return low.type === 'put' ? low.mid <= high.mid : low.mid >= high.mid;
  const [put, call] = [low, high].map((option) =>
    isAmerican ? blackScholesPrice(option, volatilityOf(option, true)) : option.mid,
  );
  const slack = (low.ask - low.bid + high.ask - high.bid) / 2;
  return !(
    call > put + intrinsicValue({ ...low, type: 'call' }) + slack ||
    put > call + intrinsicValue({ ...high, type: 'put' }) + slack
  );
}

/** Of two neighbours that are out of line, drops the one that is at fault, where that restores the order. */
function withoutStrays(quotes: Option[], isAmerican: boolean): Option[] {
  const kept = [...quotes];
  const inLine = (low: number, high: number): boolean => areInLine(kept[low], kept[high], isAmerican);
  for (let i = 0; i + 1 < kept.length; i++) {
    if (inLine(i, i + 1)) continue;
    const suspects = [i, i + 1].filter((at) => inLine(at - 1, at + 1));
    if (suspects.length === 0) continue;
    // If either will do, it is the one whose volatility is further from the line between the quotes around both.
    const [from, to] = [kept[i - 1] ?? kept[i + 2], kept[i + 2] ?? kept[i - 1]].map(
      (each) => each ?? kept[i],
    );
    const [start, end] = [from, to].map((each) => volatilityOf(each, isAmerican));
    const distance = (at: number): number => {
      const share = from === to ? 0 : (kept[at].strike - from.strike) / (to.strike - from.strike);
      return Math.abs(Math.log(volatilityOf(kept[at], isAmerican) / (start + share * (end - start))));
    };
    kept.splice(suspects.sort((a, b) => distance(b) - distance(a))[0], 1);
    i--;
  }
  return kept;
}

/** A quote that breaks convexity is dropped if its volatility is this share away from its neighbours'. */
const STRAY_VOLATILITY = 0.1;

/** Where a butterfly would cost less than nothing, drops the leg whose volatility stands out. */
function withoutKinks(quotes: Option[], isAmerican: boolean): Option[] {
  const kept = [...quotes];
  const between = (at: number, valueOf: (option: Option) => number): number => {
    const [low, middle, high] = kept.slice(at - 1, at + 2);
    const share = (middle.strike - low.strike) / (high.strike - low.strike);
    return (1 - share) * valueOf(low) + share * valueOf(high);
  };
  const asCall = (option: Option, side: 'bid' | 'ask'): number =>
    option[side] + (option.type === 'put' ? intrinsicValue({ ...option, type: 'call' }) : 0);
  const volatility = (option: Option): number => volatilityOf(option, isAmerican);
  // The outermost quotes have no two neighbours to be judged by.
  for (let i = 2; i + 2 < kept.length; i++) {
    if (asCall(kept[i], 'bid') <= between(i, (option) => asCall(option, 'ask'))) continue;
    const gaps = [i - 1, i, i + 1].map((at) =>
      Math.abs(Math.log(volatility(kept[at]) / between(at, volatility))),
    );
    const widest = Math.max(...gaps);
    if (widest > STRAY_VOLATILITY) kept.splice(i - 1 + gaps.indexOf(widest), 1);
  }
  return kept;
}

function longestRising<T extends Market>(markets: T[]): T[] {
  // Patience sorting: ends[n] is the lowest end of a run of n + 1 quotes.
  const ends: number[] = [];
  const previous = markets.map(({ mid }, i) => {
    const length = ends.findLastIndex((end) => markets[end].mid <= mid) + 1;
    ends[length] = i;
    return ends[length - 1] ?? -1;
  });
  const run: T[] = [];
  for (let i = ends.at(-1) ?? -1; i >= 0; i = previous[i]) run.push(markets[i]);
  return run;
}

/** One expiry's quotes, by rising strike, less the strays. Of a run of stale ones, the longest run in order stays. */
export function quotesInLine(quotes: Option[], isAmerican: boolean): Set<Option> {
  const kept = withoutKinks(withoutStrays(quotes, isAmerican), isAmerican);
  const puts = kept.filter(({ type }) => type === 'put');
  const calls = kept.filter(({ type }) => type === 'call').reverse();
  return new Set([...longestRising(puts), ...longestRising(calls)]);
}
