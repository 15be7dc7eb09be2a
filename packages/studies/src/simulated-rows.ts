import * as z from 'zod';

export const simulatedRows = z.int().min(2).max(10_000_000).default(1000).describe('Rows in the file.');
