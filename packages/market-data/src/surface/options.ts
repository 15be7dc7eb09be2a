import { DAY, parsePeriod } from '@calfarm/tables';
import * as z from 'zod';
import { fileKeys, label, period, zone } from '../options.ts';

/** What `quoteColumns` can say that a column holds. */
const COLUMN_ROLES = [
  ...[
    'strike',
    'expiry',
    'maturity',
    'days',
    'quoteDate',
    'type',
    'contract',
    'symbol',
    'root',
    'style',
    'settlement',
  ],
  ...['bid', 'ask', 'price', 'callBid', 'callAsk', 'callPrice', 'putBid', 'putAsk', 'putPrice'],
  ...['impliedVol', 'bidVol', 'askVol', 'weight', 'spot', 'forward', 'discount', 'rate', 'dividend'],
] as const;

const SHARES = ['percent', 'fraction'];
const UNITS: Record<string, string[] | undefined> = {
  impliedVol: SHARES,
  rate: SHARES,
  dividend: SHARES,
  price: ['coin', 'cash'],
};

/** A mapping, which a flag or a form writes as "bid=PBid, ask=PAsk". */
const pairs = z.union([z.string(), z.record(z.string(), label)]);

export function pairsOf(value: z.infer<typeof pairs> = {}): Record<string, string | undefined> {
  const entries =
    typeof value === 'string'
      ? value.split(/,(?=\s*\w+\s*[=:])/).map((pair) => pair.split(/[=:](.*)/))
      : Object.entries(value);
  return Object.fromEntries(entries.map(([key, text = '']) => [key.trim(), String(text).trim()]));
}

const pairsWhere = (test: (key: string, text: string) => unknown, error: string): typeof pairs =>
  pairs.refine((value) => Object.entries(pairsOf(value)).every(([key, text = '']) => test(key, text)), {
    error,
  });

/** A list, which a flag or a form writes as "2024-04-08=1.4, 2024-07-08=1.4". */
const dividendList = z.union([
  z.string(),
  z.array(z.union([z.strictObject({ date: label, amount: z.number() }), z.string()])),
]);

/** Each with its ex-date, which is NaN unless it names a day. */
export function dividendsOf(value: z.infer<typeof dividendList> = []): { day: number; amount: number }[] {
  const entries = typeof value !== 'string' ? value : value === 'none' ? [] : value.split(',');
  return entries.map((entry) => {
    const [date, amount] =
      typeof entry === 'string' ? entry.trim().split(/ *[=:] */) : [entry.date, entry.amount];
    const { start = NaN, end = NaN } = parsePeriod(date) ?? {};
    return { day: end - start === DAY ? start : NaN, amount: amount === '' ? NaN : Number(amount) };
  });
}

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

const TIME_FAULT = 'Expected a time of day such as 09:30';

export const surfaceOptionsSchema = z.strictObject({
  quoteDate: period.optional().describe('The day of the quotes, if the file gives none or several'),
  from: period.optional().describe('The first quote date to use, in a file of several'),
  to: period.optional().describe('The last quote date to use'),
  expiry: period.optional().describe('The day on which all the options expire, if the file gives none'),
  expiryTime: z
    .string({ error: TIME_FAULT })
    .regex(/^([01]?\d|2[0-3]):[0-5]\d$/, TIME_FAULT)
    .optional()
    .describe('The time of day at which the options settle, such as 13:00'),
  zone: zone.optional().describe("The time zone of the file's times, such as UTC or Europe/Berlin"),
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
  dividends: dividendList
    .refine(
      (value) => dividendsOf(value).every(({ day, amount }) => Number.isFinite(day + amount) && amount >= 0),
      {
        error:
          'Expected ex-dates with amounts, as in [{ date: 2024-04-08, amount: 1.4 }] or 2024-04-08=1.4, or none',
      },
    )
    .optional()
    .describe('Cash dividends by their ex-dates, as in 2024-04-08=1.4, 2024-07-08=1.4; or none'),
  exercise: z
    .enum(['american', 'european'])
    .optional()
    .describe("When the options can be exercised, in place of what the file's style column or roots suggest"),
  quoteColumns: pairsWhere(
    (role, column) => column && (COLUMN_ROLES as readonly string[]).includes(role),
    `Expected pairs such as bid=PBid, ask=PAsk, for any of ${COLUMN_ROLES.join(', ')}`,
  )
    .optional()
    .describe('What columns hold, by name or number, or none: bid=PBid, ask=PAsk, spot=7'),
  units: pairsWhere(
    (role, unit) => Object.hasOwn(UNITS, role) && UNITS[role]?.includes(unit),
    'Expected pairs such as rate=percent: impliedVol, rate and dividend are percent or fraction, and price is coin or cash',
  )
    .optional()
    .describe(
      'Units that the file leaves open: rate=percent, dividend=fraction, impliedVol=percent, price=coin',
    ),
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

export interface SurfaceRequest extends SurfaceOptions {
  /** Of the options that a study is to price. The default limits give way to them. */
  priced?: { maturities: number[]; strikes: number[] };
}
