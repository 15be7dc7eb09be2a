// From a group's series to the data that its study sees.
import { instantsOf, type MarketData, type PriceSeries } from '@calfarm/market-data';
import { DataError, DAY, dayOf, formatTime } from '@calfarm/tables';
import { formatCount } from '../format.ts';
import { basketOf, type Dated, isDaily } from './assets.ts';
import type { Study } from './study.ts';

/** The time of each of the data's rows, and on the same scale the time from which each value of the input is known. */
function timesOf(data: Dated, input: Dated): [rows: Float64Array, values: Float64Array] {
  const isExact = data.offsets && input.offsets;
  const [rows, values] = [data, input].map((each) =>
    isExact ? (instantsOf(each) as Float64Array) : each.times,
  );
  const startOfDay = (time: number): number => dayOf(time) * DAY;
  // A bar is dated by its start, but its close is known only when it ends.
  if (input.bar && input.bar !== '1d' && input.bar !== data.bar)
    return [rows, values.map((_, row) => values[row + 1] ?? Infinity)];
  if (!isDaily(input)) return [rows, values];
  if (isDaily(data)) return [rows.map(startOfDay), values.map(startOfDay)];
  return [rows, values.map((time) => (time % DAY === 0 ? time + DAY : time))];
}

/** For each row of the data, the latest value of the input at or before its time. */
function align(
  name: string,
  data: PriceSeries,
  input: PriceSeries,
): { column: Float64Array; warnings: string[] } {
  if (!data.times || !input.times) {
    if (!data.times && !input.times && data.close.length === input.close.length)
      return { column: input.close, warnings: [] };
    throw new DataError(`The input ${name} and the data must both have dates, or else equally many rows.`);
  }
  const [rows, values] = timesOf(data as Dated, input as Dated);
  const column = new Float64Array(rows.length);
  let known = 0;
  let empty = 0;
  let longestGap = 0;
  for (let row = 0; row < rows.length; row++) {
    while (known < values.length && values[known] <= rows[row]) known++;
    if (known > 1) longestGap = Math.max(longestGap, values[known - 1] - values[known - 2]);
    if (known === 0) empty++;
    column[row] = known > 0 ? input.close[known - 1] : NaN;
  }
  const [first, last] = [input.times[0], input.times[input.times.length - 1]].map(formatTime);
  if (empty === rows.length || (values.at(-1) as number) < rows[0] - longestGap)
    throw new DataError(`The input ${name} runs from ${first} to ${last}, where the data has no rows.`);
  const stale = rows.filter((time) => time > (values.at(-1) as number) + 2 * longestGap).length;
  const warnings = [
    empty > 0 &&
      `The input ${name} starts on ${first}, so it is NaN on the first ${formatCount(empty, 'row')}.`,
    stale > 0 && `The input ${name} ends on ${last}, and its last value is repeated to the end of the data.`,
  ];
  return { column, warnings: warnings.filter((warning) => warning !== false) };
}

/** `members` are the group's series, surface or assets, and then the study's inputs in their order. */
export function groupData(
  { assets, inputs: names = [] }: Pick<Study, 'assets' | 'inputs'>,
  members: MarketData[],
  label: string | null,
): MarketData | null {
  const traded = members.slice(0, members.length - names.length);
  const data = assets ? basketOf(traded as PriceSeries[], label, assets === 2) : (traded[0] ?? null);
  if (names.length === 0 || data?.kind !== 'prices') return data;
  const joined = { ...data, inputs: {} as Record<string, Float64Array> };
  names.forEach((name, i) => {
    const input = members[traded.length + i] as PriceSeries;
    const { column, warnings } = align(name, data, input);
    joined.inputs[name] = column;
    joined.warnings = [...joined.warnings, ...warnings];
    joined.notes = [...joined.notes, ...input.notes.map((text) => `The input ${name}: ${text}`)];
  });
  return joined;
}
