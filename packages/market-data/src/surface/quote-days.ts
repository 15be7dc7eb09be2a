import { count, DataError, DAY, dayOf, formatTime, listed, parsePeriod, type Table } from '@calfarm/tables';
import { BUFFER_LIMITS, DayBuffer, type DayRows } from './day-buffer.ts';
import { Diagnostics } from './diagnostics.ts';
import type { SurfaceOptions } from './options.ts';
import type { QuoteColumns } from './quote-columns.ts';
import { QuoteReader } from './quote-reader.ts';
import { isOption, join, pick, type QuoteBatch, type QuoteRow, unpack } from './quote-row.ts';
import { statedDay } from './snapshot.ts';
import { SymbolChoice } from './symbols.ts';
import { UnitEvidence, type Units } from './units.ts';

/** One underlying's rows of one quote date. */
export interface QuoteDay {
  rows: QuoteRow[];
  units: Units;
  diagnostics: Diagnostics;
}

export interface QuoteFile<T> {
  rows: number;
  /** Oldest first. The day of a file without dates is NaN. */
  days: { day: number; made: T }[];
  /** What was dropped of the file as a whole, unless it went into its only day's diagnostics. */
  diagnostics: Diagnostics;
}

/** Whether a day lies within `from` and `to`. */
export function inPeriod({ from = '', to = '' }: SurfaceOptions): (day: number) => boolean {
  const start = parsePeriod(from)?.start ?? -Infinity;
  const end = parsePeriod(to)?.end ?? Infinity;
  return (day) => !(day + DAY <= start || day >= end);
}

export function outsidePeriod(days: number[]): DataError {
  const span = [...new Set([Math.min(...days), Math.max(...days)])].map(formatTime).join(' to ');
  return new DataError(`No quote date lies within \`from\` and \`to\`. The file has ${span}.`, 'from');
}

/**
 * Gives each quote date's rows to `make`, and lets them go. A file in order of dates is read once, and little of
 * it is held. A day that turns out to be scattered over a long file is made again, in a later pass.
 */
export class QuoteDays<T> {
  readonly #reader: QuoteReader;
  readonly #symbols: SymbolChoice;
  readonly #evidence: UnitEvidence;
  readonly #diagnostics = new Diagnostics();
  /** The rows of each day of the chosen underlying. */
  readonly #seen = new Map<number, number>();
  readonly #made = new Map<number, { made: T; units: string }>();
  readonly #chosen: number | undefined;
  #rows = 0;

  constructor(
    table: Table,
    private readonly columns: QuoteColumns,
    private readonly options: SurfaceOptions,
    private readonly bufferLimits = BUFFER_LIMITS,
  ) {
    this.#reader = new QuoteReader(table, columns, options);
    this.#symbols = new SymbolChoice(this.#reader.names, options.symbol);
    this.#evidence = new UnitEvidence(columns, options);
    this.#chosen = statedDay(options, 'quoteDate');
  }

