import * as z from 'zod';
import { parseDateFormat } from './cells/date-format.ts';
import { parsePeriod } from './time.ts';

// YAML turns `symbol: 7203` and `from: 2020` into numbers.
const label = z.union([z.string().trim().min(1), z.number()]);

const period = label.refine((value) => parsePeriod(value) !== null, {
  error: 'Expected a date such as 2024-04-23, 2024-04, 2024 or 2024-04-23T09:30',
});

const fileKeys = {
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

export const priceOptionsSchema = z.strictObject({
  from: period.optional().describe('The first date to use'),
  to: period.optional().describe('The last date to use, that whole day included'),
  symbol: label.optional().describe('The symbol to use, in a file that holds several'),
  column: label.optional().describe('The column to use in place of the close, by name or number (from 1)'),
  adjust: z
    .boolean()
    .default(true)
    .describe('Use the adjusted close where there is one, and scale the open to match'),
  dateColumn: label.optional().describe('The column of dates, by name or number (from 1), or none'),
  ...fileKeys,
});

/** What a raw chain is cut to unless the options say otherwise. */
export const CHAIN_DEFAULTS = {
  minMaturity: 0.05,
  maxMaturity: 3,
  minMoneyness: 0.7,
  maxMoneyness: 1.3,
  minPrice: 0.0002,
  maxQuotesPerExpiry: 20,
} as const;

const limit = (key: keyof typeof CHAIN_DEFAULTS, text: string): string =>
  `${text} (${CHAIN_DEFAULTS[key]} for a raw chain; the plain form is used whole)`;

export const surfaceOptionsSchema = z.strictObject({
  quoteDate: period.optional().describe('The day of the quotes, if the file gives none or several'),
  expiry: period.optional().describe('The day on which all the options expire, if the file gives none'),
  spot: z.number().positive().optional().describe("The underlying's price, if the file does not give it"),
  symbol: label.optional().describe('The underlying or contract root to use, in a file that holds several'),
  rate: z
    .number()
    .min(-1)
    .max(1)
    .optional()
    .describe(
      "The interest rate, continuously compounded, in place of the file's or that of put-call parity",
    ),
  dividend: z
    .number()
    .min(-1)
    .max(1)
    .optional()
    .describe('The dividend yield, where neither the file nor put-call parity gives the forward'),
  minMaturity: z.number().min(0).optional().describe(limit('minMaturity', 'The shortest maturity, in years')),
  maxMaturity: z
    .number()
    .positive()
    .optional()
    .describe(limit('maxMaturity', 'The longest maturity, in years')),
  minMoneyness: z.number().min(0).optional().describe(limit('minMoneyness', 'The lowest strike / forward')),
  maxMoneyness: z
    .number()
    .positive()
    .optional()
    .describe(limit('maxMoneyness', 'The highest strike / forward')),
  minPrice: z
    .number()
    .min(0)
    .optional()
    .describe(limit('minPrice', 'The lowest mid price, as a share of the forward')),
  maxQuotesPerExpiry: z
    .int()
    .min(1)
    .optional()
    .describe(limit('maxQuotesPerExpiry', 'The most quotes of one expiry, spread over its strikes')),
  ...fileKeys,
});

export type PriceOptions = z.input<typeof priceOptionsSchema>;
export type SurfaceOptions = z.input<typeof surfaceOptionsSchema>;
export type FileOptions = Pick<PriceOptions, keyof typeof fileKeys>;

export interface ReadLimits {
  /** The most bytes that a file may hold once unpacked. */
  maxBytes: number;
}

export const DEFAULT_LIMITS: ReadLimits = { maxBytes: 2 ** 30 };
