// Several series as one group's data.
import { instantsOf, type PriceSeries } from '@calfarm/market-data';
import { DataError, DAY, dayOf, groupBy } from '@calfarm/tables';
import { formatCount, formatList } from '../format.ts';

/** `missing` is 1 on the rows that only repeat its last close. */
type Asset = PriceSeries & { missing?: Uint8Array };

/** It reads as its first asset too. */
export type Basket = Asset & { assets: Asset[] };

export type Dated = PriceSeries & { times: Float64Array };

const PRICES = ['open', 'high', 'low', 'close'];
const MOST_NAMED = 5;

/** Whether it has at most one row a day. */
export function isDaily({ times, offsets }: Dated): boolean {
  if (offsets) return false;
  for (let row = 1; row < times.length; row++) if (dayOf(times[row]) === dayOf(times[row - 1])) return false;
  return true;
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  let row = 0;
  while (row < a.length && a[row] === b[row]) row++;
  return row === a.length && row === b.length;
}

/** The keys that either has, or with `both` those that both have. */
function merge(a: Float64Array, b: Float64Array, both: boolean): Float64Array {
  if (areEqual(a, b)) return a;
  const merged = new Float64Array(a.length + b.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const key = Math.min(i < a.length ? a[i] : Infinity, j < b.length ? b[j] : Infinity);
    const found = Number(a[i] === key && ++i > 0) + Number(b[j] === key && ++j > 0);
    if (!both || found === 2) merged[count++] = key;
  }
  return merged.slice(0, count);
}

/** What rows are matched by: the date of daily rows, and else the instant or, where that is unknown, the clock. */
function keysOf(series: Dated[]): { keys: Float64Array[]; by: 'date' | 'instant' | 'clock' } {
  const clocks = series.map(({ times }) => times);
  const zones = new Set(series.map(({ offsets }) => JSON.stringify(offsets)));
  if (zones.size === 1 && clocks.every((times) => areEqual(times, clocks[0])))
    return { keys: clocks, by: 'clock' };
  if (series.every(({ offsets }) => offsets))
    return { keys: series.map((each) => instantsOf(each) as Float64Array), by: 'instant' };
  const daily = series.filter(isDaily);
  if (daily.length === series.length)
    return { keys: clocks.map((times) => times.map((time) => dayOf(time) * DAY)), by: 'date' };
  const odd = daily.find(
    ({ times }) => times.length > 1 && times.every((time) => (time - times[0]) % DAY === 0),
  );
  if (odd)
    throw new DataError(
      `${odd.symbol} has a row a day and ${series.find((each) => !daily.includes(each))?.symbol} has more, so their rows cannot be matched. Set \`bar\` to 1d.`,
    );
  return { keys: clocks, by: 'clock' };
}

/** Instants on the clock of a series. */
function onClockOf({ offsets = [] }: Dated, instants: Float64Array): Float64Array {
  let at = 0;
  return instants.map((instant) => {
    while (at + 1 < offsets.length && offsets[at + 1][0] - offsets[at + 1][1] <= instant) at++;
    return instant + offsets[at][1];
  });
}

/** The series on other keys. It is NaN before its first row and after its last, and in between repeats its close. */
function spread(series: Dated, own: Float64Array, keys: Float64Array): Asset {
  if (own.length === keys.length) return series;
  const rows = new Int32Array(keys.length).fill(-1);
  const missing = new Uint8Array(keys.length);
  for (let at = 0, row = 0; at < keys.length && row < own.length; at++) {
    while (own[row] < keys[at]) row++;
    if (own[row] === keys[at]) rows[at] = row++;
    else if (row > 0) {
      rows[at] = row - 1;
      missing[at] = 1;
    }
  }
  const place = (name: string, column: Float64Array): Float64Array => {
    const placed = new Float64Array(keys.length);
    const repeated = PRICES.includes(name) ? series.close : null;
    const filler = name === 'volume' ? 0 : NaN;
    for (let at = 0; at < keys.length; at++)
      placed[at] = rows[at] < 0 ? NaN : missing[at] ? (repeated?.[rows[at]] ?? filler) : column[rows[at]];
    return placed;
  };
  const columns = Object.entries(series).flatMap(([name, value]) =>
    value instanceof Float64Array && name !== 'times' ? [[name, place(name, value)]] : [],
  );
  return { ...series, ...Object.fromEntries(columns), ...(missing.includes(1) && { missing }) };
}