  read(make: (day: QuoteDay) => T): QuoteFile<T> {
    const buffer = this.#firstPass(make);
    this.#symbols.check();
    const dated = [...this.#seen.keys()].filter((day) => !Number.isNaN(day)).sort((a, b) => a - b);
    if (this.#seen.size === 0) throw this.#diagnostics.nothingLeft();
    if (dated.length <= 1) return this.#onlyDay(buffer, dated.at(0) ?? NaN, make);

    const days = this.#wantedOf(dated);
    buffer.forget(NaN);
    const undated = this.#drop('no quote date', this.#seen.get(NaN) ?? 0);
    if (undated > 0)
      this.#diagnostics.warnings.push(`Left out, for want of a quote date: ${count(undated, 'quote')}.`);
    for (const day of dated) if (!days.includes(day)) this.#drop('another day', this.#seen.get(day) ?? 0);
    const finish = (source: DayBuffer): void => {
      for (const day of source.days) {
        const rows = source.take(day);
        if (rows && days.includes(day))
          this.#make(rows, make, days.length === 1 ? this.#diagnostics : new Diagnostics());
      }
    };
    finish(buffer);
    // Later rows may have shown the units to be others than the first days were made with.
    const units = JSON.stringify(this.#evidence.units());
    const undone = (): number[] => days.filter((day) => this.#made.get(day)?.units !== units);
    while (undone().length > 0) finish(this.#laterPass(new Set(undone())));
    const made = days.map((day) => ({ day, made: this.#made.get(day)?.made as T }));
    return {
      rows: this.#rows,
      days: made,
      diagnostics: days.length === 1 ? new Diagnostics() : this.#diagnostics,
    };
  }

  #wantedOf(dated: number[]): number[] {
    if (this.#chosen !== undefined && !dated.includes(this.#chosen)) throw severalDays(dated);
    const days = this.#chosen === undefined ? dated.filter(inPeriod(this.options)) : [this.#chosen];
    if (days.length === 0) throw outsidePeriod(dated);
    return days;
  }

  /** Rows without a date belong to it, and `quoteDate` overrules it. */
  #onlyDay(buffer: DayBuffer, day: number, make: (day: QuoteDay) => T): QuoteFile<T> {
    const batches = buffer.days.flatMap((key) => buffer.take(key) ?? []);
    const replaced = batches.reduce((sum, batch) => sum + batch.replaced, 0);
    const made = this.#make(
      { day, rows: join(batches.map(({ rows }) => rows)), replaced },
      make,
      this.#diagnostics,
    );
    return { rows: this.#rows, days: [{ day, made }], diagnostics: new Diagnostics() };
  }

  #firstPass(make: (day: QuoteDay) => T): DayBuffer {
    const buffer = new DayBuffer(this.bufferLimits);
    const isInPeriod = inPeriod(this.options);
    const isWanted = (day: number): boolean =>
      this.#chosen === undefined ? isInPeriod(day) : day === this.#chosen;
    const closed = new Set<number>();
    let first: number | undefined;
    for (const rows of this.#reader.batches(this.bufferLimits.batchRows)) {
      this.#rows += rows.strike.length;
      const days = this.#byDay(rows, true);
      this.#evidence.see(rows, [...days.values()]);
      for (const [day, indexes] of days) {
        this.#seen.set(day, (this.#seen.get(day) ?? 0) + indexes.length);
        if (!Number.isNaN(day)) first ??= day;
        if (closed.has(day)) this.#made.delete(day);
        else if (isWanted(day) || day === first || Number.isNaN(day)) buffer.add(day, pick(rows, indexes));
      }
      // The first day is kept, as it may be the only one, and so is a chosen one.
      for (const day of buffer.idle().filter((each) => each !== first && this.#chosen === undefined)) {
        const over = buffer.take(day);
        if (over) this.#make(over, make, new Diagnostics());
        closed.add(day);
      }
      for (const day of buffer.overflow()) closed.add(day);
    }
    return buffer;
  }

  #laterPass(wanted: Set<number>): DayBuffer {
    const buffer = new DayBuffer(this.bufferLimits);
    for (const rows of this.#reader.batches(this.bufferLimits.batchRows)) {
      for (const [day, indexes] of this.#byDay(rows, false))
        if (wanted.has(day)) buffer.add(day, pick(rows, indexes));
      for (const day of buffer.overflow()) wanted.delete(day);
    }
    return buffer;
  }

  #byDay(rows: QuoteBatch, counts: boolean): Map<number, number[]> {
    const { strike, stamp } = rows;
    const isOwn = this.#symbols.testFor(rows);
    const days = new Map<number, number[]>();
    let strikeless = 0;
    let termless = 0;
    let others = 0;
    for (let i = 0, last = Infinity, indexes: number[] = []; i < strike.length; i++) {
      if (!(strike[i] > 0)) strikeless++;
      else if (!isOption(rows, i)) termless++;
      else if (!isOwn(i)) others++;
      else {
        const day = stamp ? dayOf(stamp[i]) * DAY : NaN;
        if (!Object.is(day, last)) days.set((last = day), (indexes = days.get(day) ?? []));
        indexes.push(i);
      }
    }
    if (!counts) return days;
    this.#drop('no strike', strikeless);
    this.#drop('no maturity', termless);
    this.#drop('another symbol', others);
    return days;
  }

  #drop(reason: string, rows: number, diagnostics = this.#diagnostics): number {
    const quotes = rows * (this.columns.sides.length || 1);
    diagnostics.drop(reason, quotes);
    return quotes;
  }

  #make({ day, rows, replaced }: DayRows, make: (day: QuoteDay) => T, diagnostics: Diagnostics): T {
    this.#drop('quoted again later', replaced, diagnostics);
    const units = this.#evidence.units();
    const made = make({ rows: unpack(rows, this.columns.sides, this.#reader.names), units, diagnostics });
    this.#made.set(day, { made, units: JSON.stringify(units) });
    return made;
  }
}

export function severalDays(days: number[]): DataError {
  return new DataError(
    `The file has quotes of ${listed(days.map(formatTime), 4)}. Set \`quoteDate\` to one of these days.`,
    'quoteDate',
  );
}
