import * as z from 'zod';
import { fileKeys, label, period } from '../options.ts';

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

export type SurfaceOptions = z.input<typeof surfaceOptionsSchema>;