function named(series: Pick<PriceSeries, 'symbol'>[]): string {
  const symbols = series.map(({ symbol }) => String(symbol));
  const more = symbols.length - MOST_NAMED;
  return formatList(more > 1 ? [...symbols.slice(0, MOST_NAMED), `${formatCount(more)} more`] : symbols);
}

function describeCut(series: PriceSeries[], rows: number): string[] {
  const dropped = series
    .filter(({ close }) => close.length > rows)
    .map(({ symbol, close }) => `${formatCount(close.length - rows, 'row')} of ${symbol}`);
  return dropped.length > 0
    ? [`The assets have ${formatCount(rows, 'date')} in common, which drops ${formatList(dropped)}.`]
    : [];
}

function describeUniverse(assets: Asset[]): string[] {
  const say = (which: Asset[], text: string): string[] =>
    which.length > 0 ? [`${text}: ${named(which)}.`] : [];
  return [
    ...say(
      assets.filter(({ close }) => Number.isNaN(close[0])),
      'Starting after the first date, and not traded until then',
    ),
    ...say(
      assets.filter(({ close }) => Number.isNaN(close.at(-1))),
      'Ending before the last date, and sold at their last close',
    ),
    ...say(
      assets.filter(({ missing }) => missing),
      'Lacking some dates in between, on which they keep their last close and orders wait',
    ),
  ];
}

function join(
  series: PriceSeries[],
  isPair: boolean,
): { assets: Asset[]; notes: string[]; warnings: string[] } {
  const undated = series.find(({ times }) => !times);
  if (undated) {
    if (series.every(({ times, close }) => !times && close.length === undated.close.length))
      return { assets: series, notes: [], warnings: [] };
    throw new DataError(`${undated.symbol} has no dates, so its rows cannot be matched with the others’.`);
  }
  const dated = series as Dated[];
  const { keys, by } = keysOf(dated);
  const joined = keys.reduce((a, b) => merge(a, b, isPair));
  if (joined.length === 0) throw new DataError('The assets have no date in common.');
  const times = by === 'instant' ? onClockOf(dated[0], joined) : joined;
  const zoneless = dated.filter(({ offsets }) => !offsets);
  const clock = { times, ...(zoneless.length === 0 && { offsets: dated[0].offsets }) };
  const assets = dated.map((each, i) => {
    const { offsets, ...asset } = spread(each, keys[i], joined);
    return { ...asset, ...clock };
  });
  const isGuess = zoneless.length > 0 && zoneless.length < dated.length;
  return {
    assets,
    notes: isPair ? describeCut(series, joined.length) : describeUniverse(assets),
    warnings: isGuess
      ? [
          `The times of ${named(zoneless)} have no time zone, so the assets are matched by their clocks. Set \`zone\` if those differ.`,
        ]
      : [],
  };
}

/** Each asset's remarks under its name. Of many that differ only in their figures, one stands for all. */
function gather(series: PriceSeries[], part: 'notes' | 'warnings' | 'openWarnings'): string[] {
  const remarks = series.flatMap(({ symbol, [part]: texts }) => texts.map((text) => ({ symbol, text })));
  const kinds = groupBy(remarks, ({ symbol, text }) =>
    text
      .replace(/[^\s",:]+/g, (word) => (word === symbol ? '' : word))
      .replace(/[-−]?\d[\d,.:T-]*(%| and | \w+)?/g, ''),
  );
  return kinds.flatMap((alike) => {
    const [first, ...others] = alike;
    if (part === 'notes' && alike.length === series.length && others.every(({ text }) => text === first.text))
      return [first.text];
    return others.length > 2
      ? [`${first.symbol}: ${first.text} Likewise ${named(others)}.`]
      : alike.map(({ symbol, text }) => `${symbol}: ${text}`);
  });
}

/** A pair keeps to the dates that both have. Any other basket keeps every date of any asset. */
export function basketOf(series: PriceSeries[], label: string | null, isPair: boolean): Basket {
  const { assets, notes, warnings } = join(series, isPair);
  return {
    ...assets[0],
    symbol: label,
    assets,
    notes: [...gather(series, 'notes'), ...notes],
    warnings: [...warnings, ...gather(series, 'warnings')],
    openWarnings: gather(series, 'openWarnings'),
  };
}
