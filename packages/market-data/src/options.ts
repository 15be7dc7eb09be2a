import { DAY, findZone, HOUR, MINUTE, parseDateFormat, parsePeriod, type SizeLimit } from '@calfarm/tables';
import * as z from 'zod';

export interface BarLength {
  /** In milliseconds. For months, at most. */
  length: number;
  /** The start of the bar that holds a time. */
  startOf(time: number): number;
}

const UNITS: Record<string, number> = { s: 1000, m: MINUTE, min: MINUTE, h: HOUR, d: DAY, w: 7 * DAY };
const FIRST_MONDAY = 4 * DAY;

/** What `5m` or `1w` means. Null for 1M, which is a month to some and a minute to others. */
export function parseBar(text: string): BarLength | null {
  const match = /^([1-9]\d{0,4}) ?(s|m|min|[hHdDwW]|mo)$/.exec(text);
  if (!match) return null;
  const count = Number(match[1]);
  const unit = match[2].toLowerCase();
  if (unit === 'mo') {
    const startOf = (time: number): number => {
      const date = new Date(time);
      const months = 12 * date.getUTCFullYear() + date.getUTCMonth();
      return Date.UTC(1970, months - (months % count) - 12 * 1970);
    };
    return { length: 31 * DAY * count, startOf };
  }
  const length = count * UNITS[unit];
  const origin = unit === 'w' ? FIRST_MONDAY : 0;
  return { length, startOf: (time) => origin + length * Math.floor((time - origin) / length) };
}

// YAML turns `symbol: 7203` and `from: 2020` into numbers.
export const label = z.union([z.string().trim().min(1), z.number()]);

export const period = label.refine((value) => parsePeriod(value) !== null, {
  error: 'Expected a date such as 2024-04-23, 2024-04, 2024 or 2024-04-23T09:30',
});

export const fileKeys = {
  dateFormat: z
    .string()
    .refine((text) => parseDateFormat(text) !== null, {
      error: 'Expected DMY, MDY, YMD, a pattern such as DD/MM/YYYY, epoch or serial',
    })
    .optional()
    .describe(
      'How dates are written, where the file leaves it open: DMY, MDY, YMD, a pattern like DD/MM/YY, epoch or serial',
    ),
  decimal: z.enum(['.', ',']).optional().describe('The decimal mark, where numbers like 1,234 leave it open'),
  encoding: z
    .string()
    .trim()
    .min(1)
    .optional()
    .describe('The code page of a file that is not Unicode, such as windows-1251 or shift_jis'),
  sheet: label.optional().describe('The sheet of a workbook or the file in a zip archive, by name or number'),
};

export const zone = z.string().refine((name) => findZone(name) !== null, {
  error: 'Expected a time zone such as America/New_York, UTC or +09:00',
});

const BAR_FAULT = 'Expected a length such as 30s, 5m, 1h, 1d, 1w or 1mo';
const bar = z.string({ error: BAR_FAULT }).refine((text) => parseBar(text) !== null, { error: BAR_FAULT });

export const priceOptionsSchema = z.strictObject({
  from: period.optional().describe('The first date to use'),
  to: period.optional().describe('The last date to use, that whole day included'),
  symbol: label.optional().describe('The symbol to use, in a file that holds several'),
  column: label.optional().describe('The column to use in place of the close, by name or number (from 1)'),
  bar: z
    .union([bar, z.array(bar).min(1).max(100)], { error: `${BAR_FAULT}, or a list of them` })
    .optional()
    .describe('Make bars of this length from trades or finer bars: 30s, 5m, 1h, 1d, 1w or 1mo'),
  adjust: z
    .boolean()
    .default(true)
    .describe('Use the adjusted close or a column of splits or factors, and join futures contracts'),
  splits: z
    .enum(['adjust', 'keep'])
    .optional()
    .describe('Whether to adjust a jump that may be a split, or to keep it as a real move'),
  spikes: z
    .enum(['drop', 'keep'])
    .optional()
    .describe('Whether to drop a price that is far from those on both sides, as by default, or to keep it'),
  dateColumn: label.optional().describe('The column of dates, by name or number (from 1), or none'),
  zone: zone.optional().describe("The market's time zone, such as Asia/Tokyo"),
  stamps: z
    .enum(['start', 'end'])
    .optional()
    .describe("Whether a row's time is the start of its bar, as by default, or the end"),
  ...fileKeys,
});

export type PriceOptions = z.input<typeof priceOptionsSchema>;

/** A user's options, and what a study needs beside the close. A file that lacks one of `columns` is refused. */
export type PriceRequest = PriceOptions & {
  columns?: readonly string[];
  /** Where `columns` has neither, the highs and lows are read if they are usable, and else left out. */
  takesRange?: boolean;
  /** A file that is only described gets a warning where a run would be asked for `splits`. */
  onlyDescribes?: boolean;
};

export interface ReadLimits extends SizeLimit {
  /** Told of each unusable symbol or quote date among usable ones. Without it, the file is refused. */
  leaveOut?(label: string, reason: string): void;
}

export const DEFAULT_LIMITS: ReadLimits = { maxBytes: 2 ** 30 };
