// Parameters that mean the same in every study that has them.
import * as z from 'zod';

export const periodsPerYear = z
  .number()
  .positive()
  .optional()
  .describe('Rows per year. By default what the dates show: 252 for trading days.');

export const restart = z.int().min(0).default(1).describe('Which seeded start of the search.');

export const replicate = z.int().min(0).default(1).describe('Which seeded draw of the random numbers.');

export const optionType = z.enum(['call', 'put']).default('call').describe('The kind of European option.');

export const strike = z.number().positive().describe("The option's strike, in price units.");

export const simulatedRows = z.int().min(2).max(10_000_000).default(1000).describe('Rows in the file.');
