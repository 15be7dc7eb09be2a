// The pull towards a history's typical fit. Each day carries the same sample of the history, so the days stay apart.
import { createContext, InputError, sha256, spreadPositions, type Study } from '@calfarm/core';
import type { MarketData, OptionSurface } from '@calfarm/market-data';
import type { Values } from '@calfarm/models';
import { quantile } from '@calfarm/numerics';
import { LRUCache } from 'lru-cache';
import type { SurfaceContext } from './market.ts';
import { keyOf, type Setup } from './setup.ts';

const SAMPLE = { days: 11, quotes: 240 };

const COLUMNS = [
  'maturity',
  'strike',
  'forward',
  'discount',
  'impliedVol',
  'price',
  'spread',
  'weight',
] as const;

/** As JSON, in which a group's data keeps all but its own columns. */
type SampledDay = Pick<OptionSurface, 'spot' | 'dividends'> &
  Partial<Record<(typeof COLUMNS)[number], number[]>>;
type Pooled = OptionSurface & { sampledDays?: SampledDay[] };

function sampleOf(day: OptionSurface): SampledDay {
  const rows = spreadPositions(day.strike.length, SAMPLE.quotes);
  const columns = COLUMNS.flatMap((name) => {
    const column = day[name];
    return column ? [[name, rows.map((row) => Number(column[row].toPrecision(8)))]] : [];
  });
  return { spot: day.spot, dividends: day.dividends, ...Object.fromEntries(columns) };
}

function pool(groups: MarketData[]): MarketData[] {
  const days = groups as OptionSurface[];
  if (days.length < 2 || new Set(days.flatMap(({ quoteDate }) => quoteDate ?? [])).size < days.length)
    throw new InputError(
      'needs a history: quotes of several days, each with a date of its own',
      'params.pull',
    );
  const inOrder = days.toSorted(
    (a, b) => Date.parse(a.quoteDate as string) - Date.parse(b.quoteDate as string),
  );
  const sampledDays = spreadPositions(days.length, SAMPLE.days).map((i) => sampleOf(inOrder[i]));
  return days.map((day): Pooled => ({ ...day, sampledDays }));
}

/** The key of a study that hands each day the sample, if the sweep has a pull. */
export const poolFor = (axes: Record<string, unknown>): Pick<Study, 'pool'> =>
  [axes.pull].flat().some(Boolean) ? { pool } : {};

// All days of a history have the same typical fit, so a thread finds it once.
let typicalFits: LRUCache<string, Values> | undefined;

/** Each parameter's median over the sampled days, as `fitDay` fits them without the pull. */
export function typicalFit(
  setup: Setup,
  context: SurfaceContext,
  fitDay: (setup: Setup, day: SurfaceContext) => Values | null,
): Values {
  const { data, seed, models, memo } = context;
  const { sampledDays = [] } = data as Pooled;
  const plain = { ...setup, pull: undefined };
  const history = memo('history', 'only', () => sha256(JSON.stringify([sampledDays, seed, models.texts])));
  const key = `${history} ${keyOf(plain)}`;
  typicalFits ??= new LRUCache({ max: 1000 });
  const known = typicalFits.get(key);
  if (known) return known;
  const fits = sampledDays.flatMap((day): Values[] => {
    const columns = COLUMNS.map((name) => [name, day[name] ? Float64Array.from(day[name]) : null]);
    const surface = { ...data, ...day, dividends: day.dividends, ...Object.fromEntries(columns) };
    const fit = fitDay(plain, { ...createContext<OptionSurface>(surface, seed), models });
    return fit ? [fit] : [];
  });
  const typical = Object.fromEntries(
    Object.keys(fits[0] ?? {}).map((name) => [
      name,
      quantile(
        fits.map((fit) => fit[name]),
        0.5,
      ),
    ]),
  );
  typicalFits.set(key, typical);
  return typical;
}
