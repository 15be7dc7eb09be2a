import { hasRole, type PriceColumn } from './price-columns.ts';
import type { SeriesPlan } from './series-plan.ts';

/** One value a row of the file. */
export interface Prices {
  close: Float64Array;
  open: Float64Array | null;
  /** The column behind `close`. */
  source: PriceColumn;
  notes: string[];
}

type ValuesOf = (column: PriceColumn) => Float64Array;

function countValues(values: Float64Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (Number.isFinite(values[row])) count++;
  return count;
}

/** Picks the close and the open, on one scale: both adjusted or neither. */
export function choosePrices(plan: SeriesPlan, valuesOf: ValuesOf, adjust: boolean): Prices {
  const { chosen, close, open, adjustedOpen } = plan;
  const isFilled = (column: PriceColumn): boolean =>
    !close || countValues(valuesOf(column)) > countValues(valuesOf(close)) / 2;
  const adjusted = plan.adjustedClose && isFilled(plan.adjustedClose) ? plan.adjustedClose : undefined;
  const source = chosen ?? (adjust ? (adjusted ?? close) : (close ?? adjusted));
  if (!source) throw new Error('A series was planned without a close.');
  const subject = chosen ? 'The values are' : 'The close is';
  const lead = `${subject} column ${source.title}`;

  if (adjusted && close && (source === adjusted || (adjust && hasRole(source, 'open', 'high', 'low')))) {
    const [raw, target] = [valuesOf(close), valuesOf(adjusted)];
    const scale = (column: PriceColumn): Float64Array =>
      valuesOf(column).map((value, row) =>
        raw[row] === target[row] ? value : (value * target[row]) / raw[row],
      );
    const how =
      source === adjusted
        ? `, the adjusted close${open ? ', and the open is scaled by the same factor' : ''}`
        : `, scaled as ${adjusted.title} is`;
    return {
      close: source === adjusted ? target : scale(source),
      open: open ? scale(open) : adjustedOpen ? valuesOf(adjustedOpen) : null,
      source,
      notes: [
        `${lead}${how}.${chosen === adjusted ? '' : ' Set `adjust` to false for the prices as traded.'}`,
      ],
    };
  }
  const opens = source === adjusted ? (adjustedOpen ?? open) : open;
  const notes = [`${lead}${opens && !chosen ? `, and the open column ${opens.title}` : ''}.`];
  if (plan.adjustedClose && source === close)
    notes.push(
      `The adjusted close, ${plan.adjustedClose.title}, is not used${adjusted ? '' : ': it is mostly empty'}.`,
    );
  const prices = { close: valuesOf(source), open: opens ? valuesOf(opens) : null, source, notes };
  return withoutMidpointSigns(prices);
}

function withoutMidpointSigns(prices: Prices): Prices {
  const { close, source, notes } = prices;
  if (!/^prc$/i.test(source.name) || !close.some((price) => price < 0)) return prices;
  const note = `Minus signs in ${source.title} are dropped: CRSP uses them to mark a midpoint of bid and ask.`;
  return { ...prices, close: close.map(Math.abs), notes: [...notes, note] };
}
