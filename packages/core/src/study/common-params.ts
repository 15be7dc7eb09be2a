import * as z from 'zod';

/** Parameters that mean the same in every built-in study that has them. */
export const commonParams = {
  periodsPerYear: z
    .number()
    .positive()
    .optional()
    .describe('Rows per year. By default what the dates show: 252 for trading days.'),
  restart: z.int().min(0).default(1).describe('Which seeded start of the search.'),
  replicate: z.int().min(0).default(1).describe('Which seeded draw of the random numbers.'),
  optionType: z.enum(['call', 'put']).default('call').describe('The kind of European option.'),
  strike: z.number().positive().describe("The option's strike, in price units."),
  simulatedRows: z.int().min(2).max(10_000_000).default(1000).describe('Rows in the file.'),
};
