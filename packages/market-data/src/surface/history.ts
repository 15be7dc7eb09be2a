// A table's surfaces, one for each quote date.
import { count, DataError, formatTime, listed, type Table } from '@calfarm/tables';
import type { ReadLimits } from '../options.ts';
import type { OptionSurface, SurfaceDescription } from '../types.ts';
import type { BufferLimits } from './day-buffer.ts';
import { unfoldGrid } from './grid.ts';
import type { SurfaceOptions } from './options.ts';
import { findQuoteColumns } from './quote-columns.ts';
import { inPeriod, outsidePeriod, QuoteDays, type QuoteFile, severalDays } from './quote-days.ts';
import { type DaySurface, surfaceOf } from './read-surface.ts';
import { noteRepeats } from './repeats.ts';

function readDays(
  written: Table,
  options: SurfaceOptions,
  purpose: 'use' | 'describe',
  bufferLimits?: BufferLimits,
): QuoteFile<DaySurface | DataError> {
  const table = unfoldGrid(written, options) ?? written;
  const columns = findQuoteColumns(table, options);
  const file = new QuoteDays<DaySurface | DataError>(table, columns, options, bufferLimits).read((day) => {
    try {
      const made = surfaceOf(day, table, columns, options);
      if (made.refusal && purpose === 'use') return made.refusal;
      if (made.refusal) made.description.warnings.unshift(made.refusal.message);
      return made;
    } catch (error) {
      if (error instanceof DataError) return error;
      throw error;
    }
  });
  const [{ day }] = file.days;
  if (options.quoteDate === undefined && !inPeriod(options)(day)) throw outsidePeriod([day]);
  return file;
}

/** The days that give a surface. The others go to `leaveOut`, or else into the first one's warnings. */
function usableDays(
  { days, diagnostics }: QuoteFile<DaySurface | DataError>,
  leaveOut?: ReadLimits['leaveOut'],
): DaySurface[] {
  const usable = new Map<unknown, DaySurface>();
  const leftOut: [label: string, reason: string][] = [];
  for (const { day, made } of days) {
    if (made instanceof DataError) leftOut.push([formatTime(day), made.message]);
    else if (!usable.has(made.surface.quoteDate)) usable.set(made.surface.quoteDate, made);
    else
      leftOut.push([
        formatTime(day),
        `Its quotes are those of ${made.surface.quoteDate}, as the market had not opened since.`,
      ]);
  }
  const [first] = usable.values();
  if (usable.size === 0) throw days[0].made as DataError;
  if (leaveOut) for (const [label, reason] of leftOut) leaveOut(label, reason);
  else if (leftOut.length > 0)
    first.surface.warnings.push(
      `Left out: ${listed(leftOut.map(([label]) => label))}. ${leftOut[0].join(': ')}`,
    );
  first.surface.warnings.push(...diagnostics.warnings);
  return [...usable.values()];
}

export function surfacesOf(
  table: Table,
  options: SurfaceOptions,
  limits: ReadLimits,
  bufferLimits?: BufferLimits,
): OptionSurface[] {
  const surfaces = usableDays(readDays(table, options, 'use', bufferLimits), limits.leaveOut).map(
    ({ surface }) => surface,
  );
  noteRepeats(surfaces);
  return surfaces;
}

export function onlySurfaceOf(table: Table, options: SurfaceOptions): OptionSurface {
  const file = readDays(table, options, 'use');
  if (file.days.length > 1) throw severalDays(file.days.map(({ day }) => day));
  return usableDays(file)[0].surface;
}

export function describeSurfaces(table: Table, options: SurfaceOptions): SurfaceDescription {
  const file = readDays(table, options, 'describe');
  const days = usableDays(file);
  const quoteDates = days.flatMap(({ surface }) => surface.quoteDate ?? []);
  const { kind, notes, ...first } = days[0].description;
  const history = [
    `The file has ${count(days.length, 'quote date')}, up to ${quoteDates.at(-1)}, and each is a group of a sweep. This is the first: set \`quoteDate\` to see another.`,
    ...noteRepeats(days.map(({ surface }) => surface)),
    ...(Object.keys(file.diagnostics.dropped).length > 0
      ? [`Dropped from the whole file: ${file.diagnostics.summary()}.`]
      : []),
  ];
  return {
    kind,
    rows: file.rows,
    ...first,
    quoteDates,
    notes: days.length > 1 ? [...history, ...notes] : notes,
  };
}
