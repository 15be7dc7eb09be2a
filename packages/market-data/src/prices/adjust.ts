import type { BarColumn } from '../types.ts';
import { hasRole, type PriceColumn } from './price-columns.ts';
import { ADJUSTED, type SeriesPlan } from './series-plan.ts';

export type BarValues = Partial<Record<BarColumn, Float64Array>>;

/** One value a row of the file. */
export interface Prices extends BarValues {
  close: Float64Array;
  /** The column behind `close`. */
  source: PriceColumn;
  /** The closes as traded, where `close` is adjusted. */
  traded?: Float64Array;
  /** Whether the file has an adjusted close, used or not. */
  hasAdjusted: boolean;
  notes: string[];
}

type ValuesOf = (column: PriceColumn) => Float64Array;

function countValues(values: Float64Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (Number.isFinite(values[row])) count++;
  return count;
}

function rescaled(values: Float64Array, from: Float64Array, to: Float64Array): Float64Array {
  const scaled = values.slice();
  for (let row = 0; row < values.length; row++)
    if (from[row] !== to[row]) scaled[row] = (values[row] * to[row]) / from[row];
  return scaled;
}

/** Picks the close and the `wanted` columns of each bar, on one scale: all adjusted or none. */
export function choosePrices(
  plan: SeriesPlan,
  valuesOf: ValuesOf,
  adjust: boolean,
  wanted: BarColumn[],
): Prices {
  const { chosen, close, open } = plan;
  const valuesBy = (read: (name: BarColumn) => Float64Array | undefined): BarValues =>
    Object.fromEntries(wanted.map((name) => [name, read(name)]));
  const asWritten = (column?: PriceColumn): Float64Array | undefined => column && valuesOf(column);
  const isFilled = (column: PriceColumn): boolean =>
    !close || countValues(valuesOf(column)) > countValues(valuesOf(close)) / 2;
  const adjusted = plan.adjustedClose && isFilled(plan.adjustedClose) ? plan.adjustedClose : undefined;
  const source = chosen ?? (adjust ? (adjusted ?? close) : (close ?? adjusted));
  if (!source) throw new Error('A series was planned without a close.');
  const subject = chosen ? 'The values are' : 'The close is';
  const lead = `${subject} column ${source.title}`;

  if (adjusted && close && (source === adjusted || (adjust && hasRole(source, 'open', 'high', 'low')))) {
    const raw = valuesOf(close);
    const target = valuesOf(adjusted);
    const scale = (column: PriceColumn, from = raw, to = target): Float64Array =>
      rescaled(valuesOf(column), from, to);
    const scaled = (name: BarColumn): Float64Array | undefined => {
      const column = plan[name];
      const twin = plan[ADJUSTED[name]];
      if (name !== 'volume') return column ? scale(column) : asWritten(twin);
      // The other way, so that price times volume stays the money that changed hands.
      return asWritten(twin) ?? (column && scale(column, target, raw));
    };
    const how =
      source === adjusted
        ? `, the adjusted close${open ? ', and the open is scaled by the same factor' : ''}`
        : `, scaled as ${adjusted.title} is`;
    return {
      close: source === adjusted ? target : scale(source),
      ...valuesBy(scaled),
      source,
      traded: source === adjusted && !chosen ? raw : undefined,
      hasAdjusted: true,
      notes: [
        `${lead}${how}.${chosen === adjusted ? '' : ' Set `adjust` to false for the prices as traded.'}`,
      ],
    };
  }
  const columnOf = (name: BarColumn): PriceColumn | undefined =>
    (source === adjusted ? plan[ADJUSTED[name]] : undefined) ?? plan[name];
  const opens = columnOf('open');
  const notes = [`${lead}${opens && !chosen ? `, and the open column ${opens.title}` : ''}.`];
  if (plan.adjustedClose && source === close)
    notes.push(
      `The adjusted close, ${plan.adjustedClose.title}, is not used${adjusted ? '' : ': it is mostly empty or unreadable'}.`,
    );
  const prices = {
    close: valuesOf(source),
    ...valuesBy((name) => asWritten(columnOf(name))),
    source,
    hasAdjusted: adjusted !== undefined,
    notes,
  };
  return withoutMidpointSigns(prices);
}

function withoutMidpointSigns(prices: Prices): Prices {
  const { close, source, notes } = prices;
  if (!/^prc$/i.test(source.name) || !close.some((price) => price < 0)) return prices;
  const note = `Minus signs in ${source.title} are dropped: CRSP uses them to mark a midpoint of bid and ask.`;
  return { ...prices, close: close.map(Math.abs), notes: [...notes, note] };
}
