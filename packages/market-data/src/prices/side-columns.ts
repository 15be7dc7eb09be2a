// Reads the columns that stand beside the prices: their times, zones, splits and volumes.
import {
  ClockColumn,
  ColumnReader,
  DataError,
  type Dates,
  type Field,
  type FileOptions,
  findZone,
  FloatList,
  formatTime,
  LabelColumn,
  lazy,
  parseOffset,
  roughNumber,
  type Table,
  type Zone,
} from '@calfarm/tables';
import type { PriceColumn } from './price-columns.ts';
import type { SeriesPlan } from './series-plan.ts';
import type { TimeSource } from './time-source.ts';

export function requestDates(reader: ColumnReader, { date, clock }: TimeSource): () => Dates {
  const days = reader.dates(date);
  const clocks = clock && reader.collect(clock, new ClockColumn());
  return lazy(() => {
    const dates = days();
    clocks?.finish().forEach((time, row) => (dates.times[row] += time));
    const isUtc = [...date, clock].some((column) =>
      /(?<![a-z])(utc|gmt)(?! ?[a-z+-])|^gmt ?time/i.test(column?.name ?? ''),
    );
    return isUtc ? { ...dates, offsetAt: dates.offsetAt ?? (() => 0) } : dates;
  });
}

/** The time zone that a row names. Offsets are in seconds, as Yahoo gives them. */
export function requestZones(
  reader: ColumnReader,
  columns: PriceColumn[],
): (row: number) => Zone | undefined {
  const labels = columns.map((column) => reader.collect(column, new LabelColumn()));
  const asOffset = (seconds: string): string =>
    `${seconds.startsWith('-') ? '-' : '+'}${formatTime(1000 * Math.abs(Number(seconds))).slice(11, 16)}`;
  return (row) =>
    labels
      .map((column) => column.at(row))
      .flatMap((text) => findZone(/^-?\d{4,5}$/.test(text) ? asOffset(text) : text) ?? [])
      .find(({ name }) => parseOffset(name) !== 0);
}

/** They are only evidence, so a column whose numbers are in doubt counts as none. */
export function readVolumes(
  table: Table,
  options: FileOptions,
  series: SeriesPlan[],
): (column: PriceColumn) => Float64Array | undefined {
  const reader = new ColumnReader(table, options);
  for (const { volume } of series) if (volume) reader.numbers(volume);
  reader.run();
  return (column) => {
    try {
      return reader.numbers(column)();
    } catch (error) {
      if (error instanceof DataError) return undefined;
      throw error;
    }
  };
}

/** A column of numbers, or of ratios like 2:1, 3/2 and "2 for 1". */
export function requestRatios(reader: ColumnReader, column: PriceColumn): () => Float64Array {
  if (column.kind === 'number') return reader.numbers(column);
  const list = new FloatList();
  const add = (field: Field): void => {
    const [shares, held = 1] = String(field)
      .split(/\s*(?:[:/]|-?for-?)\s*/i)
      .map(roughNumber);
    list.push(shares / held);
  };
  reader.collect(column, { add });
  return () => list.view();
}
